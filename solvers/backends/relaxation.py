"""The subtour LP of Dantzig, Fulkerson and Johnson on a kernel, with HiGHS.

Every row may be violated at a price of 1. Where some row has to be, the dual values are weights
that refute the kernel. Cuts and edges enter the LP as they turn out to matter.
"""

from typing import Any

import highspy
import networkx as nx
import numpy as np
from numpy.typing import NDArray

from solvers.auto.kernel import OUTSIDE, Kernel
from solvers.instances.base import Indices
from solvers.search.bitsets import unpack

Floats = NDArray[np.float64]
Fixed = dict[int, bool]
"""The edges that a case forces or forbids, by their places in the kernel."""

NEAR = 1e-6
_ALL_AT_ONCE = 10_000  # edges
_WORK_PER_CALL = 300_000


class OutOfWorkError(Exception):
    pass


class Relaxation:
    """Vertices are renumbered from 0, in the order of `names`, and the outside comes last."""

    def __init__(self, kernel: Kernel, work: int) -> None:
        self._kernel, self._work, self._random = kernel, work, np.random.default_rng(0)
        self.names = np.flatnonzero(np.bincount(kernel.arcs.ravel() + 1)[1:])
        places = np.full(kernel.size + 1, len(self.names))
        places[self.names] = np.arange(len(self.names))
        self._tails, self._heads = places[kernel.arcs]
        self.leads_out = np.asarray((kernel.arcs == OUTSIDE).any(axis=0))
        self.degree, self._degree_rows = (
            2 - kernel.directed,
            len(self.names) * (1 + kernel.directed),
        )
        self.cuts: list[NDArray[np.bool_]] = []
        degrees = np.bincount(np.concatenate([self._tails, self._heads]))
        self.widths = np.minimum(degrees[self._tails], degrees[self._heads])
        """For each edge, about the fewest edges in a known cut that it crosses."""
        self._edges = np.empty(0, np.intp)  # those in the LP
        self._column = np.full(len(self._tails), -1)
        self._fixed: Fixed = {}

        self._lp = highspy.Highs()
        for option, value in ("output_flag", False), ("threads", 1), ("presolve", "off"):
            self._lp.setOptionValue(option, value)
        degrees = np.full(self._degree_rows, float(self.degree))
        self._lp.addRows(len(degrees), degrees, degrees, 0, [0], [], [])
        for sign in 1, -1:
            self._allow_violation(np.arange(self._degree_rows), sign)
        few = len(self._tails) <= _ALL_AT_ONCE
        self._add_edges(np.flatnonzero(kernel.used | self.leads_out | few))
        for suspect in kernel.suspects:
            self._add_cut(places[unpack(suspect)].tolist())

    def violation(self, fixed: Fixed) -> float:
        """Return the least violation in a case, with the cuts and edges that the LP has so far."""
        for edge in self._fixed.keys() - fixed.keys():
            self._lp.changeColBounds(self._column[edge], 0, 1)
        for edge, forced in fixed.items() - self._fixed.items():
            self._lp.changeColBounds(self._column[edge], forced, forced)
        self._fixed, cost = fixed, len(self._edges) + self._degree_rows  # of a simplex step
        self._lp.setOptionValue("simplex_iteration_limit", min(self._work // cost, 2**31 - 1))
        self._lp.run()
        outcome = self._lp.getInfo()
        self._work -= cost * (outcome.simplex_iteration_count + 50) + _WORK_PER_CALL
        if self._work < 0 or self._lp.getModelStatus() != highspy.HighsModelStatus.kOptimal:
            raise OutOfWorkError
        return float(outcome.objective_function_value)

    def settle(self, fixed: Fixed) -> tuple[bool, Floats]:
        """Return whether a case is feasible; with each edge's share if so, and else the duals."""
        while True:
            feasible, solution = self.violation(fixed) <= NEAR, self._lp.getSolution()
            if feasible:
                used = np.zeros(len(self._tails))
                used[self._edges] = np.array(solution.col_value)[self._column[self._edges]]
                if not sum(map(self._add_cut, self._violated(used))):
                    return True, used
            elif not self._price(duals := np.array(solution.row_dual)):
                return False, duals

    def split(self, duals: NDArray[Any]) -> tuple[NDArray[Any], NDArray[Any]]:
        """Return the weights for leaving and entering each vertex, and those of the cuts."""
        ends = np.zeros((2, len(self.names) + 1), duals.dtype)
        ends[:, :-1] = duals[: self._degree_rows].reshape(-1, len(self.names))
        return ends, duals[self._degree_rows :].clip(0)

    def loads(self, duals: NDArray[Any]) -> NDArray[Any]:
        (leaving, entering), weights = self.split(duals)
        loads: NDArray[Any] = leaving[self._tails] + entering[self._heads]
        for cut in np.flatnonzero(weights > NEAR):
            loads[self._leaves(self.cuts[cut], slice(None))] += weights[cut]
        return loads

    def _leaves(self, inside: NDArray[np.bool_], edges: Indices | slice) -> NDArray[np.bool_]:
        starts, ends = inside[self._tails[edges]], inside[self._heads[edges]]
        return np.asarray(starts > ends if self._kernel.directed else starts != ends)

    def _price(self, duals: Floats) -> bool:
        """Add an edge with a positive load at each vertex that has one; say if there was any."""
        if len(self._edges) == len(self._tails):
            return False
        self._work -= 20 * len(self._tails)
        loads = self.loads(duals)
        wanted = np.flatnonzero((loads > NEAR) & (self._column < 0))
        if not len(wanted):
            return False
        wanted = self._random.choice(wanted, min(len(wanted), 100_000), replace=False)
        wanted = wanted[np.argsort(-loads[wanted], kind="stable")]
        first = [
            np.unique(ends[wanted], return_index=True)[1] for ends in (self._tails, self._heads)
        ]
        self._add_edges(wanted[np.union1d(*first)])
        return True

    def _allow_violation(self, rows: Indices, sign: int) -> None:
        ones, starts = np.ones(len(rows)), np.arange(len(rows))
        most = ones * highspy.kHighsInf
        self._lp.addCols(len(rows), ones, 0 * ones, most, len(rows), starts, rows, sign * ones)

    def _add_edges(self, edges: Indices) -> None:
        size, tails, heads = len(self.names), self._tails[edges], self._heads[edges]
        held = np.array(
            [tails < size, heads < size, *(self._leaves(s, edges) for s in self.cuts)]
        ).T
        column, place = np.nonzero(held)
        ends = [tails[column], heads[column] + size * self._kernel.directed]
        rows = np.select([place == 0, place == 1], ends, place - 2 + self._degree_rows)
        zeros, starts = np.zeros(len(edges)), column.searchsorted(np.arange(len(edges)))
        most = np.where(self.leads_out[edges], highspy.kHighsInf, 1)
        self._column[edges] = self._lp.getNumCol() + np.arange(len(edges))
        self._lp.addCols(
            len(edges), zeros, zeros, most, len(rows), starts, rows, np.ones(len(rows))
        )
        self._edges = np.append(self._edges, edges)

    def _add_cut(self, vertices: list[int]) -> bool:
        inside = np.zeros(len(self.names) + 1, np.bool_)
        inside[vertices] = True
        is_proper = not inside[-1] and inside.sum() < self._kernel.size
        if not is_proper or any(np.array_equal(inside, cut) for cut in self.cuts):
            return False
        self.cuts.append(inside)
        edges = self._edges[self._leaves(inside, self._edges)]
        self.widths[edges], columns = self.widths[edges].clip(0, len(edges)), self._column[edges]
        self._lp.addRow(
            self.degree, highspy.kHighsInf, len(columns), columns, np.ones(len(columns))
        )
        self._allow_violation(np.array([self._lp.getNumRow() - 1]), 1)
        return True

    def _violated(self, used: Floats) -> list[list[int]]:
        has_outside = bool(self.leads_out.any())
        joined = nx.utils.UnionFind(range(len(self.names) + has_outside))
        for edge in np.flatnonzero((used > 1 - NEAR) & ~self.leads_out):
            # Some violated cut, if there is any, keeps the ends of such an edge together.
            joined.union(int(self._tails[edge]), int(self._heads[edge]))
        groups = {joined[min(group)]: group for group in joined.to_sets()}
        support = nx.empty_graph(list(groups))
        for edge in np.flatnonzero(used > NEAR):
            if (a := joined[self._tails[edge]]) != (b := joined[self._heads[edge]]):
                before = support.get_edge_data(a, b, {"weight": 0})["weight"]
                support.add_edge(a, b, weight=before + used[edge])
        self._work -= 1_000 * len(support) ** 2 * nx.is_connected(support)
        sides = list(nx.connected_components(support))
        if len(sides) == 1:
            least, halves = nx.stoer_wagner(support) if len(support) > 1 else (2, ())
            sides = list(halves) if least < 2 - 100 * NEAR and self._work > 0 else []
        if len(sides) == 2 and not has_outside:  # one cut, seen from both sides
            sides.pop()
        return [[vertex for name in side for vertex in groups[name]] for side in sides]
