"""The model for the window 2: the usual linearisation of the quadratic TSP, with lazy subtour cuts.

A binary (a, b) says that an edge is used, and (a, b, c) that b lies between a and c. If the LP
relaxation is infeasible, its weights are a certificate, and nothing is left to branch on.
"""

from collections.abc import Hashable, Iterable, Iterator, Mapping
from itertools import combinations

import networkx as nx
import numpy as np

from solvers.auto.lp import separation
from solvers.backends.core import Rounds
from solvers.backends.mip import REFUTED
from solvers.basics import tally
from solvers.graphs.graph import Graph
from solvers.questions.proofs import Leaf, Triangle, WeightedPoints
from solvers.search.backend import Answer
from solvers.windows.mip.program import Budget, Constraint, Program, at_most, exactly
from solvers.windows.mip.relaxation import Relaxation

_Name = tuple[int, ...] | frozenset[int]
"""Of a constraint: a point for its degree, two for a continuation, three for a three-cycle, and
a set for a cut. `solvers.checker.triangle` says why each holds."""

_ROUNDS_OF_CUTS = 20  # for the LP; as a rule, one is enough
_WORK_FOR_A_CUT = 10**9  # enough for any graph that this model takes


def by_triangles(graph: Graph, size: int, budget: Budget) -> Answer:
    model = _Model(graph, size)
    relaxation = model.relax(budget)
    if (variables := relaxation.survivors) is None:
        return model.certificate(relaxation) or REFUTED
    if not (nodes := budget.nodes(len(variables))):
        return None
    edges = dict.fromkeys(model.edges)
    program = Program(model.constraints.values(), {name: name in edges for name in variables})
    rounds = Rounds()
    while is_feasible := program.is_feasible(budget, nodes):
        cycles = rounds.take(program.ones(edges), directed=False)
        if len(cycles) == 1:
            return cycles[0]
        for cycle in cycles:
            program.add(at_most(len(cycle) - 1, combinations(sorted(cycle), 2)))
    return None if is_feasible is None else REFUTED


def certificate_against(graph: Graph, size: int, budget: Budget) -> Triangle | None:
    """Ask the LP alone."""
    model = _Model(graph, size)
    relaxation = model.relax(budget)
    return model.certificate(relaxation) if relaxation.survivors is None else None


def triangle_constraints(graph: Graph, size: int) -> Iterator[tuple[_Name, Constraint]]:
    def may_surround(a: int, b: int, c: int) -> bool:
        """Across a path's ends, two points need not be far apart."""
        return far.has_edge(a, c) or (a != c and max(a, b, c) >= size)

    far = nx.Graph(graph.arcs())
    far.add_nodes_from(range(graph.size))
    for point in far:
        yield (point,), exactly(2, (_edge(point, other) for other in far[point]))
    for one, other in far.edges:
        unused = {_edge(one, other): -1}
        # A used edge goes on in just one way at either end.
        onward = []
        for a, b in (one, other), (other, one):
            onward.append({c: _between(a, b, c) for c in far[b] if may_surround(a, b, c)})
            terms = unused | dict.fromkeys(onward[-1].values(), 1)
            yield (a, b), Constraint(terms, 0, is_equality=True)
        # If both led to the same point, that would close a cycle of three.
        ahead, behind = onward
        for c in sorted(ahead.keys() & behind.keys()) if len(far) > 3 else ():
            terms = unused | {ahead[c]: 1, behind[c]: 1}
            yield (one, other, c), Constraint(terms, 0, is_equality=False)


def _edge(a: int, b: int) -> Hashable:
    return min(a, b), max(a, b)


def _between(a: int, b: int, c: int) -> Hashable:
    return min(a, c), b, max(a, c)


class _Model:
    def __init__(self, graph: Graph, size: int) -> None:
        self._size = size
        self._closed_size = graph.size
        self.edges = [(tail, head) for tail, head in graph.arcs() if tail < head]
        self.constraints = dict(triangle_constraints(graph, size))

    def relax(self, budget: Budget) -> Relaxation:
        """Solve the LP, and add the subtour cuts that it violates."""
        relaxation = Relaxation(list(self.constraints.values()), budget)
        for _ in range(_ROUNDS_OF_CUTS):
            if relaxation.survivors is None or not (cuts := self._violated(relaxation.solution)):
                break
            tally.current().cuts += len(cuts)
            self.constraints.update((cut, self._leaving(cut)) for cut in cuts)
            relaxation = Relaxation(list(self.constraints.values()), budget)
        return relaxation

    def _violated(self, solution: Mapping[Hashable, float]) -> list[frozenset[int]]:
        if not solution:
            return []
        tails, heads = np.array(self.edges, np.intp).T
        shares = np.array([solution[edge] for edge in self.edges])
        work = separation.Budget(_WORK_FOR_A_CUT)
        sides = separation.violated_cuts(self._closed_size, None, (tails, heads), shares, work)
        return [cut for cut in map(frozenset, sides) if cut not in self.constraints]

    def _leaving(self, cut: frozenset[int]) -> Constraint:
        """At least two used edges leave the cut."""
        across = ((a, b) for a, b in self.edges if (a in cut) != (b in cut))
        return Constraint(dict.fromkeys(across, -1), -2, is_equality=False)

    def certificate(self, relaxation: Relaxation) -> Triangle | None:
        """Return that of an infeasible LP, unless it is too large to be stored."""
        certificate = _certificate(zip(self.constraints, relaxation.small_weights(), strict=True))
        return None if certificate.past_limits(self._size) else certificate


def _certificate(weighted: Iterable[tuple[_Name, int]]) -> Triangle:
    """The model has inequalities with ≤ and the certificate with ≥, which negates their weights."""
    degrees: list[tuple[int, int]] = []
    cuts: list[WeightedPoints] = []
    continuations: list[WeightedPoints] = []
    three_cycles: list[WeightedPoints] = []
    for name, weight in weighted:
        match name:
            case _ if not weight:
                continue
            case frozenset():
                cuts.append((tuple(sorted(name)), -weight))
            case (point,):
                degrees.append((point, weight))
            case (_, _):
                continuations.append((name, weight))
            case (_, _, _):
                three_cycles.append((name, -weight))
    leaf = Leaf(tuple(sorted(degrees)), entering=(), cuts=tuple(cuts))
    return Triangle(leaf, tuple(sorted(continuations)), tuple(sorted(three_cycles)))
