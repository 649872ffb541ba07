"""The search on one level: thresholds between its best tour and its bound, until they are close.

The *bound* is a merit that no tour reaches beyond, by a shortage or by the weakest point. The
next threshold is chosen by three rules:

1. Aim just below the bound, since most are tight.
2. Bisect instead once several bounds have fallen, or once cycles would not join at a threshold.
   That is no proof, but nothing higher is tried.
3. Go only a step beyond the best tour, since a flow far above the optimum is costly to undo. The
   step doubles with each success.

Every try starts from the flow of the one before, whether that was full or not.
"""

import numpy as np

from solvers.basics.clock import Clock
from solvers.coarse.answers import Shortage, Tour, successors_along
from solvers.coarse.calls import try_threshold, weakest_point
from solvers.coarse.levels import ThresholdLevel
from solvers.processes.pool import in_child

# In spacings of the level:
_TOLERANCE = 0.15  # closer than this, the next level gains nothing from the work
_FIRST_STEP = 0.7  # below the coarser level's merit: a level reaches that with little work

_CEILINGS_AIMED_AT = 6  # some fall in tiny steps, and would take very many tries


class Narrowing:
    def __init__(
        self, level: ThresholdLevel, start: Tour, shortage: Shortage | None, seed: int, clock: Clock
    ) -> None:
        """The tour and the shortage are prolonged. The tour still has its merit from before."""
        self.level = level
        self.tour = Tour(start.points, -np.inf)
        self.shortage = shortage
        self.weakest_point, weakest_merit = in_child(clock, weakest_point, level.space)
        self.bound = min(weakest_merit, shortage.bound if shortage else np.inf)

        self._seed = seed
        self._clock = clock
        self._successors = successors_along(start.points)
        self._tolerance = _TOLERANCE * level.spacing
        self._fallen_ceilings = 0
        self._stuck_at = np.inf
        """The last threshold at which cycles would not join."""
        self._step = _FIRST_STEP * level.spacing
        self._within_a_step = start.merit - self._step

    @property
    def is_done(self) -> bool:
        return self.tour.merit >= self._top - self._tolerance

    @property
    def _top(self) -> float:
        return min(self.bound, self._stuck_at)

    def step(self) -> Tour | Shortage:
        """Try the next threshold."""
        threshold = min(self._aim(), self._within_a_step)
        outcome = self.attempt(threshold)
        if isinstance(outcome, Shortage):
            self.shortage, self.bound = outcome, outcome.bound
            self._fallen_ceilings += 1
            return outcome
        self.tour = max(self.tour, outcome, key=lambda tour: tour.merit)
        if outcome.merit < threshold:
            self._stuck_at = threshold
        else:
            self._step *= 2
            self._within_a_step = outcome.merit + self._step
        return outcome

    def _aim(self) -> float:
        doubts_the_top = self._fallen_ceilings >= _CEILINGS_AIMED_AT or self._stuck_at < np.inf
        has_a_tour = self.tour.merit > -np.inf
        if doubts_the_top and has_a_tour:
            return (self.tour.merit + self._top) / 2
        return self._top - self._tolerance

    def attempt(self, threshold: float) -> Tour | Shortage:
        self._seed += 1  # so that a second try at a threshold may go better
        outcome, self._successors = in_child(
            self._clock, try_threshold, self.level.space, self._successors, threshold, self._seed
        )
        return outcome
