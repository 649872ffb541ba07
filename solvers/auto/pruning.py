"""Which edges some full flow uses, and graphs without the others."""

from collections.abc import Callable
from functools import lru_cache, partial

import numpy as np

from solvers.auto.flow import Flow, linked
from solvers.instances.base import Indices
from solvers.search.backend import Arc
from solvers.search.bitsets import bitset, members, pack, unpack
from solvers.search.connectivity import strong_components
from solvers.search.graph import Graph
from solvers.search.rows import Rows, Spread, Used, derive, reached, spare

_KEPT_LEVELS = 256


def find_levels(graph: Graph, flow: Flow) -> tuple[Indices, Indices]:
    """Number the strong components of the residual graph, for each vertex as chooser and chosen.

    Two full flows differ by cycles of that graph, so only edges inside one component can change.
    Its vertices are v as a chooser, and size + v as one who is chosen.
    """
    size, low = graph.size, graph.vertices

    def forward(sources: int, within: int) -> int:
        heads = reached(graph.successors, sources & low, within >> size, flow.chosen)
        return heads << size | linked(flow.choosers, sources >> size) & within

    def backward(sources: int, within: int) -> int:
        tails = reached(graph.predecessors, sources >> size, within & low, flow.choosers)
        return tails | linked(flow.chosen, sources & low) << size & within

    levels = np.empty(2 * size, np.intp)
    for level, component in enumerate(strong_components(forward, backward, low << size | low)):
        levels[component.bit_length() - 1 if component.bit_count() == 1 else unpack(component)] = (
            level
        )
    return levels[:size], levels[size:]


def usable(graph: Graph, forced: Flow, tails: Indices, heads: Indices) -> Graph:
    """Return the graph of the forced edges and of those within a level."""

    def keep(rows: Rows, extra: list[list[int]], own: Indices, others: Indices) -> Rows:
        alike = lru_cache(_KEPT_LEVELS)(lambda level: pack((others == level)[None])[0])

        def by_level(sources: int, within: int, used: Used | None) -> int:
            found, vertices = 0, unpack(sources)
            vertices = vertices[np.argsort(own[vertices], kind="stable")]
            for group in np.split(vertices, np.flatnonzero(np.diff(own[vertices])) + 1):
                found |= reached(rows, bitset(group), within & alike(own[group[0]]), used)
            return found

        return _changed(rows, extra, lambda v: rows[v] & alike(own[v]) | bitset(extra[v]), by_level)

    after = keep(graph.successors, forced.chosen, tails, heads)
    before = keep(graph.predecessors, forced.choosers, heads, tails) if graph.directed else after
    return Graph(after, before, graph.directed)


def forbid(graph: Graph, flow: Flow, edges: list[Arc]) -> Graph:
    """Take edges out of a flow, and return the graph without them."""
    gone = Flow.along(graph, edges)
    for tail, head in gone.arcs():
        if head in flow.chosen[tail]:
            flow.remove(tail, head)

    def keep(rows: Rows, removed: list[list[int]]) -> Rows:
        return _changed(rows, removed, lambda v: spare(rows[v], removed[v]), partial(reached, rows))

    after = keep(graph.successors, gone.chosen)
    before = keep(graph.predecessors, gone.choosers) if graph.directed else after
    return Graph(after, before, graph.directed)


def _changed(
    rows: Rows, exceptions: list[list[int]], row: Callable[[int], int], plain: Spread
) -> Rows:
    """Derive rows. Those of the vertices with exceptions are looked at one by one."""
    special = bitset([vertex for vertex, others in enumerate(exceptions) if others])

    def spread(sources: int, within: int, used: Used | None) -> int:
        found = plain(sources & ~special, within, used) if sources & ~special else 0
        for source in members(sources & special):
            found |= spare(row(source), used[source] if used else ())
        return found & within

    return derive(rows, row, spread)
