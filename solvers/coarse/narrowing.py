"""The search on one level: thresholds between its best tour and its ceiling, until they are close.

Every try starts from the flow of the one before, whether that was full or not.
"""

import numpy as np

from solvers.backends.child import in_child
from solvers.clock import Clock
from solvers.coarse.levels import Level
from solvers.coarse.questions import try_threshold, weakest_point
from solvers.coarse.space import Cut, Tour, successors_along

# In spacings of the level:
_TOLERANCE = 0.15  # closer than this, the next level gains nothing from the work
_FIRST_STEP = 0.7  # below the coarser level's merit: a level reaches that with little work

_CUTS_TRUSTED = 6  # so many ceilings are aimed at; most are tight, but some fall in tiny steps


class Narrowing:
    def __init__(self, level: Level, start: Tour, cut: Cut | None, seed: int, clock: Clock) -> None:
        """The tour and the cut are inherited. The tour still has the merit that it had before."""
        self.level = level
        self.tour = Tour(start.points, -np.inf)
        self.cut = cut
        self.weakest_point, weakest_merit = in_child(clock, weakest_point, level.space)
        self.ceiling = min(weakest_merit, cut.ceiling if cut else np.inf)
        """The cut's or the weakest point's, or else a threshold at which cycles would not join."""

        self._seed = seed
        self._clock = clock
        self._successors = successors_along(start.points)
        self._tolerance = _TOLERANCE * level.spacing
        self._trust = _CUTS_TRUSTED
        self._stride = _FIRST_STEP * level.spacing
        self._venture = start.merit - self._stride
        """The most that is tried next, since a flow far above the optimum is costly to undo."""

    @property
    def is_done(self) -> bool:
        return self.tour.merit >= self.ceiling - self._tolerance

    def step(self) -> Tour | Cut:
        """Try the next threshold."""
        bisects = self._trust <= 0 and self.tour.merit > -np.inf
        aim = (self.tour.merit + self.ceiling) / 2 if bisects else self.ceiling - self._tolerance
        threshold = min(aim, self._venture)
        outcome = self.attempt(threshold)
        if isinstance(outcome, Cut):
            self.cut, self.ceiling = outcome, outcome.ceiling
            self._trust -= 1
            return outcome
        self.tour = max(self.tour, outcome, key=lambda tour: tour.merit)
        if outcome.merit < threshold:
            self.ceiling, self._trust = threshold, 0
        else:
            self._stride *= 2
            self._venture = outcome.merit + self._stride
        return outcome

    def attempt(self, threshold: float) -> Tour | Cut:
        self._seed += 1  # so that a second try at a threshold may go better
        outcome, self._successors = in_child(
            self._clock, try_threshold, self.level.space, self._successors, threshold, self._seed
        )
        return outcome
