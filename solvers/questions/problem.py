"""A problem is a question about one instance."""

from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from solvers.basics.errors import CheckError, InputError, quote
from solvers.instances.base import Indices, Instance, Weights
from solvers.questions.closing import Closing
from solvers.questions.question import Question

Score = int
"""An edge's weight, negated for bottleneck, so that larger is always better."""


@dataclass(frozen=True)
class Problem(Question):
    instance: Instance

    @classmethod
    def of(
        cls,
        instance: Instance,
        objective: str,
        path: bool,
        start: Any = None,
        end: Any = None,
        window: int = 1,
    ) -> Self:
        """Make a problem of a public function's arguments, or refuse them."""
        question = Question.asking(objective, path, window)
        return cls.about(instance, replace(question, start=start, end=end))

    @classmethod
    def about(cls, instance: Instance, question: Question) -> Self:
        """Put a question to an instance. Its ends are taken as `score` takes a tour's points."""
        if not isinstance(instance, Instance):
            raise InputError("this takes an instance: use Lattice, Points, Matrix or from_networkx")
        if question.end is not None and not question.path:
            raise InputError("--end goes with --path: a closed tour has no end")
        if question.has_window and instance.directed:
            raise InputError(
                f"a window above 1 needs the same length both ways, and {instance.name} is directed"
            )
        first = _point(instance, question.start, "start")
        last = _point(instance, question.end, "end")
        if first is not None and first == last:
            raise InputError(
                f"the start and the end are the same point, {instance.name_of(first)}; "
                "for a tour that returns there, leave out --path and --end"
            )
        return cls(instance, **replace(question, start=first, end=last).terms)

    @cached_property
    def closing(self) -> Closing:
        ends = (self.start, self.end) if self.path else ()
        return Closing(self.size, self.instance.directed, self.path, *ends)

    def same_as(self, other: "Problem") -> bool:
        """Whether both have the same tours at the same values."""
        is_same_question = (self.columns, self.closing) == (other.columns, other.closing)
        return is_same_question and self.instance.same_as(other.instance)

    @property
    def size(self) -> int:
        return self.instance.size

    @property
    def sign(self) -> int:
        return self.objective.sign

    @property
    def in_words(self) -> str:
        return f"{self.title} {self.ends_in_words}".rstrip()

    @property
    def ends_in_words(self) -> str:
        """Such as "from 2,3 to 1,1"; empty if neither is fixed."""
        ends = {"from": self.closing.start, "to": self.closing.end}
        name_of = self.instance.name_of
        return " ".join(f"{word} {name_of(p)}" for word, p in ends.items() if p is not None)

    def scores(self, tails: Indices, heads: Indices) -> Weights:
        weights = self.instance.weights(tails, heads)
        return weights if self.sign > 0 else -weights

    def estimates(self, tails: Indices, heads: Indices) -> Weights:
        return self.sign * self.instance.estimates(tails, heads).astype(np.int32, copy=False)

    def exceeds(self, tails: Indices, heads: Indices, limit: Score) -> NDArray[np.bool_]:
        """Return `scores(tails, heads) > limit`."""
        if self.sign > 0:
            return self.instance.exceeds(tails, heads, limit)
        return ~self.instance.exceeds(tails, heads, -limit - 1)

    def measure(self, score: Score) -> Fraction:
        """Return the exact length of an edge with this score, squared if the instance's are."""
        return self.instance.measure(self.sign * score)

    def score_at_most(self, length: Fraction) -> Score:
        """Return the greatest score whose edges are no better than this length, by bisection."""
        low, high = sorted([0, self.sign * self.instance.ceiling])
        low -= 1  # every edge may be better
        while low < high:
            middle = (low + high + 1) // 2
            if self.beats(self.measure(middle), length):
                high = middle - 1
            else:
                low = middle
        return low

    def beats(self, one: Fraction, other: Fraction) -> bool:
        """Whether one length is strictly better than the other."""
        return self.sign * one > self.sign * other


def _point(instance: Instance, given: Any, role: str) -> int | None:
    """Take a point as `score` takes those of a tour."""
    if given is None:
        return None
    try:
        points = instance.as_indices([given])
    except CheckError as error:
        raise InputError(f"the {role}: {error}") from None
    if points.shape != (1,) or points.dtype.kind not in "iu" or not 0 <= points[0] < instance.size:
        raise InputError(f"the {role} {quote(given)} is no index from 0 to {instance.size - 1}")
    return int(points[0])
