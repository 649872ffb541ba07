"""A good tour at once, which proves nothing.

Two points swap their successors if the worse of their two edges gains by it. Many such swaps at a
time leave cycles of good edges, and the same swaps then join the cycles.
"""

from math import inf

import numpy as np

from solvers.instances.base import Indices
from solvers.problem import Problem
from solvers.search.cells import split
from solvers.search.clock import Clock

_PARTNERS = 16  # tried for each edge in a round, at least
_ROUNDS, _LEAST_ROUNDS = 300, 20  # the latter even when time is up
_JOINING_PAIRS = 8  # tried in a round, for each point


def good_tour(problem: Problem, seed: int, clock: Clock) -> list[int]:
    cover = _Cover(problem, seed)
    seconds, count = clock.remaining / 2, 0
    budget = Clock(seconds)
    while count < _ROUNDS and (count < _LEAST_ROUNDS or budget.remaining):
        if count >= _LEAST_ROUNDS and seconds < inf:  # skip rounds so as to get to the last ones
            count = max(count, int(_ROUNDS * (1 - budget.remaining / seconds)))
        count += 1
        # Ever fewer edges get the work, and at last a few get many partners each.
        edges = int(0.5 * 0.97**count * problem.size) + 8
        cover.improve(edges, max(_PARTNERS, min(problem.size // 4, 4_000) // edges))
    while cover.join():
        pass
    return cover.tour()


class _Cover:
    def __init__(self, problem: Problem, seed: int) -> None:
        self._score, self._size = problem.estimates, problem.size
        self._random = np.random.default_rng(seed)
        self._order = np.concatenate(split(problem.instance, 16))  # neighbours here lie close
        self._place = np.argsort(self._order)
        first = self._order if problem.sign < 0 else self._random.permutation(self._order)
        self._next = np.empty_like(first)
        self._next[first] = np.roll(first, -1)
        self._scores = self._score(np.arange(self._size), self._next)

    def improve(self, count: int, tries: int) -> None:
        # With no two keys alike, every machine picks the same edges.
        keys = self._scores.astype(np.int64) * self._size + np.arange(self._size)
        worst = np.sort(np.partition(keys, min(count, self._size - 1))[:count]) % self._size
        partners, gains = self._best_partners(worst, tries, np.arange(self._size))
        better = gains > np.minimum(self._scores[worst], self._scores[partners])
        self._swap(worst[better], partners[better])

    def join(self) -> bool:
        """Join each cycle but the longest to another, if it is not the only one."""
        cycle = self._cycles()
        sizes = np.bincount(cycle)
        outside = np.flatnonzero(cycle != sizes.argmax())
        if not len(outside):
            return False
        # Each cycle gets about the same number of tries, however short it is.
        odds = 1 / sizes[cycle[outside]]
        tries = _JOINING_PAIRS * max(self._size, 500) // _PARTNERS
        points = self._random.choice(outside, tries, p=odds / odds.sum())
        partners, gains = self._best_partners(points, _PARTNERS, cycle)
        order = np.argsort(-gains, kind="stable")
        best = order[np.sort(np.unique(cycle[points[order]], return_index=True)[1])]
        joined: dict[int, int] = {}

        def root(number: int) -> int:
            while number in joined:
                number = joined[number]
            return number

        busy: set[int] = set()
        chosen = []
        for a, b in zip(points[best].tolist(), partners[best].tolist(), strict=True):
            if (one := root(cycle[a])) != (other := root(cycle[b])) and not {a, b} & busy:
                joined[one] = other
                busy |= {a, b}
                chosen.append((a, b))
        self._swap(*np.array(chosen, np.intp).reshape(-1, 2).T)
        return True

    def _best_partners(self, points: Indices, count: int, part: Indices) -> tuple[Indices, Indices]:
        """Try partners of another part, at every scale of distance from either end of the edge."""
        shape = len(points), count
        steps = (self._size ** self._random.random(shape)).astype(np.intp)
        steps *= self._random.integers(2, size=shape) * 2 - 1
        steps[:, ::4] = self._random.integers(self._size, size=steps[:, ::4].shape)
        previous = np.empty_like(self._next)
        previous[self._next] = np.arange(self._size)
        a, after = points[:, None], self._next[points, None]
        near = self._order[
            (self._place[np.where(np.arange(count) % 8 < 4, a, after)] + steps) % self._size
        ]
        b = np.where(np.arange(count) % 2, near, previous[near])
        gains = np.minimum(self._score(a, self._next[b]), self._score(b, after))
        gains[(part[a] == part[b]) | (b == after) | (self._next[b] == a)] = -(2**31) + 1
        best = np.arange(len(points)), gains.argmax(axis=1)
        return b[best], gains[best]

    def _swap(self, a: Indices, b: Indices) -> None:
        """Make those swaps that share no point with an earlier one."""
        first = np.zeros(2 * len(a), np.bool_)
        first[np.unique(np.stack([a, b], axis=1), return_index=True)[1]] = True
        free = first.reshape(-1, 2).all(axis=1)
        both = np.concatenate([a[free], b[free]])
        self._next[both] = self._next[np.concatenate([b[free], a[free]])]
        self._scores[both] = self._score(both, self._next[both])

    def _cycles(self) -> Indices:
        """Name each point's cycle by its least point, doubling the distance looked at."""
        least, ahead = np.arange(self._size), self._next
        for _ in range(self._size.bit_length()):
            least, ahead = np.minimum(least, least[ahead]), ahead[ahead]
        return least

    def tour(self) -> list[int]:
        """Return the cycle, with its worst edge as the closing one, which an open path drops."""
        following = self._next.tolist()
        tour = [following[self._scores.argmin()]]
        for _ in range(self._size - 1):
            tour.append(following[tour[-1]])
        return tour
