"""How `auto` decides one threshold: cheap arguments first, and more work at each effort."""

from functools import partial
from itertools import pairwise
from random import Random

from solvers.auto.flow import Flow, greedy, saturate
from solvers.auto.hard import by_cpsat, by_lp, fits_cpsat, subtour_certificate
from solvers.auto.heuristic import Stuck, find_tour
from solvers.auto.opening import open_cycles
from solvers.auto.reductions import Reduced, reduce
from solvers.auto.separators import disconnection
from solvers.auto.weights import Weights
from solvers.result import Certificate, SolverProof
from solvers.search.backend import Answer, Attempt, Backend
from solvers.search.clock import Clock
from solvers.search.graph import Graph
from solvers.version import VERSION

# Budgets at effort 0. They count work, not time, so that a seed always gives the same answer.
_STEPS, _STEPS_PER_VERTEX, _MOST_STEPS = 20_000, 24, 500_000
_OPENINGS = 30
_GROWTH = 4  # of every budget, from one effort to the next


def auto() -> Backend:
    return Backend("auto", VERSION, partial(_decide, []), _certify)


def _decide(last: list[Flow], whole: Graph, attempt: Attempt) -> Answer:
    """`last` holds the flow of the question before."""
    clock, random = attempt.clock, Random(f"{attempt.seed} {attempt.effort}")
    if apart := disconnection(whole):
        return apart
    flow = greedy(whole, clock) if whole.is_listed else _warm(whole, last, attempt)
    if counting := saturate(whole, flow, clock):
        return counting
    outcome = find_tour(whole, flow, random, 0, clock)  # which settles most thresholds
    answer = _persist(whole, flow, attempt, random) if isinstance(outcome, Stuck) else outcome
    if isinstance(answer, list):
        last.clear()
    return answer


def _warm(graph: Graph, last: list[Flow], attempt: Attempt) -> Flow:
    """Return what the graph has of the last flow, or else of the best tour."""
    if not last:
        last.append(Flow.along(graph, list(pairwise([*attempt.tour, *attempt.tour[:1]]))))
    for arc in attempt.lacking(list(last[0].arcs())):
        last[0].remove(*arc)
    return last[0]


def _persist(whole: Graph, flow: Flow, attempt: Attempt, random: Random) -> Answer:
    clock, scale = attempt.clock, _GROWTH**attempt.effort
    reduced = reduce(whole, flow, clock)
    if not isinstance(reduced, Reduced):
        return reduced
    if reduced.refutation:
        return reduced.certificate([reduced.refutation]) or SolverProof("auto (flow reductions)")
    graph = reduced.graph
    if not graph.is_listed:  # where one kick costs as much as a round of this
        opened = open_cycles(graph, reduced.flow, random, _OPENINGS * scale, clock)
        if answer := reduced.certificate([opened]) if isinstance(opened, Weights) else opened:
            return answer

    steps = min(_STEPS + _STEPS_PER_VERTEX * graph.size, _MOST_STEPS)
    outcome = find_tour(graph, reduced.flow, random, steps * scale, clock)
    if not isinstance(outcome, Stuck):
        return outcome
    if graph.is_listed and not attempt.effort:
        return None  # first let the cheaper arguments narrow the range
    merge = partial(find_tour, graph, random=random, steps=steps, clock=clock)
    if fits_cpsat(graph, scale):
        return by_cpsat(graph, outcome, merge, scale, attempt)
    return by_lp(reduced, outcome, merge, scale, clock)


def _certify(whole: Graph, clock: Clock) -> Certificate | None:
    """Look for a certificate where CP-SAT has refuted what the reductions left."""
    flow = greedy(whole, clock)
    reduced = saturate(whole, flow, clock) or reduce(whole, flow, clock)
    if not isinstance(reduced, Reduced):
        return reduced
    if reduced.refutation:
        return reduced.certificate([reduced.refutation])
    return subtour_certificate(reduced, clock)
