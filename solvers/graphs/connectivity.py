"""Components and cut vertices, found a whole set of vertices at a time wherever that can be."""

from collections.abc import Callable, Iterator
from functools import partial
from random import Random

import numpy as np

from solvers.graphs.bitsets import (
    Vertex,
    VertexSet,
    Vertices,
    all_below,
    contains,
    highest,
    members,
    pick,
    unpack,
)
from solvers.graphs.neighbours import Neighbours, reached

Step = Callable[[VertexSet, VertexSet], VertexSet]
"""Maps two sets to those of the second that the first has an edge to."""

_TRIED_CENTRES = 8  # any vertex will do to start a block from; one with many edges is faster


def closure(step: Step, start: Vertex, within: VertexSet) -> VertexSet:
    """Return those of `within` that `start` leads to, itself included: a breadth-first search."""
    frontier = 1 << start
    unseen = within & ~frontier
    while frontier and unseen:
        frontier = step(frontier, unseen)
        unseen ^= frontier
    return within ^ unseen


def reach(successors: Neighbours, start: Vertex, within: VertexSet) -> VertexSet:
    return closure(partial(reached, successors), start, within)


def components(neighbours: Neighbours, within: VertexSet) -> Iterator[VertexSet]:
    """Yield the connected components of the undirected graph induced by `within`."""
    while within:
        component = reach(neighbours, highest(within), within)
        yield component
        within ^= component


def component_labels(neighbours: Neighbours, within: VertexSet) -> Vertices:
    """Name each vertex's component by one of its vertices, and give -1 to those not `within`."""
    labels = np.full(len(neighbours), -1)
    with_an_edge = reached(neighbours, within, within)
    isolated = unpack(within ^ with_an_edge)  # these may be very many, so are found all at once
    labels[isolated] = isolated
    for component in components(neighbours, with_an_edge):
        labels[unpack(component)] = highest(component)
    return labels


def strong_components(forward: Step, backward: Step, vertices: VertexSet) -> Iterator[VertexSet]:
    """Yield the strong components so that no edge leads to an earlier one.

    This is the forward-backward method of Fleischer, Hendrickson and Pinar. A pivot splits a part
    into its own component, what else it leads to, and the rest. No component straddles these.
    """
    random = Random(0)
    waiting = [(vertices, False)]  # parts, last first, and whether each is known to be strong
    while waiting:
        part, is_strong = waiting.pop()
        if is_strong:
            yield part
        elif part:
            pivot = pick(part, random)
            onward = closure(forward, pivot, part)
            own = closure(backward, pivot, onward)
            waiting.append((onward ^ own, False))
            waiting.append((own, True))
            waiting.append((part ^ onward, False))


def cut_vertex(neighbours: Neighbours) -> Vertex | None:
    """Return a vertex whose removal disconnects a connected undirected graph, if there is one.

    As Hopcroft and Tarjan observed, it is the only way out of some subtree of a depth-first search.
    That search goes vertex by vertex, so it only gets what lies outside a large block.
    """
    block = _grow_block(neighbours)
    unseen = all_below(len(neighbours)) ^ block
    unfinished = all_below(len(neighbours))  # the block counts as the root, which never finishes
    ways_out: dict[Vertex, VertexSet] = {}  # of the finished subtrees below a vertex
    for first in members(reached(neighbours, block, unseen)):
        if not contains(unseen, first):
            continue
        unseen ^= 1 << first
        stack = [highest(neighbours[first] & block), first]
        while len(stack) > 1:
            if onward := neighbours[stack[-1]] & unseen:
                stack.append(highest(onward))
                unseen ^= 1 << stack[-1]
                continue
            vertex = stack.pop()
            parent = stack[-1]
            unfinished ^= 1 << vertex
            exits = (ways_out.pop(vertex, 0) | neighbours[vertex]) & unfinished
            if exits == 1 << parent:
                return parent
            ways_out[parent] = ways_out.get(parent, 0) | exits
    return None


def _grow_block(neighbours: Neighbours) -> VertexSet:
    """Grow a set that no vertex cuts: whatever has two neighbours in such a set may join it."""
    size = len(neighbours)
    even_vertices = all_below(2 * size) // 3  # the bits 0101…01
    block = newcomers = _seed_of_block(neighbours)
    has_one_neighbour = 0  # among the earlier members
    while newcomers:
        outside = all_below(size) ^ block
        # Counting neighbours is slow, but one in each of two disjoint sets makes two.
        by_even = reached(neighbours, newcomers & even_vertices, outside)
        by_odd = reached(neighbours, newcomers & ~even_vertices, outside)
        by_newcomers = by_even | by_odd
        newcomers = (by_even & by_odd) | (has_one_neighbour & by_newcomers)
        has_one_neighbour |= by_newcomers
        block |= newcomers
    return block


def _seed_of_block(neighbours: Neighbours) -> VertexSet:
    """Return two vertices with several common neighbours, and these; or else just one edge."""
    size = len(neighbours)
    candidates = range(0, size, size // _TRIED_CENTRES + 1)
    centre = max(candidates, key=lambda vertex: neighbours[vertex].bit_count())
    one, *others = members(neighbours[centre])
    if others:
        common = neighbours[one] & neighbours[others[0]]
        if common.bit_count() > 1:
            return 1 << one | 1 << others[0] | common
    return 1 << one | 1 << centre
