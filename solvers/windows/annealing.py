"""One descent through the levels, from a random order of the coarsest to an order of all points."""

from itertools import pairwise

from numpy.random import Generator

from solvers.instances.base import Indices
from solvers.questions.problem import Score
from solvers.running.clock import Clock
from solvers.running.pool import in_child
from solvers.windows.calls import relax, tighten
from solvers.windows.levels import TrimmedLevel

_FEWEST_SWEEPS = 2  # tries for each point of a level


class Annealing:
    """Its work is counted in tries of a move. No tour needs to score above the `bound`."""

    def __init__(self, levels: list[TrimmedLevel], random: Generator, clock: Clock) -> None:
        self._levels = levels
        self._finest = levels[-1]
        self._random = random
        self._clock = clock

    def anneal(self, bound: Score, tries: int) -> Indices:
        """Return a new tour. Half of the tries go to the levels, and half to its closest pairs."""
        coarsest = self._levels[0]
        tries_per_level = tries // (2 * len(self._levels))
        order = self._random.permutation(coarsest.size)
        order, target = self._relax(coarsest, order, coarsest.length_of(bound), tries_per_level)
        for coarser, level in pairwise(self._levels):
            inherited = level.inherit(coarser, order)
            order, target = self._relax(level, inherited, target, tries_per_level)
        return self._tighten(order, bound, tries // 2)

    def improve(self, tour: Indices, bound: Score, tries: int) -> Indices:
        """Work on the closest pairs of any tour."""
        return self._tighten(self._finest.order_of(tour), bound, tries)

    def _relax(
        self, level: TrimmedLevel, order: Indices, target: float, tries: int
    ) -> tuple[Indices, float]:
        tries = max(tries, _FEWEST_SWEEPS * level.size)
        order = level.with_fixed_ends(order)
        return in_child(self._clock, relax, level.ground, order, target, tries, self._seed())

    def _tighten(self, order: Indices, bound: Score, tries: int) -> Indices:
        ground, ceiling = self._finest.ground, self._finest.length_of(bound)
        order = in_child(self._clock, tighten, ground, order, ceiling, tries, self._seed())
        return self._finest.points[order]

    def _seed(self) -> int:
        return int(self._random.integers(2**63))
