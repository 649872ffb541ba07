"""The part of a graph in which a subtour certificate is sought."""

from functools import reduce
from heapq import heappop, heappush
from operator import or_
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solvers.auto.flow import Flow, linked
from solvers.search.bitsets import members, unpack
from solvers.search.graph import Graph

OUTSIDE = -1


class Kernel(NamedTuple):
    """All edges at some core vertices. Their other ends may have any number of edges OUTSIDE.

    Every tour of the graph fits this, so weights that refute it refute the graph.
    """

    size: int
    directed: bool
    arcs: NDArray[np.int32]
    """A row of tails above a row of heads."""
    used: NDArray[np.bool_]
    """Which of them a flow uses: a good start."""
    suspects: list[int]
    """Sets of vertices that may be hard to leave."""


def kernel(graph: Graph, flow: Flow, suspects: list[int], most_arcs: int) -> Kernel:
    """Grow the core from the suspects through neighbours and their rivals, fewest edges first."""
    neighbours, waiting = graph.neighbours(), list[tuple[int, int]]()
    core, boundary, seen, fresh = 0, 0, 0, reduce(or_, suspects, 0) or graph.vertices
    parts = [np.empty((3, 0), np.int32)]

    def add(vertex: int, others: int, used: list[int], *, leaving: bool) -> None:
        ends = unpack(others)
        rows = [np.full(len(ends), vertex), ends][:: 1 if leaving else -1]
        parts.append(np.array([*rows, (ends[:, None] == used).any(axis=1)], np.int32))

    while True:
        for vertex in members(fresh & ~seen):
            heappush(waiting, (neighbours[vertex].bit_count(), vertex))
        seen |= fresh
        if not waiting or waiting[0][0] > most_arcs:
            break
        count, vertex = heappop(waiting)
        new = neighbours[vertex] & ~boundary
        core, boundary, most_arcs = core | 1 << vertex, boundary | new, most_arcs - count
        fresh = new | linked(flow.choosers, new) | linked(flow.chosen, new)
        after, before = flow.chosen[vertex], flow.choosers[vertex]
        add(vertex, graph.successors[vertex] & ~core, after + before, leaving=True)
        if graph.directed:
            add(vertex, graph.predecessors[vertex] & ~core, before, leaving=False)
    add(OUTSIDE, boundary & ~core, [], leaving=True)
    if graph.directed:
        add(OUTSIDE, boundary & ~core, [], leaving=False)
    table = np.hstack(parts)
    return Kernel(graph.size, graph.directed, table[:2], table[2] > 0, suspects)
