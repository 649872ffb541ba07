"""The search for separator certificates."""

from collections.abc import Iterable
from itertools import chain, islice

import numpy as np

from solvers.auto.flow import Flow, rivalry
from solvers.result import Separator
from solvers.search.bitsets import bitset, members
from solvers.search.clock import Clock
from solvers.search.connectivity import component_labels, components, cut_vertex, reach
from solvers.search.graph import Graph
from solvers.search.rows import reached

_RIVALRIES = 8  # tried for one graph; each costs a traversal


def disconnection(graph: Graph) -> Separator | None:
    for way in (graph.successors, graph.predecessors)[: 1 + graph.directed]:
        if reach(way, 0, graph.vertices) != graph.vertices:
            return Separator(())
    return None


def small_separator(graph: Graph) -> Separator | None:
    """Return a separator of at most one vertex, if there is one."""
    if apart := disconnection(graph):
        return apart
    vertex = cut_vertex(graph.neighbours())
    return None if vertex is None else Separator((vertex,))


def separator_from_pruning(
    graph: Graph, pruned: Graph, flow: Flow, clock: Clock
) -> Separator | None:
    """Try to explain in terms of the whole graph why its pruned version fell apart."""
    kept = pruned.neighbours()
    parts = list(components(kept, graph.vertices))
    if len(parts) == 1 and (hinge := cut_vertex(kept)) is not None:
        parts = [part | 1 << hinge for part in components(kept, graph.vertices ^ 1 << hinge)]
    return separator_around(graph, sorted(parts, key=int.bit_count), flow, clock)


def separator_around(graph: Graph, parts: list[int], flow: Flow, clock: Clock) -> Separator | None:
    """Try to explain why some sets of vertices, smallest first, could not be joined to the rest.

    Such a part may hang on one vertex. Or it is an independent set together with just as many
    neighbours. Those are the part's only vertices with edges to the outside, or else they are
    among what the part's vertices compete for in the flow.
    """
    neighbours, everything = graph.neighbours(), graph.vertices

    def candidates() -> Iterable[int]:
        for part in parts:
            yield (border := reached(neighbours, everything ^ part, part))
            if (beyond := reached(neighbours, border, everything ^ part)).bit_count() == 1:
                yield beyond
        inner = parts[0] & ~reached(neighbours, everything ^ parts[0], parts[0])
        for vertex in islice(chain(members(inner), members(parts[0] ^ inner)), _RIVALRIES):
            yield bitset(rivalry(graph, flow, 1 << vertex).hubs)

    for removed in candidates():
        clock.check()
        if 0 < 2 * removed.bit_count() < graph.size:
            labels = component_labels(neighbours, everything ^ removed)
            if len(np.unique(labels[labels >= 0])) > removed.bit_count():
                return Separator(tuple(members(removed)))
    return None
