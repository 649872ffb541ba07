"""Open stubborn cycles one by one: forbid an edge of each, and let the flow go round it.

Either that ends in a tour, or the flow runs short. Then some nearly tight set cannot afford the
edge that every one of these cycles has to lose, which is a certificate.
"""

from random import Random

from solvers.auto.flow import Flow, saturate
from solvers.auto.heuristic import Stuck, find_tour
from solvers.auto.pruning import forbid
from solvers.auto.weights import Weights, as_weights
from solvers.search.backend import Arc
from solvers.search.bitsets import members
from solvers.search.clock import Clock
from solvers.search.graph import Graph

_LONGEST = 200  # a longer cycle has too many edges to choose from


def open_cycles(
    graph: Graph, full: Flow, random: Random, rounds: int, clock: Clock
) -> list[int] | Weights | None:
    """Return a tour, weights that refute the graph, or None."""
    opened: dict[Arc, int] = {}
    flow, failures = Flow.of(graph.size, full.arcs()), 0
    outcome = find_tour(graph, flow, random, 0, clock)
    for _ in range(rounds):
        if not isinstance(outcome, Stuck):
            break
        cycles = [cycle for cycle in outcome.cycles if cycle.bit_count() <= _LONGEST]
        inner = _inner(graph, cycle := random.choice(cycles)) if cycles else []
        used = [(a, b) for a, b in inner if b in flow.chosen[a] and a in flow.chosen[b]]
        choices = [arc for arc in used or inner if arc not in opened]
        if not choices or 3 * failures > rounds:
            return None
        opened[arc := random.choice(choices)] = cycle
        if not saturate(forbid(graph, flow, list(opened)), flow, clock):
            outcome = find_tour(graph, flow, random, 0, clock)
        elif weights := _refutation(graph, flow, [*opened.values(), *cycles], clock):
            return weights
        else:  # another edge may do, in this cycle or in an earlier one
            failures += 1
            for undone in {arc, random.choice(list(opened))}:
                del opened[undone]
    return None if isinstance(outcome, Stuck) else outcome


def _inner(graph: Graph, vertices: int) -> list[Arc]:
    arcs = ((a, b) for a in members(vertices) for b in members(graph.successors[a] & vertices))
    return [(a, b) for a, b in arcs if graph.directed or a < b]


def _refutation(graph: Graph, start: Flow, cycles: list[int], clock: Clock) -> Weights | None:
    """Count how many of the edges within the cycles a flow needs, and how many a tour can have."""
    degree, cycles = graph.degree, list(dict.fromkeys(cycles))
    flow = Flow.of(graph.size, start.arcs())
    edges = sorted({edge for cycle in cycles for edge in _inner(graph, cycle)})
    counting = saturate(forbid(graph, flow, edges), flow, clock, fully=True)
    if not counting:
        return None
    lacking = sum(degree - len(flow.chosen[vertex]) for vertex in counting.needy)
    weights = as_weights(graph, counting)
    weights = weights.plus(weights, degree - 1)  # a cut takes `degree` off the edges inside it
    margin = degree * lacking - sum(max(0, weights.load(*arc)) for arc in edges)
    for cycle in cycles:
        relief = sum(min(max(0, weights.load(*arc)), degree) for arc in _inner(graph, cycle))
        if (gain := relief - degree * (cycle.bit_count() - 1)) > 0:
            weights, margin = weights.plus(Weights.around(graph, cycle), 1), margin + gain
    return weights if margin > 0 else None
