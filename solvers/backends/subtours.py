"""Subtour certificates from the LP of Dantzig, Fulkerson and Johnson, with HiGHS and branching.

Every row may be violated at a price of 1. Where some row has to be, the dual values are weights
that refute the graph. They are rounded and tried in integers, so no tolerance decides anything.
"""

from dataclasses import dataclass

import highspy
import networkx as nx
import numpy as np
from numpy.typing import NDArray

from solvers import limits
from solvers.auto.weights import Weights
from solvers.errors import SolverError
from solvers.instances.base import Indices
from solvers.result import Branch
from solvers.search.bitsets import bitset
from solvers.search.graph import Graph

_Floats = NDArray[np.float64]
_Fixed = dict[int, bool]
"""The edges that a case forces or forbids, by their columns."""

_NEAR = 1e-6
_SCALES = 1, 2, 4, 6, 12, 60, 840, 2**13, 2**16, 2**20
_CANDIDATES = 12  # edges tried for each branch


class _GaveUpError(Exception):
    pass


@dataclass(frozen=True)
class _Tree:
    nodes: list[Branch | Weights]
    relies_on: set[int]
    """Those of the case's fixed edges without which it would not hold."""


def refute(graph: Graph, work: int) -> list[Branch | Weights] | None:
    """Return the tree for a graph without a tour, unless that takes more than so much work."""
    try:
        return _Search(graph, work).refute({}).nodes
    except _GaveUpError:
        return None


class _Search:
    def __init__(self, graph: Graph, work: int) -> None:
        self._graph, self._work = graph, work
        arcs = [arc for arc in graph.arcs() if graph.directed or arc[0] < arc[1]]
        self._tails, self._heads = np.array(arcs, np.intp).T
        self._cuts: dict[int, Indices] = {}  # each set of vertices, with the edges that leave it
        self._fixed: _Fixed = {}
        self._lp = highspy.Highs()
        for option, value in ("output_flag", False), ("threads", 1), ("presolve", "off"):
            self._lp.setOptionValue(option, value)
        size, count = graph.size, len(arcs)
        self._degree_rows = size * (1 + graph.directed)
        degrees = np.full(self._degree_rows, float(graph.degree))
        self._lp.addRows(len(degrees), degrees, degrees, 0, [0], [], [])
        rows = np.stack([self._tails, self._heads + size * graph.directed], axis=1).ravel()
        zeros, starts = np.zeros(count), np.arange(0, 2 * count, 2)
        self._lp.addCols(
            count, zeros, zeros, zeros + 1, len(rows), starts, rows, np.ones(len(rows))
        )
        for row in range(self._degree_rows):
            self._allow_violation(row, 1)
            self._allow_violation(row, -1)

    def _allow_violation(self, row: int, sign: int) -> None:
        self._lp.addCol(1, 0, highspy.kHighsInf, 1, [row], [sign])

    def refute(self, fixed: _Fixed) -> _Tree:
        outcome = self._settle(fixed)
        if isinstance(outcome, _Tree):
            return outcome
        if len(fixed) == limits.CERTIFICATE_DEPTH:
            raise _GaveUpError
        edge, trees = self._branch(fixed, outcome), []
        for forced in False, True:
            trees.append(self.refute(fixed | {edge: forced}))
            if edge not in trees[-1].relies_on:
                return trees[-1]  # it covers the other case too
        branch = Branch(int(self._tails[edge]), int(self._heads[edge]))
        nodes = [branch, *trees[0].nodes, *trees[1].nodes]
        return _Tree(nodes, (trees[0].relies_on | trees[1].relies_on) - {edge})

    def _branch(self, fixed: _Fixed, used: _Floats) -> int:
        """Prefer an edge that settles both of its cases at once, or one."""
        split = np.flatnonzero(np.minimum(used, 1 - used) > _NEAR)
        if not len(split):
            raise SolverError("a graph that was refuted has a tour")
        best = -1, 0
        for edge in split[:: -(-len(split) // _CANDIDATES)].tolist():
            settled = sum(self._solve(fixed | {edge: case}) > _NEAR for case in (False, True))
            best = max(best, (settled, edge))
            if settled == 2:
                break
        return best[1]

    def _settle(self, fixed: _Fixed) -> _Tree | _Floats:
        """Add cuts until the case is refuted, or return a solution that violates none."""
        while self._solve(fixed) <= _NEAR:
            used = np.array(self._lp.getSolution().col_value)[: len(self._tails)]
            if not sum(map(self._add_cut, self._violated(used))):
                return used
        duals = np.array(self._lp.getSolution().row_dual)
        for scale in _SCALES:
            if tree := self._leaf(np.rint(duals * scale).astype(np.intp), fixed):
                return tree
        raise _GaveUpError

    def _solve(self, fixed: _Fixed) -> float:
        """Return the least violation in a case."""
        for edge in self._fixed.keys() - fixed.keys():
            self._lp.changeColBounds(edge, 0, 1)
        for edge, forced in fixed.items() - self._fixed.items():
            self._lp.changeColBounds(edge, forced, forced)
        self._fixed = fixed
        cost = len(self._tails) + self._degree_rows  # of a simplex step, roughly
        self._lp.setOptionValue("simplex_iteration_limit", min(self._work // cost, 2**31 - 1))
        self._lp.run()
        outcome = self._lp.getInfo()
        self._work -= cost * (outcome.simplex_iteration_count + 50)
        if self._work < 0 or self._lp.getModelStatus() != highspy.HighsModelStatus.kOptimal:
            raise _GaveUpError
        return float(outcome.objective_function_value)

    def _violated(self, used: _Floats) -> list[set[int]]:
        support = nx.Graph()
        whole = nx.utils.UnionFind(range(self._graph.size))
        edges = [
            (int(self._tails[e]), int(self._heads[e]), used[e])
            for e in np.flatnonzero(used > _NEAR)
        ]
        for tail, head, amount in edges:
            if amount > 1 - _NEAR:  # some violated cut, if any, keeps the two ends together
                whole.union(tail, head)
        groups = {whole[min(group)]: group for group in whole.to_sets()}
        support.add_nodes_from(groups)
        for tail, head, amount in edges:
            if (a := whole[tail]) != (b := whole[head]):
                support.add_edge(
                    a, b, weight=amount + support.get_edge_data(a, b, {}).get("weight", 0)
                )
        sides = list(nx.connected_components(support))
        if len(sides) == 1:
            least, (side, _) = nx.stoer_wagner(support) if len(support) > 1 else (2, ([], []))
            sides = [side] if least < 2 - 100 * _NEAR else []
        return [set().union(*(groups[name] for name in side)) for side in sides]

    def _add_cut(self, vertices: set[int]) -> bool:
        if (cut := bitset(list(vertices))) in self._cuts:
            return False
        inside = np.isin(np.arange(self._graph.size), list(vertices))
        starts, ends = inside[self._tails], inside[self._heads]
        edges = self._cuts[cut] = np.flatnonzero(
            starts > ends if self._graph.directed else starts != ends
        )
        self._lp.addRow(
            self._graph.degree, highspy.kHighsInf, len(edges), edges, np.ones(len(edges))
        )
        self._allow_violation(self._lp.getNumRow() - 1, 1)
        return True

    def _leaf(self, duals: Indices, fixed: _Fixed) -> _Tree | None:
        graph, (y, z) = self._graph, np.split(duals, [self._degree_rows])
        leaving, entering = (y[: graph.size], y[graph.size :]) if graph.directed else (y, y)
        cuts = {
            cut: weight for cut, weight in zip(self._cuts, z.tolist(), strict=True) if weight > 0
        }
        loads = leaving[self._tails] + entering[self._heads]
        for cut, weight in cuts.items():
            loads[self._cuts[cut]] += weight
        margin = graph.degree * (y.sum() + sum(cuts.values())) - loads.clip(0).sum()
        gains = {
            edge: max(0, -loads[edge] if forced else loads[edge]) for edge, forced in fixed.items()
        }
        margin += sum(gains.values())
        if margin <= 0:
            return None
        for edge in reversed(fixed):  # do without as many as possible, the latest first
            if gains[edge] < margin:
                margin -= gains.pop(edge)
        weights = Weights(graph.directed, leaving.astype(object), entering.astype(object), cuts)
        return _Tree([weights], set(gains))
