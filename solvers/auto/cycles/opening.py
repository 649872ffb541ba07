"""Open stubborn cycles one by one: forbid an edge of each, and let the flow go round it.

Either that ends in a tour, or the flow runs short. Then some nearly tight set cannot afford the
edge that every one of these cycles has to lose, which is a certificate.
"""

from random import Random

from solvers.auto.cycles.tour_finding import Stuck, find_tour
from solvers.auto.flow.choices import Flow
from solvers.auto.flow.saturation import saturate
from solvers.auto.reductions.pruning import forbid
from solvers.auto.weights import Weights, as_weights
from solvers.clock import Clock
from solvers.graphs.bitsets import Vertex, VertexSet, members
from solvers.graphs.graph import Arc, Graph

_LONGEST_CYCLE = 200  # a longer one has too many edges to choose from
_ROUNDS_PER_FAILURE = 3  # a failure costs two flows, so only a third of the rounds may fail


def open_cycles(
    graph: Graph, full_flow: Flow, stuck: Stuck, random: Random, rounds: int, clock: Clock
) -> list[Vertex] | Weights | None:
    """Return a tour, weights that refute the graph, or None."""
    flow = full_flow.copy()
    opened: dict[Arc, VertexSet] = {}  # each forbidden edge, with its cycle
    failures = 0
    for _ in range(rounds):
        cycles = [cycle for cycle in stuck.cycles if cycle.bit_count() <= _LONGEST_CYCLE]
        if not cycles or _ROUNDS_PER_FAILURE * failures > rounds:
            return None
        cycle = random.choice(cycles)
        candidates = [edge for edge in _edges_to_forbid(graph, flow, cycle) if edge not in opened]
        if not candidates:
            return None
        edge = random.choice(candidates)
        opened[edge] = cycle

        runs_short = saturate(forbid(graph, flow, list(opened)), flow, clock) is not None
        if not runs_short:
            outcome = find_tour(graph, flow, random, clock)
            if not isinstance(outcome, Stuck):
                return outcome
            stuck = outcome
        elif weights := _refutation(graph, flow, [*opened.values(), *cycles], clock):
            return weights
        else:  # another edge may do, in this cycle or in an earlier one
            failures += 1
            for undone in {edge, random.choice(list(opened))}:
                del opened[undone]
    return None


def _edges_to_forbid(graph: Graph, flow: Flow, cycle: VertexSet) -> list[Arc]:
    """Prefer the edges that both ends chose, since forbidding another may change nothing."""
    edges = _edges_within(graph, cycle)
    mutual = [(a, b) for a, b in edges if b in flow.chosen[a] and a in flow.chosen[b]]
    return mutual or edges


def _edges_within(graph: Graph, vertices: VertexSet) -> list[Arc]:
    arcs = ((a, b) for a in members(vertices) for b in members(graph.successors[a] & vertices))
    return [(a, b) for a, b in arcs if graph.directed or a < b]


def _refutation(graph: Graph, start: Flow, cycles: list[VertexSet], clock: Clock) -> Weights | None:
    """Compare how many edges within the cycles a flow needs with how many a tour can have.

    Without all these edges the flow is short, which gives weights that refute all the others.
    Their positive loads make up for that, but a cut around each cycle takes some of these off.
    """
    degree = graph.degree
    cycles = list(dict.fromkeys(cycles))
    inner_edges = sorted({edge for cycle in cycles for edge in _edges_within(graph, cycle)})
    flow = start.copy()
    counting = saturate(forbid(graph, flow, inner_edges), flow, clock, fully=True)
    if counting is None:
        return None
    lacking = sum(degree - len(flow.chosen[vertex]) for vertex in counting.needy)
    once = as_weights(graph, counting)
    weights = once.plus(once, times=degree - 1)  # on the scale of `against_cycle`

    def positive_load(edge: Arc) -> int:
        return max(0, weights.load(*edge))

    margin = degree * lacking - sum(map(positive_load, inner_edges))  # needed, less carried
    for cycle in cycles:
        less_carried = sum(min(positive_load(edge), degree) for edge in _edges_within(graph, cycle))
        less_needed = degree * (cycle.bit_count() - 1)
        if less_carried > less_needed:
            weights = weights.plus(Weights.against_cycle(graph, cycle))
            margin += less_carried - less_needed
    return weights if margin > 0 else None
