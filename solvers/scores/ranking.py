"""Find edges by their rank among the scores, looking only at cells that can hold them.

Each search is a branch and bound over the cells: what it has found so far rules out the pairs of
cells whose bounds are worse. Estimates sift a block, and exact scores decide among what is left.
"""

from collections.abc import Callable, Iterator

import numpy as np

from solvers.instances.base import Indices, Weights
from solvers.questions.problem import Score
from solvers.scores.estimates import NO_EDGE, Block, Flags, Scores, where

_Filter = Callable[[Block], Flags]


class BestEdges:
    """Finds the `rank`-th best score among some edges, of which a tail's `each` best count."""

    def __init__(self, scores: Scores, floor: Score, *, rank: int = 1, each: int = 1) -> None:
        self._scores = scores
        self._rank = rank
        self._each = each
        self.score = floor
        """The `rank`-th best so far, or the floor if that is higher."""
        self.tails = np.empty(0, np.intp)
        """The tail of each edge above that score."""
        self._above: Weights = np.empty(0, object if scores.margin else np.int64)

    def search(
        self, tails: Indices, heads: Indices, keep: _Filter | None = None, top: Score | None = None
    ) -> None:
        """Look at the edges from tails to heads that are kept. None of those is above `top`."""
        for block in self._promising_blocks(tails, heads, top):
            estimates = np.where(keep(block), block.estimates, NO_EDGE) if keep else block.estimates
            self._add(block._replace(estimates=estimates))
            if self.score == top:
                return

    def _promising_blocks(
        self, tails: Indices, heads: Indices, top: Score | None
    ) -> Iterator[Block]:
        """Yield the tails, best cells first, with the heads that may beat the score so far."""
        scores, cells = self._scores, self._scores.cells
        if cells is None:
            yield from scores.blocks(tails, heads)
            return
        senders = cells.group(tails)
        receivers = cells.group(cells.without_spare_twins(heads))
        is_admitted = receivers.counts > 0
        if top is not None:
            is_admitted = is_admitted & (cells.low <= scores.as_estimate(top))
        high = np.where(is_admitted, cells.high, -np.inf)
        for cell in np.argsort(-high.max(axis=1), kind="stable"):
            if senders.counts[cell]:
                may_beat = high[cell] >= scores.as_estimate(self.score)
                yield from scores.blocks(senders.in_cell(cell), receivers.in_cells(may_beat))

    def _add(self, block: Block) -> None:
        tails, heads = self._candidates(block)
        if not len(tails):
            return
        scores, tails = _best_of_each_tail(
            self._scores.problem.scores(tails, heads), tails, self._each
        )
        self._above = np.append(self._above, scores)
        self.tails = np.append(self.tails, tails)
        if len(self._above) >= self._rank:
            self.score = max(self.score, int(np.partition(self._above, -self._rank)[-self._rank]))
        is_above = self._above > self.score
        self._above, self.tails = self._above[is_above], self.tails[is_above]

    def _candidates(self, block: Block) -> tuple[Indices, Indices]:
        """Return the edges whose estimates may beat the score, and count for their tail."""
        margin = self._scores.margin
        least = (self.score + 1) >> self._scores.shift
        if self._rank == 1:
            least = max(least, int(block.estimates.max()))
        least -= margin
        rows = np.flatnonzero(block.estimates.max(axis=1) >= least)
        estimates = block.estimates[rows]
        last_place = -min(self._each, len(block.heads))
        least_of_tail = np.partition(estimates, last_place, axis=1)[:, last_place, None] - margin
        row, column = where((estimates >= least) & (estimates >= least_of_tail))
        return block.tails[rows[row]], block.heads[column]


def _best_of_each_tail(scores: Weights, tails: Indices, each: int) -> tuple[Weights, Indices]:
    by_score = np.argsort(-scores, kind="stable")
    order = by_score[np.argsort(tails[by_score], kind="stable")]
    scores, tails = scores[order], tails[order]
    # In this order, an edge counts unless the edge `each` places before it has the same tail.
    counts = np.ones(len(tails), np.bool_)
    counts[each:] = tails[each:] != tails[:-each]
    return scores[counts], tails[counts]


def best_below(scores: Scores, threshold: Score, floor: Score) -> Score:
    """Return the best score below the threshold. `floor` is one such score."""

    def is_below(block: Block) -> Flags:
        return ~scores.at_least(threshold, block)

    best = BestEdges(scores, floor)
    best.search(scores.points, scores.points, keep=is_below, top=threshold - 1)
    return best.score


def worst_from(scores: Scores, threshold: Score, known: Score) -> Score:
    """Return the worst score that reaches the threshold. `known` is one such score."""
    worst = known

    def blocks() -> Iterator[Block]:
        cells = scores.cells
        if cells is None:
            yield from scores.blocks(scores.points, scores.points)
            return
        points = cells.group(scores.points)
        for cell, tails in enumerate(cells.members):
            may_reach = cells.high[cell] >= scores.as_estimate(threshold)
            may_be_worse = cells.low[cell] <= scores.as_estimate(worst)
            yield from scores.blocks(tails, points.in_cells(may_reach & may_be_worse))

    for block in blocks():
        reaches = scores.at_least(threshold, block)
        if reaches.any():
            may_be_worst = block.estimates <= block.estimates[reaches].min() + scores.margin
            worst = min(worst, int(scores.exact(block, reaches & may_be_worst).min()))
        if worst == threshold:
            break
    return worst


def weakest_point(scores: Scores, rank: int) -> int:
    """Return a point whose `rank`-th best edge is, by the estimates, the worst."""
    weakest = []
    for block in scores.blocks(scores.points, scores.points):
        ranked = np.partition(block.estimates, -rank, axis=1)[:, -rank]
        weakest.append((int(ranked.min()), int(block.tails[ranked.argmin()])))
    _, point = min(weakest)
    return point
