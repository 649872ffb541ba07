"""Which threshold to ask about next. Any choice is right; a good one saves questions.

The optimum lies above the best tour's value and at most at the bound. Plain bisection would waste
what is known of it: bounds tend to be tight, or nearly so.
"""

from collections import Counter
from typing import NamedTuple

import numpy as np

from solvers.instances.base import Weights
from solvers.problem import Score
from solvers.result import Counting, Proof, Separator

# A stretched certificate leaves a bound that is often the optimum, so it is asked about at once.
# But bounds that keep failing come down in tiny steps, so each kind is trusted only so often.
_TIMES_TRUSTED = {Counting.kind: 8, Separator.kind: 2}

# The work on a large graph grows with the edges that the best tour loses. So the first questions
# give up only these shares of them.
_MODEST_SHARES = 0.001, 0.06, 0.18, 0.54
_LEAST_GAIN = 100  # such a question must promise a hundredth of the value to be worth asking

# Then the questions lie below the bound by 1/64, 1/8 and from there on half of the gap.
_STEPS_DOWN = 64, 8


class Undecided(NamedTuple):
    """The thresholds above `low` and up to `high`. They all give one graph, which stayed open."""

    low: Score
    high: Score


class Schedule:
    """The questions at one effort."""

    def __init__(self, effort: int) -> None:
        self._modest_shares = list(_MODEST_SHARES)
        self._steps_down = [] if effort else list(_STEPS_DOWN)  # later efforts only bisect
        self._trusts_bound = True
        self._refutations = Counter[str]()
        self._undecided: list[Undecided] = []

    def note_undecided(self, thresholds: Undecided) -> None:
        self._undecided.append(thresholds)

    def note_refuted(self, proof: Proof) -> None:
        self._refutations[proof.kind] += 1
        self._trusts_bound = self._refutations[proof.kind] <= _TIMES_TRUSTED.get(proof.kind, 0)

    def next(self, value: Score, bound: Score, tour_scores: Weights | None) -> Score | None:
        """Return a threshold, or None if none is left. Give `tour_scores` on large graphs."""
        if value >= bound:
            return None
        undecided = [span for span in self._undecided if value < span.high and span.low < bound]
        highest_asked = max((span.high for span in undecided), default=value)
        if highest_asked >= bound:
            return _midway(value, min(span.low for span in undecided))
        has_met_resistance = bool(undecided or self._refutations)
        if tour_scores is not None and not has_met_resistance:
            modest = self._modest_threshold(value, bound, tour_scores)
            if modest is not None:
                return modest
        if self._trusts_bound:
            self._trusts_bound = False
            return bound
        divisor = self._steps_down.pop(0) if self._steps_down else 2
        return bound - (bound - highest_asked - 1) // divisor

    def _modest_threshold(self, value: Score, bound: Score, tour_scores: Weights) -> Score | None:
        while self._modest_shares:
            given_up = int(self._modest_shares.pop(0) * len(tour_scores))
            threshold = int(np.sort(tour_scores)[given_up])
            if value + abs(value) // _LEAST_GAIN < threshold < bound:
                return threshold
        return None


def _midway(value: Score, highest: Score) -> Score | None:
    """Return the middle of the thresholds above the value and up to the highest, if any."""
    return (value + highest + 1) // 2 if value < highest else None
