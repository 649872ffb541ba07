"""Every edge's score, from which threshold graphs are cut.

A score is the weight for scatter and minus the weight for bottleneck, so larger is better. Work is
done on 32-bit estimates. Where they are not the scores themselves, the few edges whose estimate is
too near a threshold to tell are settled by their exact integer weights.
"""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solvers.instances.base import Indices, Weights
from solvers.problem import Objective, Problem
from solvers.search import rows
from solvers.search.bitsets import pack
from solvers.search.cells import Cells
from solvers.search.clock import Clock
from solvers.search.graph import Graph
from solvers.search.lookup import lazy_rows

NO_EDGE = -(2**31) + 8
_PAIRS = 1 << 16  # handled in one step: small enough for the cache


class Block(NamedTuple):
    tails: Indices
    heads: Indices
    estimates: Weights


class Scores:
    """A large instance's points are put in cells; a small one's estimates are kept."""

    def __init__(self, problem: Problem, clock: Clock) -> None:
        self.problem, self._clock = problem, clock
        self.points, self.shift = np.arange(problem.size), problem.instance.shift
        # An estimate differs from score / 2^shift by less than 2.
        self.margin = 4 if self.shift else 0
        self.cells = Cells(problem) if problem.size > rows.LISTED else None
        self._kept: list[Block] = []
        self._negated: Scores | None = None
        if not self.cells:
            self._kept = list(self.blocks(self.points, self.points))

    def negated(self) -> "Scores":
        """Return the scores of the other objective."""
        (other,) = set(Objective) - {self.problem.objective}
        self._negated = self._negated or Scores(replace(self.problem, objective=other), self._clock)
        return self._negated

    def blocks(self, tails: Indices, heads: Indices) -> Iterator[Block]:
        """Yield the estimates of all edges from tails to heads, some whole rows at a time."""
        if self._kept and tails is heads is self.points:
            self._clock.check()
            yield from self._kept
            return
        count = max(1, _PAIRS // max(1, len(heads)))
        for first in range(0, len(tails) if len(heads) else 0, count):
            self._clock.check()
            batch = tails[first : first + count]
            estimates = self.problem.estimates(batch[:, None], heads)
            estimates[batch[:, None] == heads] = NO_EDGE
            yield Block(batch, heads, estimates)

    def at_least(self, threshold: int, block: Block) -> NDArray[np.bool_]:
        level = threshold >> self.shift
        good = np.asarray(block.estimates >= level + self.margin)
        if self.margin:
            i, j = where((block.estimates > level - self.margin) & ~good)
            good[i, j] = self.problem.scores(block.tails[i], block.heads[j]) >= threshold
        return good

    def graph(self, threshold: int) -> Graph:
        """Return the graph of the edges that score at least the threshold."""
        directed = self.problem.instance.directed
        if self.cells:
            look_up = partial(lazy_rows, self.cells, threshold / 2**self.shift, self._clock)
            good = partial(self.problem.exceeds, limit=threshold - 1)
            after = look_up(lambda tails, heads: good(tails[:, None], heads))
            before = (
                look_up(lambda heads, tails: good(tails, heads[:, None])) if directed else after
            )
            return Graph(after, before, directed)
        tables = (self.at_least(threshold, b) for b in self.blocks(self.points, self.points))
        if not directed:
            return Graph.undirected([row for table in tables for row in pack(table)])
        table = np.vstack(list(tables))
        return Graph(pack(table), pack(np.ascontiguousarray(table.T)), directed=True)


def where(flags: NDArray[np.bool_]) -> tuple[Indices, Indices]:
    """As `np.nonzero`, but faster."""
    return np.divmod(np.flatnonzero(flags), flags.shape[1])
