"""How `auto` decides one threshold: cheap arguments first, and more work at each effort."""

from random import Random

from solvers.auto.connectivity import components
from solvers.auto.flow import Flow
from solvers.auto.heuristic import Stuck, find_tour
from solvers.auto.reductions import Reduced, reduce
from solvers.backends.native import call
from solvers.result import SolverProof
from solvers.search.backend import Answer, Attempt, Backend
from solvers.search.graph import Graph
from solvers.version import VERSION

# Budgets at effort 0. They count work, not time, so that a seed always gives the same answer.
_STEPS, _STEPS_PER_VERTEX = 20_000, 20
_CUT_ARCS, _CUT_ROUNDS = 40_000, 1
_CIRCUIT_ARCS = 1_000
_CPSAT_WORK = 1.0
_GROWTH = 4  # of every budget, from one effort to the next
_MAX_ARCS = 2_000_000  # a larger CP-SAT model takes several gigabytes


def auto() -> Backend:
    return Backend("auto", VERSION, _decide)


def _decide(whole: Graph, attempt: Attempt) -> Answer:
    clock, seed, scale = attempt.clock, attempt.seed, _GROWTH**attempt.effort
    reduced = reduce(whole, clock)
    if not isinstance(reduced, Reduced):
        return reduced
    graph, random = reduced.graph, Random(f"{seed} {attempt.effort}")
    steps = _STEPS + _STEPS_PER_VERTEX * graph.size
    outcome = find_tour(graph, reduced.flow, random, steps * scale, clock)
    if not isinstance(outcome, Stuck):
        return outcome
    arcs, work = graph.count_arcs(), _CPSAT_WORK * scale
    if not attempt.effort or arcs > min(_CUT_ARCS * scale, _MAX_ARCS):
        return None  # first let the cheaper arguments narrow the range

    # CP-SAT finds a cover without the cycles that got the heuristic stuck, or shows there is none.
    subtours: list[int] = []
    for _ in range(_CUT_ROUNDS * scale):
        subtours += [cycle for cycle in outcome.cycles if cycle not in subtours]
        edges = call("cpsat", "cover", (graph, subtours, seed, clock.remaining, work), clock)
        if isinstance(edges, SolverProof):
            return edges
        if edges is None:
            break
        flow = Flow.along(graph, edges)
        subtours += [c for c in components(flow.chosen, graph.vertices) if c != graph.vertices]
        outcome = find_tour(graph, flow, random, steps, clock)
        if not isinstance(outcome, Stuck):
            return outcome

    if arcs > _CIRCUIT_ARCS * scale:
        return None
    answer: Answer = call("cpsat", "decide", (graph, seed, clock.remaining, work), clock)
    return answer
