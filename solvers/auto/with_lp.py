"""The subtour LP on a reduced graph: for graphs too large for CP-SAT, and for certificates."""

from solvers.auto.cycles.tour_finding import Merge, Stuck
from solvers.auto.flow.choices import Flow
from solvers.auto.flow.saturation import saturate
from solvers.auto.lp.region import Region, find_region
from solvers.auto.multipliers import Multipliers
from solvers.auto.reductions.reducing import Reduced
from solvers.basics.clock import Clock
from solvers.graphs.graph import Arc
from solvers.processes.pool import in_child
from solvers.questions.proofs import Branch, Subtour
from solvers.search.backend import Answer

# The LP's work is counted in simplex steps times edges.
_ARCS_PER_VERTEX = 50  # in a region, which a `scale` multiplies; so memory stays linear
_WORK_PER_ARC = 1_000  # enough to price a region's edges some dozens of times
_LEAST_WORK = 10**8  # a small region needs branching instead
_MOST_ARCS = 20_000_000  # this does not grow: a larger region takes several gigabytes
_CERTIFYING_WORK = 4 * 10**9  # what a user may be kept waiting for an optimum that is known


def by_lp(reduced: Reduced, stuck: Stuck, merge: Merge, scale: int, clock: Clock) -> Answer:
    """Refute the part around the cycles that would not merge, or merge from its solution."""
    graph = reduced.graph
    arcs = min(_ARCS_PER_VERTEX * graph.size * scale, _MOST_ARCS)
    region = find_region(graph, reduced.flow, stuck.cycles, arcs)
    nodes, solution = in_child(clock, _refute, region, max(_WORK_PER_ARC * arcs, _LEAST_WORK))
    if nodes or not solution:
        return reduced.certificate(nodes)
    outcome = merge(_full_flow_from(solution, reduced, clock))
    return None if isinstance(outcome, Stuck) else outcome


def _full_flow_from(edges: list[Arc], reduced: Reduced, clock: Clock) -> Flow:
    """Start with some edges, keep what fits of the old flow, and fill up the rest."""
    graph = reduced.graph
    flow = Flow.along(graph, edges)
    for tail, head in reduced.flow.arcs():
        has_room = len(flow.chosen[tail]) < graph.degree and len(flow.choosers[head]) < graph.degree
        if has_room and head not in flow.chosen[tail]:
            flow.add(tail, head)
    saturate(graph, flow, clock)
    return flow


def subtour_certificate(reduced: Reduced, clock: Clock) -> Subtour | None:
    region = find_region(reduced.graph, reduced.flow, [], _MOST_ARCS)
    nodes, _ = in_child(clock, _refute, region, _CERTIFYING_WORK)
    return reduced.certificate(nodes)


def _refute(region: Region, work: int) -> tuple[list[Branch | Multipliers], list[Arc]]:
    from solvers.auto.lp.branching import refute

    return refute(region, work)
