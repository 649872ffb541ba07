"""Subtour certificates by branch and cut (Padberg and Rinaldi): the LP refutes each case.

The LP only proposes weights. They are rounded and tried in integers, so no tolerance decides.
A leaf that holds without some branch above it makes that branch needless (backjumping).
"""

from collections import Counter
from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from solvers.auto.lp.region import Region
from solvers.auto.lp.relaxation import Case, Duals, Edge, Relaxation
from solvers.auto.lp.separation import NEAR, Budget, Floats, OutOfWorkError
from solvers.auto.multipliers import Multipliers
from solvers.basics import limits
from solvers.graphs.bitsets import bitset
from solvers.graphs.graph import Arc
from solvers.questions.proofs import Branch

# Duals mostly have small denominators, which give short certificates. The large scales catch all.
_SCALES = 1, 2, 4, 6, 12, 60, 840, 2**13, 2**16, 2**20
_NARROW_CANDIDATES = 12  # edges tried for each branch, at two solves each
_PROVEN_CANDIDATES = 6  # and so many that served in other branches


@dataclass(frozen=True)
class _Tree:
    nodes: list[Branch | Multipliers]
    relies_on: set[Edge]
    """Those of the case's edges without which it would not hold."""


def refute(region: Region, work: int) -> tuple[list[Branch | Multipliers], list[Arc]]:
    """Return the tree, or none if the region has room for a tour or the work runs out.

    Beside it come the edges that the last solution used wholly, as a hint for a tour.
    """
    search = _BranchAndCut(region, Budget(work))
    tree = None
    with suppress(OutOfWorkError):
        tree = search.refute({})
    nodes = tree.nodes if tree else []
    return nodes, [search.ends(edge) for edge in search.wholly_used]


class _BranchAndCut:
    def __init__(self, region: Region, budget: Budget) -> None:
        self._region = region
        self._lp = Relaxation(region, budget)
        self._times_needed = Counter[Edge]()
        self.wholly_used: list[Edge] = []

    def ends(self, edge: Edge) -> Arc:
        return int(self._region.tails[edge]), int(self._region.heads[edge])

    def refute(self, case: Case) -> _Tree | None:
        outcome = self._lp.settle(case)
        if isinstance(outcome, Duals):
            leaves = (self._leaf(outcome.rounded(scale), case) for scale in _SCALES)
            return next(filter(None, leaves), None)
        shares = np.where(self._lp.leads_out, 0, outcome.shares)
        self.wholly_used = np.flatnonzero(shares > 1 - NEAR).tolist()
        if len(case) == limits.CERTIFICATE_DEPTH:
            return None
        edge = self._choose_branch(case, shares)
        return None if edge is None else self._refute_both(case, edge)

    def _refute_both(self, case: Case, edge: Edge) -> _Tree | None:
        nodes: list[Branch | Multipliers] = [Branch(*self.ends(edge))]
        relies_on: set[Edge] = set()
        for is_forced in False, True:
            tree = self.refute(case | {edge: is_forced})
            if tree is None or edge not in tree.relies_on:  # then it covers the other case too
                return tree
            nodes += tree.nodes
            relies_on |= tree.relies_on
        self._times_needed[edge] += 1
        return _Tree(nodes, relies_on - {edge})

    def _choose_branch(self, case: Case, shares: Floats) -> Edge | None:
        """Strong branching: of some partly used edges, take one that settles most of its cases."""
        partly_used = np.flatnonzero(np.minimum(shares, 1 - shares) > NEAR).tolist()
        narrow = sorted(partly_used, key=self._lp.widths.__getitem__)
        proven = [edge for edge in partly_used if edge in self._times_needed]
        proven.sort(key=lambda edge: -self._times_needed[edge])
        best = None
        most_settled = -1
        for edge in dict.fromkeys(proven[:_PROVEN_CANDIDATES] + narrow[:_NARROW_CANDIDATES]):
            settled = sum(self._lp.is_violated(case | {edge: way}) for way in (False, True))
            if settled > most_settled:
                best, most_settled = edge, settled
            if settled == 2:
                break
        return best

    def _leaf(self, duals: Duals, case: Case) -> _Tree | None:
        """Return a leaf of these integer weights, if they refute the case."""
        loads = self._lp.loads(duals)
        if (loads[self._lp.leads_out] > 0).any():  # such an edge stands for any number of others
            return None
        needed = duals.leaving.sum() + duals.entering.sum() + self._lp.degree * duals.cuts.sum()
        # Forcing an edge helps if its load is negative, and forbidding it if that is positive.
        gains = {
            edge: max(0, -loads[edge] if is_forced else loads[edge])
            for edge, is_forced in case.items()
        }
        margin = needed - loads.clip(min=0).sum() + sum(gains.values())
        if margin <= 0:
            return None
        for edge in reversed(case):  # do without as many as possible, the latest first
            if gains[edge] < margin:
                margin -= gains.pop(edge)
        return _Tree([self._on_whole_graph(duals)], relies_on=set(gains))

    def _on_whole_graph(self, duals: Duals) -> Multipliers:
        vertices = self._lp.vertices
        leaving, entering = np.zeros((2, self._region.size), object)
        leaving[vertices] = duals.leaving[:-1].astype(object)
        entering[vertices] = duals.entering[:-1].astype(object)
        cuts = {
            bitset(vertices[inside[:-1]]): int(weight)
            for inside, weight in zip(self._lp.cuts, duals.cuts, strict=True)
            if weight
        }
        return Multipliers(self._region.directed, leaving, entering, cuts)
