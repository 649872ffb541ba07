"""Which threshold to ask about next. Any choice is right; a good one saves questions.

The optimum lies above the best tour's value and at most at the bound. Plain bisection would waste
what is known of it: bounds tend to be tight, or nearly so.
"""

from collections import Counter
from typing import NamedTuple

from solvers.questions.problem import Score
from solvers.questions.proofs import (
    Counting,
    Crowd,
    Proof,
    Separator,
    SolverProof,
    Subtour,
    Triangle,
    unknown_kind,
)

# The other questions lie below the bound by 1/64, 1/8 and from there on half of the gap.
_STEPS_DOWN = 64, 8


class Undecided(NamedTuple):
    """The thresholds above `low` and up to `high`. They all give one graph, which stayed open."""

    low: Score
    high: Score


class Schedule:
    """The questions at one effort."""

    def __init__(self, effort: int) -> None:
        self._steps_down = [] if effort else list(_STEPS_DOWN)  # later efforts only bisect
        self._trusts_bound = True
        self._has_asked_bound = False  # in the last question
        self._refutations = Counter[str]()
        self._undecided: list[Undecided] = []

    def note_undecided(self, thresholds: Undecided) -> None:
        self._undecided.append(thresholds)

    def note_refuted(self, proof: Proof) -> None:
        if isinstance(proof, Triangle | SolverProof) and self._has_asked_bound:
            return  # it cannot be strengthened, so the bound came down by just one length
        self._refutations[proof.kind] += 1
        self._trusts_bound = self._refutations[proof.kind] <= _times_trusted(proof)

    def next(self, value: Score, bound: Score) -> Score | None:
        """Return a threshold, or None if none is left."""
        if value >= bound:
            return None
        undecided = [span for span in self._undecided if value < span.high and span.low < bound]
        highest_asked = max((span.high for span in undecided), default=value)
        self._has_asked_bound = self._trusts_bound and highest_asked < bound
        if highest_asked >= bound:
            return _midway(value, min(span.low for span in undecided))
        if self._trusts_bound:
            self._trusts_bound = False
            return bound
        divisor = self._steps_down.pop(0) if self._steps_down else 2
        return bound - (bound - highest_asked - 1) // divisor


def _times_trusted(proof: Proof) -> int:
    """A strengthened certificate leaves a bound that is often the optimum, so that is tried next.
    So does any other refutation of a lower threshold, if the lengths near it are few.

    But bounds that keep failing come down in tiny steps, so each kind is trusted only so often.
    """
    match proof:
        case Counting():
            return 8
        case Subtour():
            return 4
        case Separator() | Triangle() | SolverProof():
            return 2
        case Crowd():
            return 0
    unknown_kind(proof)


def _midway(value: Score, highest: Score) -> Score | None:
    """Return the middle of the thresholds above the value and up to the highest, if any."""
    return (value + highest + 1) // 2 if value < highest else None
