"""Subtour certificates: branch until the LP refutes every case.

The LP only proposes weights. They are rounded and tried in integers, so no tolerance decides.
"""

from collections import Counter
from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from solvers import limits
from solvers.auto.kernel import Kernel
from solvers.auto.weights import Weights
from solvers.backends.relaxation import NEAR, Fixed, Floats, OutOfWorkError, Relaxation
from solvers.result import Branch
from solvers.search.backend import Arc
from solvers.search.bitsets import bitset

_SCALES = 1, 2, 4, 6, 12, 60, 840, 2**13, 2**16, 2**20
_CANDIDATES = 12  # edges tried for each branch


@dataclass(frozen=True)
class _Tree:
    nodes: list[Branch | Weights]
    relies_on: set[int]
    """Those of the case's fixed edges without which it would not hold."""


def refute(kernel: Kernel, work: int) -> tuple[list[Branch | Weights], list[Arc]]:
    """Return the tree, or none if the kernel has room for a tour or the work runs out.

    Beside it come the edges that the last solution used wholly, as a hint for a tour.
    """
    search, tree = _Search(kernel, work), None
    with suppress(OutOfWorkError):
        tree = search.refute({})
    return tree.nodes if tree else [], list(map(tuple, search.whole.T.tolist()))


class _Search:
    def __init__(self, kernel: Kernel, work: int) -> None:
        self._kernel, self._lp = kernel, Relaxation(kernel, work)
        self._blamed, self.whole = Counter[int](), kernel.arcs[:, :0]

    def refute(self, fixed: Fixed) -> _Tree | None:
        feasible, values = self._lp.settle(fixed)
        if not feasible:
            leaves = (self._leaf(np.rint(values * s).astype(np.intp), fixed) for s in _SCALES)
            return next(filter(None, leaves), None)
        self.whole = self._kernel.arcs[:, (values > 1 - NEAR) & ~self._lp.leads_out]
        edge = self._branch(fixed, values) if len(fixed) < limits.CERTIFICATE_DEPTH else None
        if edge is None:
            return None
        trees = []
        for forced in False, True:
            tree = self.refute(fixed | {edge: forced})
            if not tree or edge not in tree.relies_on:  # then it covers the other case too
                return tree
            trees.append(tree)
        self._blamed[edge] += 1
        branch = Branch(*self._kernel.arcs[:, edge].tolist())
        nodes = [branch, *trees[0].nodes, *trees[1].nodes]
        return _Tree(nodes, (trees[0].relies_on | trees[1].relies_on) - {edge})

    def _branch(self, fixed: Fixed, used: Floats) -> int | None:
        """Prefer an edge that settles its cases at once; try those that helped, and narrow ones."""
        split = np.flatnonzero((np.minimum(used, 1 - used) > NEAR) & ~self._lp.leads_out).tolist()
        narrow = sorted(split, key=self._lp.widths.__getitem__)[:_CANDIDATES]
        known = sorted(filter(self._blamed.get, split), key=lambda edge: -self._blamed[edge])
        best, most = None, -1
        for edge in list(dict.fromkeys(known[: _CANDIDATES // 2] + narrow)):
            settled = sum(self._lp.violation(fixed | {edge: case}) > NEAR for case in (False, True))
            if settled > most:
                best, most = edge, settled
            if settled == 2:
                break
        return best

    def _leaf(self, duals: np.ndarray, fixed: Fixed) -> _Tree | None:
        lp, kernel = self._lp, self._kernel
        (ends, weights), loads = lp.split(duals), lp.loads(duals)
        needed = ends.sum() + lp.degree * weights.sum()
        gains = {e: max(0, -loads[e] if forced else loads[e]) for e, forced in fixed.items()}
        margin = needed - loads.clip(0).sum() + sum(gains.values())
        if margin <= 0 or (loads[lp.leads_out] > 0).any():
            return None
        for edge in reversed(fixed):  # do without as many as possible, the latest first
            if gains[edge] < margin:
                margin -= gains.pop(edge)
        everywhere = np.zeros((2, kernel.size), object)
        everywhere[:, lp.names] = ends[:, :-1].astype(object)
        cuts = {bitset(lp.names[lp.cuts[i][:-1]]): int(weights[i]) for i in np.flatnonzero(weights)}
        return _Tree([Weights(kernel.directed, everywhere[0], everywhere[1], cuts)], set(gains))
