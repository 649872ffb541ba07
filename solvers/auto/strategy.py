"""How `auto` decides one threshold: cheap arguments first, and more work at each effort."""

from functools import partial
from itertools import pairwise
from random import Random

from solvers.auto.flow import Flow, greedy, saturate
from solvers.auto.heuristic import Stuck, find_tour
from solvers.auto.kernel import kernel
from solvers.auto.opening import open_cycles
from solvers.auto.reductions import Reduced, reduce
from solvers.auto.separators import disconnection
from solvers.auto.weights import Weights
from solvers.backends.native import call
from solvers.result import Branch, Certificate, SolverProof, Subtour
from solvers.search.backend import Answer, Attempt, Backend
from solvers.search.bitsets import bitset
from solvers.search.clock import Clock
from solvers.search.connectivity import components
from solvers.search.graph import Graph
from solvers.version import VERSION

# Budgets at effort 0. They count work, not time, so that a seed always gives the same answer.
_STEPS, _STEPS_PER_VERTEX = 20_000, 20
_OPENINGS = 30
_CUT_ARCS, _CUT_ROUNDS = 40_000, 1
_CIRCUIT_ARCS = 1_000
_CPSAT_WORK = 1.0
_CERTIFYING_WORK = 2 * 10**9  # simplex steps times edges; the same at every effort
_KERNEL_ARCS_PER_VERTEX, _MAX_KERNEL, _KERNEL_WORK = 50, 20_000_000, 1_000
_GROWTH = 4  # of every budget, from one effort to the next
_MAX_ARCS = 2_000_000  # a larger CP-SAT model takes several gigabytes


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
    if not isinstance(outcome, Stuck):
        last.clear()
        return outcome
    reduced = reduce(whole, flow, clock)
    if not isinstance(reduced, Reduced):
        return reduced
    if reduced.refutation:
        return _lifted(reduced, [reduced.refutation]) or SolverProof("auto (flow reductions)")
    return _search(reduced, attempt, random)


def _warm(graph: Graph, last: list[Flow], attempt: Attempt) -> Flow:
    """Return what the graph has of the last flow, or else of the best tour."""
    if not last:
        last.append(Flow.along(graph, list(pairwise([*attempt.tour, *attempt.tour[:1]]))))
    for arc in attempt.lacking(list(last[0].arcs())):
        last[0].remove(*arc)
    return last[0]


def _lifted(reduced: Reduced, nodes: list[Branch | Weights]) -> Subtour | None:
    """Return the certificate for the whole graph, unless it is past the checker's limits."""
    proof = Subtour(tuple(n if isinstance(n, Branch) else reduced.lift(n).leaf() for n in nodes))
    return None if proof.past_limits(reduced.graph.size) else proof


def _certify(whole: Graph, clock: Clock) -> Certificate | None:
    """Look for a certificate where CP-SAT has refuted what the reductions left."""
    flow = greedy(whole, clock)
    reduced = saturate(whole, flow, clock) or reduce(whole, flow, clock)
    if not isinstance(reduced, Reduced):
        return reduced
    if reduced.refutation:
        return _lifted(reduced, [reduced.refutation])
    return _by_lp(reduced, [], _MAX_KERNEL, _CERTIFYING_WORK, clock)


def _by_lp(
    reduced: Reduced, suspects: list[int], arcs: int, work: int, clock: Clock
) -> Subtour | None:
    nodes = call(
        "subtours", "refute", (kernel(reduced.graph, reduced.flow, suspects, arcs), work), clock
    )
    return _lifted(reduced, nodes) if nodes else None


def _search(reduced: Reduced, attempt: Attempt, random: Random) -> Answer:
    graph, clock, seed, scale = reduced.graph, attempt.clock, attempt.seed, _GROWTH**attempt.effort
    if not graph.is_listed:  # where each kick costs as much as a round of this
        opened = open_cycles(graph, reduced.flow, random, _OPENINGS * scale, clock)
        if answer := _lifted(reduced, [opened]) if isinstance(opened, Weights) else opened:
            return answer
    steps = _STEPS + _STEPS_PER_VERTEX * min(graph.size, 10_000) + 4 * graph.size
    outcome = find_tour(graph, reduced.flow, random, steps * scale, clock)
    if not isinstance(outcome, Stuck):
        return outcome
    if graph.is_listed and not attempt.effort:
        return None  # first let the cheaper arguments narrow the range
    work, most = _CPSAT_WORK * scale, min(_CUT_ARCS * scale, _MAX_ARCS)
    arcs = graph.count_arcs(most)
    if arcs > most:  # too many for CP-SAT, but what got the heuristic stuck is often local
        arcs = min(_KERNEL_ARCS_PER_VERTEX * graph.size * scale, _MAX_KERNEL)
        return _by_lp(reduced, outcome.cycles, arcs, _KERNEL_WORK * arcs, clock)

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
        links = list(map(bitset, flow.chosen))
        subtours += [c for c in components(links, graph.vertices) if c != graph.vertices]
        outcome = find_tour(graph, flow, random, steps, clock)
        if not isinstance(outcome, Stuck):
            return outcome

    if arcs > _CIRCUIT_ARCS * scale:
        return None
    decided: Answer = call("cpsat", "decide", (graph, seed, clock.remaining, work), clock)
    return decided
