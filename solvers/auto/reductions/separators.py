"""The search for separators, which violate Chvátal's 1-toughness. Each is tried by counting."""

from collections.abc import Iterator
from itertools import chain, islice

import numpy as np

from solvers.auto.flow.choices import Flow
from solvers.auto.flow.saturation import rivalry
from solvers.basics.clock import Clock
from solvers.graphs.bitsets import VertexSet, bitset, members
from solvers.graphs.connectivity import component_labels, components, cut_vertex, reach
from solvers.graphs.graph import Graph
from solvers.graphs.neighbours import reached
from solvers.questions.proofs import Separator

_RIVALRIES = 8  # tried for one graph; each costs a traversal


def disconnection(graph: Graph) -> Separator | None:
    """Return the empty separator, unless every vertex leads to every other."""
    ways = [graph.successors, graph.predecessors] if graph.directed else [graph.successors]
    is_connected = all(reach(way, 0, graph.vertices) == graph.vertices for way in ways)
    return None if is_connected else Separator(())


def hinge(graph: Graph) -> Separator | None:
    """Return a separator of one vertex, if a connected graph has one."""
    vertex = cut_vertex(graph.neighbours())
    return None if vertex is None else Separator((vertex,))


def small_separator(graph: Graph) -> Separator | None:
    return disconnection(graph) or hinge(graph)


def separator_from_pruning(
    graph: Graph, pruned: Graph, flow: Flow, clock: Clock
) -> Separator | None:
    """Try to explain in terms of the whole graph why its pruned version fell apart."""
    neighbours = graph.neighbours()
    for removed in _candidates(graph, _parts(pruned), flow):
        clock.check()
        if 0 < 2 * removed.bit_count() < graph.size:  # else it cannot leave more components
            labels = component_labels(neighbours, graph.vertices ^ removed)
            if len(np.unique(labels[labels >= 0])) > removed.bit_count():
                return Separator(tuple(members(removed)))
    return None


def _parts(pruned: Graph) -> list[VertexSet]:
    """Return its components, or else its sides of a cut vertex with that vertex; smallest first."""
    neighbours = pruned.neighbours()
    parts = list(components(neighbours, pruned.vertices))
    joint = cut_vertex(neighbours) if len(parts) == 1 else None
    if joint is not None:
        sides = components(neighbours, pruned.vertices ^ 1 << joint)
        parts = [side | 1 << joint for side in sides]
    return sorted(parts, key=int.bit_count)


def _candidates(graph: Graph, parts: list[VertexSet], flow: Flow) -> Iterator[VertexSet]:
    """A part that cannot join the rest hangs on one vertex, or its hubs are used up within it."""
    neighbours = graph.neighbours()

    def border(part: VertexSet) -> VertexSet:
        return reached(neighbours, graph.vertices ^ part, part)

    for part in parts:
        hubs = border(part)
        yield hubs
        beyond = reached(neighbours, hubs, graph.vertices ^ part)
        if beyond.bit_count() == 1:
            yield beyond
    # The hubs may also lie outside. Then they are what the part's vertices compete for.
    smallest_border = border(parts[0])
    inner_first = chain(members(parts[0] ^ smallest_border), members(smallest_border))
    for vertex in islice(inner_first, _RIVALRIES):
        yield bitset(rivalry(graph, flow, 1 << vertex).hubs)
