"""Where an open path must end. The point that is joined to all hides that from the other steps.

A path passes a cut vertex only once, so it has an end in each dead end of the graph. Too many dead
ends refute the graph. Otherwise the ends are fixed there. Then every cycle cover passes each cut
vertex from one side to the other, which no local change to a cover could bring about.
"""

from collections import Counter
from dataclasses import replace
from random import Random

from solvers.auto.cycles.tour_finding import Stuck, find_tour
from solvers.auto.flow.choices import Flow
from solvers.auto.flow.saturation import saturate
from solvers.auto.multipliers import Multipliers, as_certificate
from solvers.auto.reductions.separators import disconnection
from solvers.basics.clock import Clock
from solvers.graphs.bitsets import Vertex, VertexSet, bitset, members
from solvers.graphs.connectivity import DeadEnd, dead_ends
from solvers.graphs.graph import ClosedGraph
from solvers.questions.proofs import Separator
from solvers.search.backend import Answer

_TRIES = 3  # of other ends; in a dead end of some size, nearly any vertex will do


def by_dead_ends(
    graph: ClosedGraph, flow: Flow, random: Random, kick_steps: int, clock: Clock
) -> Answer:
    """Return a tour, a certificate, or None."""
    closing = graph.closing
    if graph.directed or not closing.at_free_ends:
        return None
    if disconnection(graph.own):
        return Separator(tuple(closing.at_free_ends))
    fixed = bitset([end for end in (closing.start, closing.end) if end is not None])
    unserved = [dead for dead in dead_ends(graph.own.successors) if not dead.inside & fixed]
    free_ends = 2 - fixed.bit_count()
    if len(unserved) > free_ends:
        return as_certificate(graph, [_refutation(graph, unserved[: free_ends + 1])])
    if len(unserved) < free_ends:
        return None
    for _ in range(_TRIES):
        ends = [_likely_end(graph, dead.inside, random) for dead in unserved]
        if tour := _tour_between(graph, ends, flow, random, kick_steps, clock):
            return tour
    return None


def _refutation(graph: ClosedGraph, dead: list[DeadEnd]) -> Multipliers:
    """A tour crosses the border of a dead end twice, and twice that of it with its hinge.

    The hinge has only two edges for these four crossings. The rest takes an edge to the point that
    is joined to all, and that point has too few.
    """
    on_vertices, cuts = Counter[VertexSet](), Counter[VertexSet]()
    for hinge, inside in dead:
        cuts.update([inside, inside | 1 << hinge])
        on_vertices[1 << hinge] -= 1
    on_vertices[bitset(graph.closing.at_free_ends)] -= 2
    on_vertices[bitset(graph.closing.at_fixed_ends)] += 2  # it uses up one edge of that point
    return Multipliers.on_sets(graph, leaving=on_vertices, cuts=cuts)


def _likely_end(graph: ClosedGraph, inside: VertexSet, random: Random) -> Vertex:
    """A vertex with few edges is the hardest to pass through. Chance varies the choice."""

    def shaken_degree(vertex: Vertex) -> float:
        return graph.own.successors[vertex].bit_count() * (1 + random.random())

    return min(members(inside), key=shaken_degree)


def _tour_between(
    graph: ClosedGraph,
    ends: list[Vertex],
    flow: Flow,
    random: Random,
    kick_steps: int,
    clock: Clock,
) -> list[Vertex] | None:
    """Fix the free ends at these vertices, and look for a tour from what is left of a flow."""
    closing = graph.closing
    start = ends[0] if closing.start is None else closing.start
    end = ends[-1] if closing.end is None else closing.end
    pinned = graph.own.closed_by(replace(closing, start=start, end=end))
    own_arcs = (arc for arc in flow.arcs() if max(arc) < closing.size)
    flow = Flow.of(pinned.size, own_arcs)
    if saturate(pinned, flow, clock):
        return None
    outcome = find_tour(pinned, flow, random, clock, kick_steps=kick_steps)
    if isinstance(outcome, Stuck):
        return None
    return [vertex for vertex in outcome if vertex < graph.size]  # free ends share an added point
