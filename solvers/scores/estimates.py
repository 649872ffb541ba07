"""Every edge's score, from which threshold graphs are cut.

Work is done on 32-bit estimates, which are the scores without their lowest `shift` bits. Where any
bits are dropped, the few edges too near a threshold to tell are settled by their exact scores.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solvers.basics.clock import Clock
from solvers.geometry.nesting import Nesting
from solvers.graphs.bitsets import pack
from solvers.graphs.graph import Graph
from solvers.instances.base import ESTIMATE_ERROR, Indices, Weights, settle_near_ties
from solvers.questions.problem import Problem, Score
from solvers.scores.cells import Cells
from solvers.scores.lookup import look_up

NO_EDGE = -(2**31) + 8  # a point's estimate to itself: below all others, with room for a margin
_PAIRS_PER_BLOCK = 1 << 16  # few enough for the processor's cache

Flags = NDArray[np.bool_]


class Block(NamedTuple):
    tails: Indices
    heads: Indices
    estimates: Weights
    """A row for each tail, and a column for each head."""


class Scores:
    """With a nesting, the points are put in cells. Without, all estimates are kept."""

    def __init__(self, problem: Problem, clock: Clock, nesting: Nesting | None = None) -> None:
        self.problem = problem
        self.points = np.arange(problem.size)
        self.shift = problem.instance.shift
        self.margin = 2 * ESTIMATE_ERROR if self.shift else 0
        """Two estimates that differ by this much are in the order of their scores."""
        self._clock = clock
        self.cells = Cells(problem, nesting) if nesting else None
        self._table: list[Block] = []
        if not self.cells:
            self._table = list(self.blocks(self.points, self.points))

    def as_estimate(self, score: Score) -> float:
        """Return a score in the units of the estimates."""
        return float(score / 2**self.shift)

    def blocks(self, tails: Indices, heads: Indices) -> Iterator[Block]:
        """Yield the estimates of all edges from tails to heads, some whole rows at a time."""
        is_kept = self._table and tails is self.points and heads is self.points
        for block in self._table if is_kept else self._compute(tails, heads):
            self._clock.check()
            yield block

    def _compute(self, tails: Indices, heads: Indices) -> Iterator[Block]:
        if not len(heads):
            return
        count = max(1, _PAIRS_PER_BLOCK // len(heads))
        for first in range(0, len(tails), count):
            batch = tails[first : first + count]
            estimates = self.problem.estimates(batch[:, None], heads)
            estimates[batch[:, None] == heads] = NO_EDGE
            yield Block(batch, heads, estimates)

    def exact(self, block: Block, is_wanted: Flags) -> Weights:
        """Return the scores of some of a block's edges, row by row."""
        rows, columns = where(is_wanted)
        return self.problem.scores(block.tails[rows], block.heads[columns])

    def at_least(self, threshold: Score, block: Block) -> Flags:
        """Return exactly which edges of a block reach the threshold."""
        if not self.shift:
            return np.asarray(block.estimates >= threshold)
        estimate = (threshold - 1) >> self.shift
        return settle_near_ties(
            block.estimates, estimate, lambda is_near: self.exact(block, is_near) >= threshold
        )

    def graph(self, threshold: Score) -> Graph:
        """Return the graph of the edges that reach the threshold."""
        if self.cells:
            return self._lazy_graph(self.cells, threshold)
        blocks = self.blocks(self.points, self.points)
        tables = (self.at_least(threshold, block) for block in blocks)
        if not self.problem.instance.directed:
            return Graph.undirected([heads for table in tables for heads in pack(table)])
        table = np.vstack(list(tables))
        return Graph(pack(table), pack(np.ascontiguousarray(table.T)), directed=True)

    def _lazy_graph(self, cells: Cells, threshold: Score) -> Graph:
        def leads_to(tails: Indices, heads: Indices) -> Flags:
            return self.problem.exceeds(tails[:, None], heads, threshold - 1)

        def comes_from(heads: Indices, tails: Indices) -> Flags:
            return self.problem.exceeds(tails, heads[:, None], threshold - 1)

        estimate = self.as_estimate(threshold)
        successors = look_up(cells, estimate, leads_to, self._clock)
        if not self.problem.instance.directed:
            return Graph.undirected(successors)
        return Graph(successors, look_up(cells, estimate, comes_from, self._clock), directed=True)


def where(flags: Flags) -> tuple[Indices, Indices]:
    """As `np.nonzero` on a table, but faster."""
    return np.divmod(np.flatnonzero(flags), flags.shape[1])
