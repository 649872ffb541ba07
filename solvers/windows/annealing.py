"""Multilevel annealing (Walshaw, 2002): from a random order of the coarsest level to all points."""

from itertools import pairwise

import numpy as np
from numpy.random import Generator

from solvers.basics.clock import Clock
from solvers.instances.base import Indices, Places
from solvers.processes.pool import in_child
from solvers.questions.problem import Score
from solvers.windows.levels import TrimmedLevel
from solvers.windows.schedules import reach, relax, tighten

_FOR_PARTS = 200_000  # iterations
_FEWEST_PASSES = 2  # iterations for each point of a level


class Annealing:
    """Its work is counted in iterations. No tour needs to score above the `bound`."""

    def __init__(self, levels: list[TrimmedLevel], random: Generator, clock: Clock) -> None:
        self._levels = levels
        self._finest = levels[-1]
        self._random = random
        self._clock = clock

    def anneal(self, bound: Score, iterations: int) -> Indices:
        """Return a new tour. The levels get half of the work, and so do its closest pairs."""
        coarsest = self._levels[0]
        iterations_per_level = iterations // (2 * len(self._levels))
        order = self._random.permutation(coarsest.size)
        order, target = self._relax(
            coarsest, order, coarsest.length_of(bound), iterations_per_level
        )
        for coarser, level in pairwise(self._levels):
            prolonged = level.prolong(coarser, order)
            order, target = self._relax(level, prolonged, target, iterations_per_level)
        return self._tighten(order, bound, iterations // 2)

    def improve(self, tour: Indices, bound: Score, iterations: int) -> Indices:
        """Work on the closest pairs of any tour."""
        return self._tighten(self._finest.order_of(tour), bound, iterations)

    def walk_to(self, threshold: Score, iterations: int) -> Indices:
        """Seek any tour of a threshold, from a random one. If that fails, the tour may be poor."""
        finest = self._finest
        target = finest.length_of(threshold)
        order = finest.with_fixed_ends(self._random.permutation(finest.size))
        order = in_child(
            self._clock, reach, finest.landscape, order, target, iterations, self._seed()
        )
        return finest.points[order]

    def order_of_parts(self, centres: Places) -> Indices:
        """Return a closed order of a few places, under the same window."""
        landscape = self._finest.landscape_of(centres)
        order, widest = np.arange(len(centres)), float(np.ptp(centres, axis=0).sum())
        return in_child(self._clock, tighten, landscape, order, widest, _FOR_PARTS, self._seed())

    def _relax(
        self, level: TrimmedLevel, order: Indices, target: float, iterations: int
    ) -> tuple[Indices, float]:
        iterations = max(iterations, _FEWEST_PASSES * level.size)
        order = level.with_fixed_ends(order)
        return in_child(
            self._clock, relax, level.landscape, order, target, iterations, self._seed()
        )

    def _tighten(self, order: Indices, bound: Score, iterations: int) -> Indices:
        landscape, bound_length = self._finest.landscape, self._finest.length_of(bound)
        order = in_child(
            self._clock, tighten, landscape, order, bound_length, iterations, self._seed()
        )
        return self._finest.points[order]

    def _seed(self) -> int:
        return int(self._random.integers(2**63))
