"""Components and cut vertices, found a whole set of vertices at a time wherever that can be."""

from collections.abc import Callable, Iterator
from functools import partial
from random import Random

import numpy as np

from solvers.instances.base import Indices
from solvers.search.bitsets import members, pick, unpack
from solvers.search.rows import Rows, reached

Step = Callable[[int, int], int]
"""Maps two sets to those of the second that the first has an edge to."""


def closure(step: Step, start: int, within: int) -> int:
    """Return the set of the vertices of `within` that `start` leads to, itself included."""
    frontier = 1 << start
    unseen = within & ~frontier
    while frontier and unseen:
        frontier = step(frontier, unseen)
        unseen ^= frontier
    return within ^ unseen


def reach(successors: Rows, start: int, within: int) -> int:
    return closure(partial(reached, successors), start, within)


def components(neighbours: Rows, within: int) -> Iterator[int]:
    """Yield the connected components of the undirected graph induced by `within`."""
    while within:
        component = reach(neighbours, within.bit_length() - 1, within)
        yield component
        within ^= component


def component_labels(neighbours: Rows, within: int) -> Indices:
    """Name each vertex's component by one of its vertices, and give -1 to those not `within`."""
    labels = np.full(len(neighbours), -1)
    joined = reached(neighbours, within, within)
    single = unpack(within ^ joined)  # these may be very many, so they are found all at once
    labels[single] = single
    for component in components(neighbours, joined):
        labels[unpack(component)] = component.bit_length() - 1
    return labels


def strong_components(forward: Step, backward: Step, vertices: int) -> Iterator[int]:
    """Yield the strong components so that no edge leads to an earlier one.

    A vertex splits the others into those before it, its own component, and those after it.
    """
    random, waiting = Random(0), [(vertices, False)]
    while waiting:
        part, is_strong = waiting.pop()
        if is_strong:
            yield part
        elif part:
            after = closure(forward, pivot := pick(part, random), part)
            own = closure(backward, pivot, after)
            waiting += (after ^ own, False), (own, True), (part ^ after, False)


def cut_vertex(neighbours: Rows) -> int | None:
    """Return a vertex whose removal disconnects a connected undirected graph, if there is one.

    Outside a block, it is one that a subtree of a depth-first search has as its only way out.
    """
    block = _block(neighbours)
    unseen = unfinished = (1 << len(neighbours)) - 1 ^ block
    below: dict[int, int] = {}  # the neighbours of a vertex's finished subtrees
    for root in members(reached(neighbours, block, unseen)):
        stack = [(neighbours[root] & block).bit_length() - 1] + [root] * (unseen >> root & 1)
        unseen &= ~(1 << root)
        while len(stack) > 1:
            if onward := neighbours[stack[-1]] & unseen:
                stack.append(onward.bit_length() - 1)
                unseen ^= 1 << stack[-1]
                continue
            vertex, parent = stack.pop(), stack[-1]
            unfinished ^= 1 << vertex
            touched = (below.pop(vertex, 0) | neighbours[vertex]) & (unfinished | block)
            if touched == 1 << parent:
                return parent
            below[parent] = below.get(parent, 0) | touched
    return None


def _block(neighbours: Rows) -> int:
    """Grow a set that no vertex cuts: whatever has two neighbours in such a set may join it."""
    size = len(neighbours)
    centre = max(range(0, size, size // 8 + 1), key=lambda v: neighbours[v].bit_count())
    a, *others = members(neighbours[centre])
    common = neighbours[a] & neighbours[others[0]] if others else 0
    block = 1 << a | (1 << others[0] | common if common.bit_count() > 1 else 1 << centre)
    fresh, once, evens = block, 0, (1 << 2 * size) // 3
    while fresh:
        outside = (1 << size) - 1 ^ block
        one, other = (reached(neighbours, fresh & half, outside) for half in (evens, ~evens))
        fresh, once = one & other | once & (one | other), once | one | other
        block |= fresh
    return block
