"""Components and cut vertices, each in a number of set operations linear in the vertices."""

from collections.abc import Iterator

from solvers.search.bitsets import members


def reach(successors: list[int], start: int, within: int) -> int:
    """Return the set of the vertices of `within` that `start` leads to, itself included."""
    frontier = 1 << start
    unseen = within & ~frontier
    while frontier and unseen:
        beyond = 0
        for vertex in members(frontier):
            beyond |= successors[vertex]
        frontier = beyond & unseen
        unseen ^= frontier
    return within ^ unseen


def components(neighbours: list[int], within: int) -> Iterator[int]:
    """Yield the connected components of the undirected graph induced by `within`."""
    while within:
        component = reach(neighbours, within.bit_length() - 1, within)
        yield component
        within ^= component


def _depth_first(successors: list[int]) -> Iterator[tuple[int, list[int]]]:
    """Yield each vertex as a depth-first search leaves it, with the stack of its ancestors."""
    unseen = (1 << len(successors)) - 1
    stack: list[int] = []
    while unseen or stack:
        onward = successors[stack[-1]] & unseen if stack else unseen
        if onward:
            stack.append(onward.bit_length() - 1)
            unseen ^= 1 << stack[-1]
        else:
            yield stack.pop(), stack


def strong_components(successors: list[int], predecessors: list[int]) -> Iterator[int]:
    """Yield the strong components, by Kosaraju's two passes."""
    unseen = (1 << len(successors)) - 1
    for vertex in reversed([vertex for vertex, _ in _depth_first(successors)]):
        if unseen >> vertex & 1:
            component = reach(predecessors, vertex, unseen)
            yield component
            unseen ^= component


def cut_vertex(neighbours: list[int]) -> int | None:
    """Return a vertex whose removal disconnects a connected undirected graph, if there is one."""
    touched = list(neighbours)  # grows to the neighbours of the vertex's whole subtree
    finished = 0
    for vertex, ancestors in _depth_first(neighbours):
        finished |= 1 << vertex
        if not ancestors:
            break
        parent = ancestors[-1]
        if touched[vertex] & ~finished == 1 << parent and (
            len(ancestors) > 1 or finished.bit_count() < len(neighbours) - 1
        ):
            return parent
        touched[parent] |= touched[vertex]
    return None
