"""The graph of the edges that score above a limit, and of those that close a path.

It may have 10¹² edges, so it is never stored. Each question about it is answered by measuring the
pairs of points that `boxes` does not rule out, a block at a time.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np

from solvers.checker import boxes
from solvers.checker.boxes import Flags, Interest
from solvers.instances.base import Indices
from solvers.questions.problem import Problem, Score

Relation = Callable[[Indices, Indices], Flags]
"""Maps some points and some others to a table that says which is related to which."""


@dataclass(frozen=True)
class BetterEdges:
    problem: Problem
    limit: Score

    @property
    def size(self) -> int:
        """The points of the instance, and those added by `closing`."""
        return self.problem.closing.closed_size

    @property
    def directed(self) -> bool:
        return self.problem.instance.directed

    def leads_to(self, tails: Indices, heads: Indices) -> Flags:
        """Return a table that says which tail has an edge to which head."""
        is_own_tail, is_own_head = tails < self.problem.size, heads < self.problem.size
        if is_own_tail.all() and is_own_head.all():
            is_better = self.problem.exceeds(tails[:, None], heads, self.limit)
            return np.asarray(is_better & (tails[:, None] != heads))
        table = self.problem.closing.joins(tails[:, None], heads)
        if is_own_tail.any() and is_own_head.any():
            own_pairs = np.ix_(is_own_tail, is_own_head)
            table[own_pairs] = self.leads_to(tails[is_own_tail], heads[is_own_head])
        return table

    def comes_from(self, heads: Indices, tails: Indices) -> Flags:
        return self.leads_to(tails, heads).T

    def touches(self, these: Indices, those: Indices) -> Flags:
        """Return which of these have an edge to or from which of those."""
        if not self.directed:
            return self.leads_to(these, those)
        return self.leads_to(these, those) | self.comes_from(these, those)

    def blocks(
        self, points: Indices, others: Indices, matters: Interest | None = None
    ) -> Iterator[tuple[Indices, Indices]]:
        """Yield blocks that hold, once each, all edges between the two sets that matter."""
        is_own_point, is_own_other = points < self.problem.size, others < self.problem.size
        own_points, own_others = points[is_own_point], others[is_own_other]
        # An added point has no place, so no box rules out any of its pairs.
        if not is_own_point.all():
            yield points[~is_own_point], others
        if not is_own_other.all():
            yield own_points, others[~is_own_other]
        yield from boxes.blocks(self.problem, self.limit, own_points, own_others, matters)

    def count(self, tails: Indices, heads: Indices, *, enough: int) -> int:
        """Count the edges from tails to heads. The count may stop once there are enough."""
        total = 0
        for some_heads, some_tails in self.blocks(heads, tails):
            if total >= enough:
                break
            total += int(self.leads_to(some_tails, some_heads).sum())
        return total

    def are_next_to(self, relation: Relation, sources: Indices, points: Indices) -> Flags:
        """Return for each of the points whether some source is related to it."""
        is_found = np.zeros(self.size, np.bool_)

        def is_still_sought(some: Indices, _: Indices) -> Flags:
            return ~is_found[some]

        for some, some_sources in self.blocks(points, sources, is_still_sought):
            is_found[some] |= relation(some_sources, some).any(axis=0)
        return is_found[points]

    def reach(self, relation: Relation, points: Indices) -> tuple[Indices, Indices]:
        """Return those of the points that the first reaches through them, and the others."""
        frontiers = [points[:1]]  # of a breadth-first search
        unreached = points[1:]
        while len(frontiers[-1]) and len(unreached):
            is_reached = self.are_next_to(relation, frontiers[-1], unreached)
            frontiers.append(unreached[is_reached])
            unreached = unreached[~is_reached]
        return np.concatenate(frontiers), unreached
