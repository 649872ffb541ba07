"""Find edges by their rank among the scores, looking only at cells that can hold them."""

from collections.abc import Callable, Iterator

import numpy as np
from numpy.typing import NDArray

from solvers.instances.base import Indices
from solvers.search.scores import NO_EDGE, Block, Scores, where

_Keep = Callable[[Block], NDArray[np.bool_]]


def best_below(scores: Scores, threshold: int, floor: int) -> int:
    """Return the best score below the threshold. `floor` is one such score."""

    def keep(block: Block) -> NDArray[np.bool_]:
        return ~scores.at_least(threshold, block)

    return best_edges(scores, scores.points, scores.points, floor, keep=keep, top=threshold - 1)[0]


def worst_from(scores: Scores, threshold: int, ceiling: int) -> int:
    """Return the worst score that reaches the threshold. `ceiling` is one such score."""
    return -best_below(scores.negated(), 1 - threshold, -ceiling)


def best_edges(
    scores: Scores,
    tails: Indices,
    heads: Indices,
    floor: int,
    *,
    rank: int = 1,
    each: int = 1,
    keep: _Keep | None = None,
    top: int | None = None,
) -> tuple[int, Indices]:
    """Return the `rank`-th best score, or else the floor, and the tails of the edges above it.

    Only a tail's `each` best edges count, among those that are kept. None of them exceeds `top`.
    """
    exact = object if scores.margin else np.int64
    best, owners = np.empty(0, exact), np.empty(0, np.intp)
    for group, near in _promising(scores, tails, heads, top):
        for block in scores.blocks(group, near(floor)):
            kept = np.where(keep(block), block.estimates, NO_EDGE) if keep else block.estimates
            least = kept.max() if rank == 1 else NO_EDGE
            least = max(int(least), floor + 1 >> scores.shift) - scores.margin
            rows = np.flatnonzero(kept.max(axis=1) >= least)
            if not len(rows):
                continue
            kept, place = kept[rows], min(each, kept.shape[1])
            own = np.partition(kept, -place, axis=1)[:, -place, None] - scores.margin
            i, j = where((kept >= least) & (kept >= own))
            found = block.tails[rows[i]]
            values = scores.problem.scores(found, block.heads[j])
            order = np.argsort(-values, kind="stable")
            order = order[np.argsort(found[order], kind="stable")]
            values, found = values[order], found[order]
            counted = np.ones(len(found), np.bool_)
            counted[each:] = found[each:] != found[:-each]
            best, owners = np.append(best, values[counted]), np.append(owners, found[counted])
            if len(best) >= rank:
                floor = max(floor, int(np.partition(best, -rank)[-rank]))
            best, owners = best[best > floor], owners[best > floor]
            if floor == top:
                return floor, owners
    return floor, owners


def _promising(
    scores: Scores, tails: Indices, heads: Indices, top: int | None
) -> Iterator[tuple[Indices, Callable[[int], Indices]]]:
    """Yield the tails, best cells first, each with the heads that may beat a given score."""
    if not (cells := scores.cells):
        yield tails, lambda _: heads
        return
    (tails, senders), (heads, receivers) = cells.group(tails), cells.group(heads)
    admitted = (receivers > 0) & (top is None or cells.low <= top / 2**scores.shift)
    high, ends = np.where(admitted, cells.high, -np.inf), senders.cumsum()

    def near(floor: int) -> Indices:
        return np.compress(np.repeat(high[cell] >= floor / 2**scores.shift, receivers), heads)

    for cell in np.argsort(-high.max(axis=1), kind="stable"):
        if senders[cell]:
            yield tails[ends[cell] - senders[cell] : ends[cell]], near


def weakest_point(scores: Scores, rank: int) -> int:
    """Return a point whose `rank`-th best edge is, by the estimates, the worst."""

    def weakest(tails: Indices, heads: Indices) -> Iterator[tuple[int, int]]:
        for block in scores.blocks(tails, heads):
            ranked = np.partition(block.estimates, -rank, axis=1)[:, -rank]
            yield int(ranked.min()), int(block.tails[ranked.argmin()])

    if not (cells := scores.cells):
        return min(weakest(scores.points, scores.points))[1]
    ordered, counts = cells.group(scores.points)
    assured = cells.low.max(axis=1)  # every cell has more than `rank` points
    found = 2**31, 0
    for cell in np.argsort(assured, kind="stable"):
        if assured[cell] > found[0]:
            break
        near = ordered[(cells.high[cell] >= assured[cell]).repeat(counts)]
        found = min(found, *weakest(cells.members[cell], near))
    return found[1]
