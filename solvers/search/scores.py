"""Every edge's score, from which threshold graphs are cut.

A score is the weight for scatter and minus the weight for bottleneck, so larger is better. The
table holds 32-bit estimates. Where they are not the scores themselves, the few edges whose
estimate is too near a threshold to tell are settled by their exact integer weights.
"""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from solvers.instances.base import Indices, Weights
from solvers.problem import Problem
from solvers.search.bitsets import pack
from solvers.search.clock import Clock
from solvers.search.graph import Graph

_CELLS = 1 << 16  # handled in one step: small enough for the cache
_NO_EDGE = -(2**31) + 8


class Scores:
    def __init__(self, problem: Problem, clock: Clock) -> None:
        instance, sign = problem.instance, problem.sign
        self._instance, self._sign, self._clock = instance, sign, clock
        self._shift = instance.shift
        # An estimate differs from score / 2^shift by less than 2.
        self._margin = 4 if self._shift else 0
        self._table = np.empty((instance.size, instance.size), np.int32)
        points = np.arange(instance.size)
        for first, rows in self._blocks(self._table):
            rows[:] = instance.estimates(points[first : first + len(rows), None], points)
            rows *= sign
        np.fill_diagonal(self._table, _NO_EDGE)

    def _blocks(self, table: NDArray[np.int32]) -> Iterator[tuple[int, NDArray[np.int32]]]:
        count = max(1, _CELLS // len(table))
        for first in range(0, len(table), count):
            self._clock.check()
            yield first, table[first : first + count]

    def _exact(self, tails: Indices, heads: Indices) -> Weights:
        return self._sign * self._instance.weights(tails, heads)

    def _at_least(self, threshold: int, first: int, rows: NDArray[np.int32]) -> NDArray[np.bool_]:
        level = threshold >> self._shift
        good = rows >= level + self._margin
        if self._margin:
            tails, heads = _cells((rows > level - self._margin) & ~good)
            good[tails, heads] = self._exact(tails + first, heads) >= threshold
        return good

    def graph(self, threshold: int) -> Graph:
        """Return the graph of the edges that score at least the threshold."""
        blocks = (self._at_least(threshold, *block) for block in self._blocks(self._table))
        if not self._instance.directed:
            return Graph.undirected([row for block in blocks for row in pack(block)])
        table = np.vstack(list(blocks))
        return Graph(pack(table), pack(np.ascontiguousarray(table.T)), directed=True)

    def best_below(self, threshold: int, floor: int) -> int:
        """Return the best score below the threshold. `floor` is one such score."""
        return self._nearest(threshold, floor, side=1)

    def worst_from(self, threshold: int, ceiling: int) -> int:
        """Return the worst score that reaches the threshold. `ceiling` is one such score."""
        return -self._nearest(threshold, -ceiling, side=-1)

    def _nearest(self, threshold: int, best: int, side: int) -> int:
        """The largest `side * score` below the threshold (side 1), or from it on (side -1)."""
        for first, rows in self._blocks(self._table):
            good = self._at_least(threshold, first, rows)
            rest = np.where(good, _NO_EDGE, rows) if side > 0 else np.where(good, -rows, _NO_EDGE)
            top = int(rest.max())
            if not self._margin:
                best = max(best, top)
            elif top >= (best >> self._shift) - self._margin:
                tails, heads = _cells(rest >= top - self._margin)
                best = max(best, int((side * self._exact(tails + first, heads)).max()))
        return best

    def weakest_point(self, rank: int) -> int:
        """Return a point whose `rank`-th best edge is, by the estimates, the worst."""
        ranked = [
            np.partition(rows, -rank, axis=1)[:, -rank].copy()
            for _, rows in self._blocks(self._table)
        ]
        return int(np.concatenate(ranked).argmin())


def _cells(flags: NDArray[np.bool_]) -> tuple[Indices, Indices]:
    return np.divmod(np.flatnonzero(flags), flags.shape[1])
