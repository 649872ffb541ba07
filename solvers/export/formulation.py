"""A compact MIP for a threshold's graph. A file cannot hold lazy cuts, so a flow stands for them.

One point sends a unit to each other point along the used edges, which therefore connect all points
(the single-commodity flow of Gavish and Graves). The window 2 adds the triangle model's
constraints. A wider window has the model of positions, which needs no flow.
"""

from collections.abc import Hashable, Iterator, Mapping
from typing import Any

from solvers.graphs.bitsets import members
from solvers.graphs.graph import Graph
from solvers.questions.problem import Problem
from solvers.windows.mip.positions import position_constraints
from solvers.windows.mip.program import Constraint, exactly
from solvers.windows.mip.triangles import triangle_constraints

# The first part of a variable's key. Points follow, and for AT first a position from 0.
EDGE, FLOW, TRIANGLE, AT = "x", "f", "y", "at"


def estimate_coefficients(problem: Problem, graph: Graph) -> int:
    """Return about how many the flow and the triangles take, without building them."""
    if problem.window > 2:
        return 0
    # A flow and a binary are in three constraints each. Two opposite arcs may share a binary.
    arcs = graph.count_arcs()
    of_flow = 3 * (arcs + arcs // graph.degree) - 2 * graph.size  # the source has no constraint
    if problem.window == 1:
        return of_flow
    far = graph.successors
    # Each variable (a, b, c) is counted from the arcs b → a and b → c, and is in four constraints.
    return of_flow + 2 * sum((far[tail] & far[head]).bit_count() for tail, head in graph.arcs())


def constraints(problem: Problem, graph: Graph) -> Iterator[Constraint]:
    if problem.window > 2:
        for constraint in position_constraints(graph, problem.size, problem):
            yield _with_kinds(constraint, {2: AT})
        return
    if problem.window == 2:
        for _, constraint in triangle_constraints(graph, problem.size):
            yield _with_kinds(constraint, {2: EDGE, 3: TRIANGLE})
    else:
        yield from _degrees(graph)
    yield from _flow(graph)


def _with_kinds(constraint: Constraint, kind_by_length: Mapping[int, str]) -> Constraint:
    terms: Mapping[Any, int] = constraint.terms
    return constraint._replace(terms={(kind_by_length[len(k)], *k): f for k, f in terms.items()})


def _edge(graph: Graph, tail: int, head: int) -> Hashable:
    return (EDGE, tail, head) if graph.directed else (EDGE, min(tail, head), max(tail, head))


def _degrees(graph: Graph) -> Iterator[Constraint]:
    for point in range(graph.size):
        heads, tails = members(graph.successors[point]), members(graph.predecessors[point])
        yield exactly(graph.degree, (_edge(graph, point, head) for head in heads))
        if graph.directed:
            yield exactly(1, (_edge(graph, tail, point) for tail in tails))


def _flow(graph: Graph) -> Iterator[Constraint]:
    for point in range(1, graph.size):  # the point 0 is the source
        terms: dict[Hashable, int] = {
            (FLOW, t, point): 1 for t in members(graph.predecessors[point])
        }
        terms |= {(FLOW, point, head): -1 for head in members(graph.successors[point])}
        yield Constraint(terms, 1, is_equality=True)
    for tail, head in graph.arcs():
        if graph.directed or tail < head:
            terms = {(FLOW, tail, head): 1, _edge(graph, tail, head): 1 - graph.size}
            terms |= {} if graph.directed else {(FLOW, head, tail): 1}
            yield Constraint(terms, 0, is_equality=False)
