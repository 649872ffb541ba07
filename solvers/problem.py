"""What is asked: an instance, an objective, and tour or path."""

from dataclasses import dataclass
from enum import StrEnum
from fractions import Fraction
from typing import Self

import numpy as np
from numpy.typing import NDArray

from solvers.errors import InputError, quote
from solvers.instances.base import Indices, Instance, Weights

Score = int
"""An edge's weight, negated for bottleneck, so that larger is always better."""


class Objective(StrEnum):
    SCATTER = "scatter"  # the shortest edge, as long as possible
    BOTTLENECK = "bottleneck"  # the longest edge, as short as possible

    @property
    def sign(self) -> int:
        """An edge is better than another if its weight times this is larger."""
        return 1 if self is Objective.SCATTER else -1

    @property
    def worst_edge(self) -> str:
        return "shortest edge" if self is Objective.SCATTER else "longest edge"

    @classmethod
    def named(cls, name: str) -> Self:
        if name not in tuple(cls):
            raise InputError(f"the objective is scatter or bottleneck, not {quote(name)}")
        return cls(name)


@dataclass(frozen=True)
class Problem:
    instance: Instance
    objective: Objective = Objective.SCATTER
    path: bool = False

    @classmethod
    def of(cls, instance: Instance, objective: str, path: bool) -> Self:
        """Make a problem of a public function's arguments, or refuse them."""
        if not isinstance(instance, Instance):
            raise InputError("this takes an instance: use Lattice, Points, Matrix or from_networkx")
        return cls(instance, Objective.named(objective), bool(path))

    @property
    def size(self) -> int:
        return self.instance.size

    @property
    def sign(self) -> int:
        return self.objective.sign

    @property
    def question(self) -> str:
        return f"{self.objective}, {'open path' if self.path else 'closed tour'}"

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
