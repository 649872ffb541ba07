"""The thresholds that `auto` cannot settle alone: CP-SAT for small graphs, an LP for large ones."""

from collections.abc import Callable

from solvers.auto.flow import Flow, saturate
from solvers.auto.heuristic import Stuck
from solvers.auto.kernel import kernel
from solvers.auto.reductions import Reduced
from solvers.backends.native import call
from solvers.result import SolverProof, Subtour
from solvers.search.backend import Answer, Attempt
from solvers.search.bitsets import bitset
from solvers.search.clock import Clock
from solvers.search.connectivity import components
from solvers.search.graph import Graph

_Merge = Callable[[Flow], list[int] | Stuck]
"""Runs the heuristic from a flow."""

# Budgets, which a `scale` multiplies. The LP's work is simplex steps times edges.
_CUT_ARCS, _CUT_ROUNDS, _CIRCUIT_ARCS, _CPSAT_WORK = 40_000, 1, 1_000, 1.0
_KERNEL_ARCS_PER_VERTEX, _WORK_PER_KERNEL_ARC = 50, 1_000
# These do not grow. A larger CP-SAT model or kernel takes several gigabytes.
_MAX_ARCS, _MAX_KERNEL = 2_000_000, 20_000_000
_CERTIFYING_WORK = 4 * 10**9


def fits_cpsat(graph: Graph, scale: int) -> bool:
    most = min(_CUT_ARCS * scale, _MAX_ARCS)
    return graph.count_arcs(most) <= most


def by_cpsat(graph: Graph, stuck: Stuck, merge: _Merge, scale: int, attempt: Attempt) -> Answer:
    """Find a cover without the cycles that got the heuristic stuck, or show that there is none."""
    clock, seed, work = attempt.clock, attempt.seed, _CPSAT_WORK * scale
    subtours: list[int] = []
    for _ in range(_CUT_ROUNDS * scale):
        subtours += [cycle for cycle in stuck.cycles if cycle not in subtours]
        edges = call("cpsat", "cover", (graph, subtours, seed, clock.remaining, work), clock)
        if isinstance(edges, SolverProof):
            return edges
        if edges is None:
            break
        flow = Flow.along(graph, edges)
        links = list(map(bitset, flow.chosen))
        subtours += [c for c in components(links, graph.vertices) if c != graph.vertices]
        if not isinstance(outcome := merge(flow), Stuck):
            return outcome
        stuck = outcome
    if graph.count_arcs() > _CIRCUIT_ARCS * scale:
        return None
    answer: Answer = call("cpsat", "decide", (graph, seed, clock.remaining, work), clock)
    return answer


def by_lp(reduced: Reduced, stuck: Stuck, merge: _Merge, scale: int, clock: Clock) -> Answer:
    """What got the heuristic stuck is often local: refute that part, or take its solution."""
    graph = reduced.graph
    arcs = min(_KERNEL_ARCS_PER_VERTEX * graph.size * scale, _MAX_KERNEL)
    part = kernel(graph, reduced.flow, stuck.cycles, arcs)
    nodes, edges = call(
        "subtours", "refute", (part, _WORK_PER_KERNEL_ARC * max(arcs, 10**5)), clock
    )
    if nodes or not edges:
        return reduced.certificate(nodes)
    flow = Flow.along(graph, edges)
    for tail, head in reduced.flow.arcs():
        has_room = max(len(flow.chosen[tail]), len(flow.choosers[head])) < graph.degree
        if has_room and head not in flow.chosen[tail]:
            flow.add(tail, head)
    saturate(graph, flow, clock)
    return None if isinstance(outcome := merge(flow), Stuck) else outcome


def subtour_certificate(reduced: Reduced, clock: Clock) -> Subtour | None:
    whole = kernel(reduced.graph, reduced.flow, [], _MAX_KERNEL)
    return reduced.certificate(call("subtours", "refute", (whole, _CERTIFYING_WORK), clock)[0])
