"""Which edges some full flow uses, and graphs without the others.

Two full flows differ by cycles of the residual graph. So an edge within one of its strong
components can change, and an edge between two cannot: all full flows use it, or none does. This is
the Dulmage–Mendelsohn decomposition, as Régin uses it to filter matching constraints.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache, partial

import numpy as np

from solvers.auto.flow.choices import Flow
from solvers.graphs.bitsets import (
    Vertex,
    VertexSet,
    Vertices,
    all_below,
    bitset,
    highest,
    members,
    unpack,
    where_true,
)
from solvers.graphs.connectivity import strong_components
from solvers.graphs.graph import Arc, Graph
from solvers.graphs.neighbours import Links, Neighbours, Spread, derive, linked, reached, without

_CACHED_LEVELS = 256  # sets of vertices; there may be as many levels as vertices


@dataclass(frozen=True)
class Levels:
    """The number of each vertex's strong component, as a chooser and as one who is chosen.

    No residual edge leads to a lower level. So an arc that no full flow uses has its head above its
    tail, and an arc that all of them use has its head below.
    """

    of_tails: Vertices
    of_heads: Vertices

    @property
    def is_flat(self) -> bool:
        return not (self.of_tails.any() or self.of_heads.any())

    def forced(self, flow: Flow) -> Flow:
        """Return the part of a full flow that all full flows share."""
        of_tails, of_heads = self.of_tails.tolist(), self.of_heads.tolist()
        between = ((tail, head) for tail, head in flow.arcs() if of_tails[tail] != of_heads[head])
        return Flow.of(len(of_tails), between)


def find_levels(graph: Graph, flow: Flow) -> Levels:
    """The residual graph has v as a chooser and size + v as one who is chosen.

    An unused edge leads from its chooser to the chosen, and a used one back.
    """
    size = graph.size

    def forward(sources: VertexSet, within: VertexSet) -> VertexSet:
        heads = reached(graph.successors, sources & graph.vertices, within >> size, flow.chosen)
        tails = linked(flow.choosers, sources >> size)
        return (heads << size | tails) & within

    def backward(sources: VertexSet, within: VertexSet) -> VertexSet:
        tails = reached(graph.predecessors, sources >> size, within & graph.vertices, flow.choosers)
        heads = linked(flow.chosen, sources & graph.vertices)
        return (heads << size | tails) & within

    levels = np.empty(2 * size, np.intp)
    for level, component in enumerate(strong_components(forward, backward, all_below(2 * size))):
        if component.bit_count() == 1:  # as most are, and unpacking is slow
            levels[highest(component)] = level
        else:
            levels[unpack(component)] = level
    return Levels(levels[:size], levels[size:])


def usable(graph: Graph, levels: Levels, forced: Flow) -> Graph:
    """Return the graph of the forced edges and of those within a level."""
    successors = _within_levels(graph.successors, levels.of_tails, levels.of_heads, forced.chosen)
    if not graph.directed:
        return Graph.undirected(successors)
    predecessors = _within_levels(
        graph.predecessors, levels.of_heads, levels.of_tails, forced.choosers
    )
    return Graph(successors, predecessors, directed=True)


def _within_levels(
    neighbours: Neighbours, own_levels: Vertices, their_levels: Vertices, forced: Links
) -> Neighbours:
    @lru_cache(_CACHED_LEVELS)
    def at(level: int) -> VertexSet:
        return where_true(their_levels == level)

    def of(vertex: Vertex) -> VertexSet:
        return neighbours[vertex] & at(own_levels[vertex]) | bitset(forced[vertex])

    def level_by_level(sources: VertexSet, within: VertexSet, links: Links | None) -> VertexSet:
        vertices = unpack(sources)
        vertices = vertices[np.argsort(own_levels[vertices], kind="stable")]
        level_starts = np.flatnonzero(np.diff(own_levels[vertices])) + 1
        found = 0
        for group in np.split(vertices, level_starts):
            found |= reached(neighbours, bitset(group), within & at(own_levels[group[0]]), links)
        return found

    return _with_exceptions(neighbours, of, level_by_level, forced)


def forbid(graph: Graph, flow: Flow, edges: list[Arc]) -> Graph:
    """Take edges out of a flow, and return the graph without them."""
    gone = Flow.along(graph, edges)
    for tail, head in gone.arcs():
        if head in flow.chosen[tail]:
            flow.remove(tail, head)
    successors = _lacking(graph.successors, gone.chosen)
    if not graph.directed:
        return Graph.undirected(successors)
    return Graph(successors, _lacking(graph.predecessors, gone.choosers), directed=True)


def _lacking(neighbours: Neighbours, gone: Links) -> Neighbours:
    def of(vertex: Vertex) -> VertexSet:
        return without(neighbours[vertex], gone[vertex])

    return _with_exceptions(neighbours, of, partial(reached, neighbours), gone)


def _with_exceptions(
    like: Neighbours, of: Callable[[Vertex], VertexSet], spread: Spread, exceptions: Links
) -> Neighbours:
    """Derive neighbours whose `spread` is right except for a few vertices, which go one by one."""
    special = bitset([vertex for vertex, others in enumerate(exceptions) if others])

    def spread_from_all(sources: VertexSet, within: VertexSet, links: Links | None) -> VertexSet:
        ordinary = sources & ~special
        found = spread(ordinary, within, links) if ordinary else 0
        for source in members(sources & special):
            found |= without(of(source), links[source] if links else ())
        return found & within

    return derive(like, of, spread_from_all)
