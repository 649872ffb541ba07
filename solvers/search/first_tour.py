"""A good tour at once, which proves nothing.

Give each point a successor. Two points swap their successors if the worse of their two edges gains
by it. Many such swaps at a time leave cycles of good edges. A swap between two cycles joins them,
so the same move then makes one tour, as in Karp's patching heuristic.
"""

from collections.abc import Iterator
from math import inf

import numpy as np

from solvers.clock import Clock
from solvers.instances.base import Indices, Weights
from solvers.problem import Problem
from solvers.scores.cells import split

_ROUNDS = 300  # by then, a round works on just a few edges
_LEAST_ROUNDS = 20  # done even when time is up, since the tour is poor before
_FIRST_SHARE = 0.5  # of the edges, worst first, that are worked on at the start
_SHRINKING = 0.97  # of that share from round to round, as ever fewer edges are bad
_FEWEST_EDGES = 8  # so that the last rounds still have work
_PARTNERS = 16  # tried for an edge at least: more cost more than another round does
_PAIRS_PER_LATE_ROUND = 4_000  # shared by the few edges of a late round, which are hard to mend
_JOINING_PAIRS = 8  # tried in a round for each point, as a poor join spoils the whole tour
_FEWEST_JOINING_POINTS = 500  # a small instance can afford as many tries as this one
_NO_GAIN = -(2**31) + 1  # below every estimate


def good_tour(problem: Problem, seed: int, clock: Clock) -> list[int]:
    cover = _Successors(problem, seed)
    late_pairs = min(problem.size // 4, _PAIRS_PER_LATE_ROUND)
    for number in _round_numbers(clock.remaining / 2):  # the search gets the other half
        edges = int(_FIRST_SHARE * _SHRINKING**number * problem.size) + _FEWEST_EDGES
        cover.improve(edges, partners=max(_PARTNERS, late_pairs // edges))
    while cover.join_cycles():
        pass
    return cover.tour()


def _round_numbers(seconds: float) -> Iterator[int]:
    """Count the rounds from 1. If time is short, skip some so as to get to the last ones."""
    budget = Clock(seconds)
    number = 0
    while number < _ROUNDS:
        if number >= _LEAST_ROUNDS and seconds < inf:
            if not budget.remaining:
                return
            share_used = 1 - budget.remaining / seconds
            number = max(number, int(_ROUNDS * share_used))
        number += 1
        yield number


class _Successors:
    """A successor for each point, which makes disjoint cycles through all of them."""

    def __init__(self, problem: Problem, seed: int) -> None:
        self._estimate = problem.estimates
        self._size = problem.size
        self._points = np.arange(problem.size)
        self._random = np.random.default_rng(seed)
        self._order = np.concatenate(split(problem.instance, most=16))  # neighbours here lie close
        self._place = np.argsort(self._order)
        wants_short_edges = problem.sign < 0
        start = self._order if wants_short_edges else self._random.permutation(self._order)
        self._next = np.empty_like(start)
        self._next[start] = np.roll(start, -1)
        self._scores = self._estimate(self._points, self._next)

    def improve(self, edges: int, partners: int) -> None:
        """Try some partners for each of the worst edges, and swap where that gains."""
        worst = self._worst_points(edges)
        partner, outcome = self._best_partners(worst, partners, group=self._points)
        gains = outcome > np.minimum(self._scores[worst], self._scores[partner])
        self._swap(worst[gains], partner[gains])

    def _worst_points(self, count: int) -> Indices:
        # With no two keys alike, every machine picks the same edges.
        keys = self._scores.astype(np.int64) * self._size + self._points
        lowest = np.partition(keys, min(count, self._size - 1))[:count]
        return np.asarray(np.sort(lowest) % self._size)

    def join_cycles(self) -> bool:
        """Join each cycle but the longest to another. Say whether there were several."""
        cycle = self._cycle_of_each_point()
        lengths = np.bincount(cycle)
        outside = np.flatnonzero(cycle != lengths.argmax())
        if not len(outside):
            return False
        odds = 1 / lengths[cycle[outside]]  # so each cycle gets about as many tries, however short
        tries = _JOINING_PAIRS * max(self._size, _FEWEST_JOINING_POINTS) // _PARTNERS
        points = self._random.choice(outside, tries, p=odds / odds.sum())
        partners, outcomes = self._best_partners(points, _PARTNERS, group=cycle)

        best_first = np.argsort(-outcomes, kind="stable")
        _, first_of_each_cycle = np.unique(cycle[points[best_first]], return_index=True)
        best = best_first[np.sort(first_of_each_cycle)]
        self._swap(*_joins_of_a_forest(points[best], partners[best], cycle))
        return True

    def _best_partners(
        self, points: Indices, count: int, group: Indices
    ) -> tuple[Indices, Weights]:
        """Return each point's best partner in another group, and the worse edge after a swap."""
        partners = self._draw_partners(points, count)
        point = points[:, None]
        own_next, partners_next = self._next[point], self._next[partners]
        outcomes = np.minimum(
            self._estimate(point, partners_next), self._estimate(partners, own_next)
        )
        makes_a_loop = (partners == own_next) | (partners_next == point)
        outcomes[makes_a_loop | (group[point] == group[partners])] = _NO_GAIN
        best = np.arange(len(points)), outcomes.argmax(axis=1)
        return partners[best], outcomes[best]

    def _draw_partners(self, points: Indices, count: int) -> Indices:
        """Draw edges at every scale of distance from each point's own, and return their tails."""
        shape = len(points), count
        steps = (self._size ** self._random.random(shape)).astype(np.intp)  # along `_order`
        steps *= self._random.integers(2, size=shape) * 2 - 1  # either way
        steps[:, ::4] = self._random.integers(self._size, size=steps[:, ::4].shape)  # anywhere

        # The tries take turns: from the edge's tail or head, to the partner's tail or head.
        turn = np.arange(count)
        origins = np.where(turn % 8 < 4, points[:, None], self._next[points, None])
        targets = self._order[(self._place[origins] + steps) % self._size]
        previous = np.empty_like(self._next)
        previous[self._next] = self._points
        return np.where(turn % 2, targets, previous[targets])

    def _swap(self, points: Indices, partners: Indices) -> None:
        """Make those swaps that share no point with an earlier one."""
        _, first_uses = np.unique(np.stack([points, partners], axis=1), return_index=True)
        is_first_use = np.zeros(2 * len(points), np.bool_)
        is_first_use[first_uses] = True
        is_free = is_first_use.reshape(-1, 2).all(axis=1)
        takers = np.concatenate([points[is_free], partners[is_free]])
        givers = np.concatenate([partners[is_free], points[is_free]])
        self._next[takers] = self._next[givers]
        self._scores[takers] = self._estimate(takers, self._next[takers])

    def _cycle_of_each_point(self) -> Indices:
        """Name each cycle by its least point, by pointer jumping: each step looks twice as far."""
        least = self._points
        ahead = self._next
        for _ in range(self._size.bit_length()):
            least = np.minimum(least, least[ahead])
            ahead = ahead[ahead]
        return least

    def tour(self) -> list[int]:
        """Return the cycle, with its worst edge as the closing one, which an open path drops."""
        following = self._next.tolist()
        tour = [following[self._scores.argmin()]]
        for _ in range(self._size - 1):
            tour.append(following[tour[-1]])
        return tour


def _joins_of_a_forest(
    points: Indices, partners: Indices, cycle: Indices
) -> tuple[Indices, Indices]:
    """Keep the swaps that still join two cycles after the earlier ones; others would split one."""
    joined_to: dict[int, int] = {}

    def root(number: int) -> int:
        while number in joined_to:
            number = joined_to[number]
        return number

    used: set[int] = set()
    kept = []
    for point, partner in zip(points.tolist(), partners.tolist(), strict=True):
        one, other = root(cycle[point]), root(cycle[partner])
        if one != other and used.isdisjoint((point, partner)):
            joined_to[one] = other
            used.update((point, partner))
            kept.append((point, partner))
    pairs = np.array(kept, np.intp).reshape(-1, 2)
    return pairs[:, 0], pairs[:, 1]
