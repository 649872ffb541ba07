"""The graph of the edges that score above a limit.

It may have 10¹⁰ edges, so it is never stored. Each question about it is answered by looking at the
pairs of points, a batch at a time. There is no mathematics here, only that batching.
"""

from collections import deque
from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from solvers.instances.base import Indices
from solvers.problem import Problem, Score

PAIRS_PER_BATCH = 1 << 16  # few enough for the processor's cache

Flags = NDArray[np.bool_]
Relation = Callable[[Indices, Indices], Flags]
"""Maps some points and some others to a table that says which is related to which."""

LoadTable = Callable[[Indices, slice], NDArray[np.int64]]
"""Maps tails and a range of heads to the table of the loads of the edges between them."""


@dataclass(frozen=True)
class BetterEdges:
    problem: Problem
    limit: Score

    @property
    def size(self) -> int:
        return self.problem.size

    @property
    def directed(self) -> bool:
        return self.problem.instance.directed

    def leads_to(self, tails: Indices, heads: Indices) -> Flags:
        """Return a table that says which tail has an edge to which head."""
        is_better = self.problem.exceeds(tails[:, None], heads, self.limit)
        return np.asarray(is_better & (tails[:, None] != heads))

    def comes_from(self, heads: Indices, tails: Indices) -> Flags:
        return self.leads_to(tails, heads).T

    def touches(self, these: Indices, those: Indices) -> Flags:
        """Return which of these have an edge to or from which of those."""
        if not self.directed:
            return self.leads_to(these, those)
        return self.leads_to(these, those) | self.comes_from(these, those)

    def count(self, tails: Indices, heads: Indices, *, enough: int) -> int:
        """Count the edges from tails to heads. The count may stop once there are enough."""
        total = 0
        for batch in _batches(tails, self.size):
            if total >= enough:
                break
            total += int(self.leads_to(batch, heads).sum())
        return total

    def total_positive_load(self, loads_between: LoadTable) -> int:
        """Add up the loads of those edges whose load is positive, each edge once."""
        points = np.arange(self.size)
        total = 0
        for tails in _batches(points, self.size):
            # An undirected edge is counted from its lower end, so earlier heads are done.
            first_head = 0 if self.directed else int(tails[0])
            loads = loads_between(tails, slice(first_head, self.size))
            # Most loads are not positive, and measuring an edge costs more than finding that.
            matters = np.flatnonzero(loads.max(axis=0) > 0)
            heads = first_head + matters
            loads = loads[:, matters]
            counts = self.leads_to(tails, heads) & (loads > 0)
            if not self.directed:
                counts &= tails[:, None] < heads
            total += int(loads[counts].sum())
        return total


def _batches(points: Indices, partners: int) -> Iterator[Indices]:
    count = max(1, PAIRS_PER_BATCH // partners)
    for first in range(0, len(points), count):
        yield points[first : first + count]


def reach(relation: Relation, points: Indices) -> tuple[Indices, Indices]:
    """Return those of the points that the first reaches through them, and the others."""
    found = [points[:1]]
    unreached = points[1:]
    waiting = deque(found)  # groups of found points, from which the search has yet to go on
    while waiting and len(unreached):
        group = waiting.popleft()
        count = max(1, PAIRS_PER_BATCH // len(unreached))
        is_reached = relation(group[:count], unreached).any(axis=0)
        # Points found together tend to reach the same others. So new ones go first, and the rest
        # of this group last.
        if is_reached.any():
            found.append(unreached[is_reached])
            waiting.appendleft(found[-1])
            unreached = unreached[~is_reached]
        if len(group) > count:
            waiting.append(group[count:])
    return np.concatenate(found), unreached
