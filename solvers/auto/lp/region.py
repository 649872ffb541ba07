"""The part of a graph in which a subtour certificate is sought.

What stops a tour is often local. A region has all edges at some core vertices. The other ends of
these edges may have any number of edges to one extra vertex, the outside, which stands for the rest
of the graph. Every tour of the graph fits this, so weights that refute the region refute the graph.
"""

from collections.abc import Iterator
from heapq import heappop, heappush
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solvers.auto.flow.choices import Flow
from solvers.graphs.bitsets import Vertex, VertexSet, members, unpack
from solvers.graphs.graph import Graph
from solvers.graphs.neighbours import linked

OUTSIDE = -1

_Ends = NDArray[np.int32]


class Region(NamedTuple):
    size: int
    """Of the whole graph."""

    directed: bool
    tails: _Ends
    heads: _Ends
    in_flow: NDArray[np.bool_]
    """Which edges a flow uses: a good start for the LP."""

    suspects: list[VertexSet]
    """Sets that may be hard to leave: the LP's first cuts."""


def find_region(graph: Graph, flow: Flow, suspects: list[VertexSet], most_arcs: int) -> Region:
    """Return a region around the suspects, or as much of the graph as fits if there are none."""
    edges = _EdgeList()
    neighbours = graph.neighbours()
    core = touched = 0
    for vertex in _grow_core(graph, flow, suspects, most_arcs):
        core |= 1 << vertex
        touched |= neighbours[vertex]
        chosen, choosers = flow.chosen[vertex], flow.choosers[vertex]
        edges.add_from(vertex, graph.successors[vertex] & ~core, chosen + choosers)
        if graph.directed:
            edges.add_to(vertex, graph.predecessors[vertex] & ~core, choosers)
    boundary = touched & ~core
    edges.add_from(OUTSIDE, boundary, [])
    if graph.directed:
        edges.add_to(OUTSIDE, boundary, [])
    tails, heads, in_flow = np.hstack(edges.tables)
    return Region(graph.size, graph.directed, tails, heads, in_flow > 0, suspects)


def _grow_core(
    graph: Graph, flow: Flow, suspects: list[VertexSet], most_arcs: int
) -> Iterator[Vertex]:
    """Yield the suspects' vertices, their neighbours and their competitors, fewest edges first."""
    neighbours = graph.neighbours()
    waiting: list[tuple[int, Vertex]] = []
    seen = touched = candidates = 0
    for suspect in suspects:
        candidates |= suspect
    candidates = candidates or graph.vertices
    while True:
        for vertex in members(candidates & ~seen):
            heappush(waiting, (neighbours[vertex].bit_count(), vertex))
        seen |= candidates
        if not waiting:
            return
        arcs, vertex = heappop(waiting)
        if arcs > most_arcs:
            return
        most_arcs -= arcs
        yield vertex
        newly_touched = neighbours[vertex] & ~touched
        touched |= newly_touched
        competitors = linked(flow.choosers, newly_touched) | linked(flow.chosen, newly_touched)
        candidates = newly_touched | competitors


class _EdgeList:
    def __init__(self) -> None:
        self.tables: list[NDArray[np.int32]] = []
        """Each has a row of tails, one of heads, and one that says if the flow uses the edge."""

    def add_from(self, tail: Vertex, heads: VertexSet, in_flow: list[Vertex]) -> None:
        ends = unpack(heads)
        self.tables.append(
            np.array([np.full(len(ends), tail), ends, _among(ends, in_flow)], np.int32)
        )

    def add_to(self, head: Vertex, tails: VertexSet, in_flow: list[Vertex]) -> None:
        ends = unpack(tails)
        self.tables.append(
            np.array([ends, np.full(len(ends), head), _among(ends, in_flow)], np.int32)
        )


def _among(vertices: NDArray[np.intp], few: list[Vertex]) -> NDArray[np.bool_]:
    return np.asarray((vertices[:, None] == few).any(axis=1))
