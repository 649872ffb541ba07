"""The subtour LP of Dantzig, Fulkerson and Johnson on a region, with HiGHS.

Each edge has a share from 0 to 1. The shares add up to the degree at each vertex, and to at least
that across each cut. Every row may be violated at a price of 1. Where some row has to be, the dual
values are weights that refute the region. Cuts and edges enter the LP as they turn out to matter
(row and column generation).
"""

from dataclasses import dataclass
from typing import Any

import highspy
import numpy as np
from numpy.typing import NDArray

from solvers.auto.lp.region import OUTSIDE, Region
from solvers.auto.lp.separation import NEAR, Budget, Floats, OutOfWorkError, violated_cuts
from solvers.graphs.bitsets import unpack

Edge = int
"""A place in the region's list of edges."""

Edges = NDArray[np.intp]
Flags = NDArray[np.bool_]
Case = dict[Edge, bool]
"""The edges that are forced (True) or forbidden (False)."""

_FEW_EDGES = 10_000  # so many are solved faster all at once than by pricing them in
_MOST_PRICED = 100_000  # edges of positive load that are sorted in one pass
_STEPS_PER_CALL = 50  # what setting up a solve costs, in simplex steps
_WORK_PER_CALL = 300_000  # and in Python, whatever the size
_WORK_PER_PRICED_EDGE = 20  # NumPy's passes over all edges, against one of a simplex step
_MOST_STEPS = 2**31 - 1  # the largest limit that HiGHS takes


@dataclass(frozen=True)
class Feasible:
    shares: Floats
    """Of each edge of the region."""


@dataclass(frozen=True)
class Duals:
    """A weight for each row. The outside, which has no row, comes last with the weight 0."""

    leaving: NDArray[Any]
    entering: NDArray[Any]
    cuts: NDArray[Any]

    def rounded(self, scale: int) -> "Duals":
        parts = self.leaving, self.entering, self.cuts
        return Duals(*(np.rint(part * scale).astype(np.intp) for part in parts))


class Relaxation:
    """Vertices are renumbered from 0, in the order of `vertices`, and the outside comes last.

    The rows are those for leaving each vertex, if directed those for entering, and then the cuts.
    """

    def __init__(self, region: Region, budget: Budget) -> None:
        self._region = region
        self._budget = budget
        self._random = np.random.default_rng(0)
        self.degree = 1 if region.directed else 2

        is_present = np.zeros(region.size + 1, np.bool_)  # the last place is that of OUTSIDE
        is_present[region.tails] = is_present[region.heads] = True
        self.vertices = np.flatnonzero(is_present[:-1])
        self._outside = len(self.vertices)
        renumbered = np.full(region.size + 1, self._outside)
        renumbered[self.vertices] = np.arange(len(self.vertices))
        self._tails = renumbered[region.tails]
        self._heads = renumbered[region.heads]
        self.leads_out: Flags = (region.tails == OUTSIDE) | (region.heads == OUTSIDE)

        edges_at = np.bincount(np.concatenate([self._tails, self._heads]))
        self.widths = np.minimum(edges_at[self._tails], edges_at[self._heads])
        """For each edge, about the fewest edges in a known cut that it crosses."""
        self.cuts: list[Flags] = []
        self._edges_in_lp = np.empty(0, np.intp)
        self._column_of = np.full(len(self._tails), -1)
        self._case: Case = {}

        self._first_entering_row = len(self.vertices) if region.directed else 0
        self._first_cut_row = self._first_entering_row + len(self.vertices)
        self._lp = highspy.Highs()
        self._add_degree_rows()
        has_few_edges = len(self._tails) <= _FEW_EDGES
        self._add_edges(np.flatnonzero(region.in_flow | self.leads_out | has_few_edges))
        for suspect in region.suspects:
            self._add_cut(renumbered[unpack(suspect)].tolist())

    def settle(self, case: Case) -> Feasible | Duals:
        """Add cuts and edges until a solution violates no cut, or no edge could help."""
        while True:
            if self.is_violated(case):
                duals = self._duals()
                if not self._price(duals):
                    return duals
            else:
                shares = self._shares()
                if not self._separate(shares):
                    return Feasible(shares)

    def is_violated(self, case: Case) -> bool:
        """Solve a case with the cuts and edges so far; say whether some row had to be violated."""
        self._set_case(case)
        step_cost = len(self._edges_in_lp) + self._first_cut_row
        affordable_steps = min(self._budget.left // step_cost, _MOST_STEPS)
        self._lp.setOptionValue("simplex_iteration_limit", affordable_steps)
        self._lp.run()
        outcome = self._lp.getInfo()
        steps = outcome.simplex_iteration_count + _STEPS_PER_CALL
        self._budget.spend(steps * step_cost + _WORK_PER_CALL)
        if self._budget.left < 0 or self._lp.getModelStatus() != highspy.HighsModelStatus.kOptimal:
            raise OutOfWorkError
        return bool(outcome.objective_function_value > NEAR)

    def loads(self, duals: Duals) -> NDArray[Any]:
        """Return the load of every edge of the region."""
        loads: NDArray[Any] = duals.leaving[self._tails] + duals.entering[self._heads]
        for cut in np.flatnonzero(duals.cuts > NEAR):
            loads[self._leaves(self.cuts[cut], slice(None))] += duals.cuts[cut]
        return loads

    def _set_case(self, case: Case) -> None:
        for edge in self._case.keys() - case.keys():
            self._lp.changeColBounds(self._column_of[edge], 0, 1)
        for edge, is_forced in case.items() - self._case.items():
            self._lp.changeColBounds(self._column_of[edge], is_forced, is_forced)
        self._case = case

    def _shares(self) -> Floats:
        values = np.array(self._lp.getSolution().col_value)
        shares = np.zeros(len(self._tails))
        shares[self._edges_in_lp] = values[self._column_of[self._edges_in_lp]]
        return shares

    def _duals(self) -> Duals:
        values = np.array(self._lp.getSolution().row_dual)
        leaving = values[: len(self.vertices)]
        entering = values[self._first_entering_row : self._first_cut_row]
        cuts = values[self._first_cut_row :].clip(min=0)
        return Duals(np.append(leaving, 0), np.append(entering, 0), cuts)

    def _separate(self, shares: Floats) -> bool:
        """Add cuts that these shares violate; say whether there were any."""
        outside = self._outside if self.leads_out.any() else None
        count = len(self.vertices) + (outside is not None)
        cuts = violated_cuts(count, outside, (self._tails, self._heads), shares, self._budget)
        were_added = [self._add_cut(cut) for cut in cuts]
        return any(were_added)

    def _price(self, duals: Duals) -> bool:
        """Add at each vertex its edge of the highest positive load; say whether there were any."""
        if len(self._edges_in_lp) == len(self._tails):
            return False
        self._budget.spend(_WORK_PER_PRICED_EDGE * len(self._tails))
        loads = self.loads(duals)
        wanted = np.flatnonzero((loads > NEAR) & (self._column_of < 0))
        if not len(wanted):
            return False
        # Loads tie a lot. In a random order, the ties do not all go to the same few vertices.
        wanted = self._random.choice(wanted, min(len(wanted), _MOST_PRICED), replace=False)
        wanted = wanted[np.argsort(-loads[wanted], kind="stable")]
        _, first_at_tails = np.unique(self._tails[wanted], return_index=True)
        _, first_at_heads = np.unique(self._heads[wanted], return_index=True)
        self._add_edges(wanted[np.union1d(first_at_tails, first_at_heads)])
        return True

    def _leaves(self, inside: Flags, edges: Edges | slice) -> Flags:
        starts_inside = inside[self._tails[edges]]
        ends_inside = inside[self._heads[edges]]
        if self._region.directed:
            return np.asarray(starts_inside & ~ends_inside)
        return np.asarray(starts_inside != ends_inside)

    def _add_degree_rows(self) -> None:
        self._lp.setOptionValue("output_flag", False)
        self._lp.setOptionValue("threads", 1)
        self._lp.setOptionValue("presolve", "off")  # it would discard the basis between solves
        count = self._first_cut_row
        degrees = np.full(count, float(self.degree))
        self._lp.addRows(count, degrees, degrees, 0, [0], [], [])
        self._allow_violation(np.arange(count), sign=1)
        self._allow_violation(np.arange(count), sign=-1)

    def _allow_violation(self, rows: NDArray[np.intp], sign: int) -> None:
        """Add a column for each row that makes up for it, at a price of 1."""
        count = len(rows)
        prices, least, most = np.ones(count), np.zeros(count), np.full(count, highspy.kHighsInf)
        entries = np.full(count, float(sign))
        self._lp.addCols(count, prices, least, most, count, np.arange(count), rows, entries)

    def _add_edges(self, edges: Edges) -> None:
        """An edge's column has a 1 in the rows of its ends, and of each cut that it leaves."""
        count = len(edges)
        tails, heads = self._tails[edges], self._heads[edges]
        has_entry = [tails != self._outside, heads != self._outside]
        has_entry += [self._leaves(cut, edges) for cut in self.cuts]
        column, which = np.nonzero(np.transpose(has_entry))  # 0: its tail, 1: its head, then cuts
        rows = np.select(
            [which == 0, which == 1],
            [tails[column], self._first_entering_row + heads[column]],
            default=self._first_cut_row + which - 2,
        )
        starts = column.searchsorted(np.arange(count))
        prices = least = np.zeros(count)
        most = np.where(self.leads_out[edges], highspy.kHighsInf, 1)  # such an edge stands for many
        self._column_of[edges] = self._lp.getNumCol() + np.arange(count)
        self._lp.addCols(count, prices, least, most, len(rows), starts, rows, np.ones(len(rows)))
        self._edges_in_lp = np.append(self._edges_in_lp, edges)

    def _add_cut(self, vertices: list[int]) -> bool:
        """Add the row of a cut, if it is new and every tour must leave it."""
        inside = np.zeros(len(self.vertices) + 1, np.bool_)
        inside[vertices] = True
        is_proper = not inside[self._outside] and inside.sum() < self._region.size
        if not is_proper or any(np.array_equal(inside, cut) for cut in self.cuts):
            return False
        self.cuts.append(inside)
        edges = self._edges_in_lp[self._leaves(inside, self._edges_in_lp)]
        self.widths[edges] = self.widths[edges].clip(max=len(edges))
        columns = self._column_of[edges]
        self._lp.addRow(self.degree, highspy.kHighsInf, len(edges), columns, np.ones(len(edges)))
        self._allow_violation(np.array([self._lp.getNumRow() - 1]), sign=1)
        return True
