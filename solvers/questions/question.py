"""What is asked, whatever the instance: how an order is valued, and how the question is named.

Problems, results, the names of records, the tables and the command line all take their fields
from here. CONTRIBUTING.md says how to add one.
"""

from dataclasses import dataclass, fields
from enum import StrEnum
from typing import Any, Self

import numpy as np

from solvers.basics import limits
from solvers.basics.arguments import flag, one_of, whole_number, wrong
from solvers.basics.errors import InputError
from solvers.instances.base import Indices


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
        return cls(one_of(name, tuple(cls), "the objective"))


def as_window(given: object) -> int:
    window = whole_number(given, "the window")
    if not 1 <= window <= limits.WINDOW:
        raise wrong("the window", f"a whole number from 1 to {limits.WINDOW}", window)
    return window


@dataclass(frozen=True, kw_only=True)
class Question:
    objective: Objective = Objective.SCATTER
    path: bool = False
    start: int | None = None
    """The point at which a path must start, if any. A closed tour is only written from there."""

    end: int | None = None
    window: int = 1
    """An order is valued by all pairs of points that are at most so many steps apart."""

    @staticmethod
    def asking(objective: str, path: bool, window: int = 1) -> "Question":
        """Make a question of a public function's arguments, or refuse them."""
        question = Question(
            objective=Objective.named(objective),
            path=flag(path, "path"),
            window=as_window(window),
        )
        if question.has_window and question.objective is not Objective.SCATTER:
            raise InputError(f"a window above 1 goes with scatter, not with {question.objective}")
        return question

    @property
    def has_window(self) -> bool:
        """Whether points count that are not consecutive."""
        return self.window > 1

    def lags(self, size: int) -> range:
        """Return the numbers of steps between the points that count, in an order of this size."""
        farthest = size - 1 if self.path else size // 2  # beyond, a tour is nearer the other way
        return range(1, min(self.window, farthest) + 1)

    def steps(self, order: Indices, lag: int = 1) -> tuple[Indices, Indices]:
        """Return the tails and the heads of the pairs that are so many steps apart."""
        if self.path:  # it does not go round the end
            return order[:-lag], order[lag:]
        return order, np.roll(order, -lag)

    def most_in_a_crowd(self, size: int) -> int:
        """Return how many points of an order of this size can be out of each other's windows."""
        round_size = self.window + 1  # a point, and those after it that it keeps free
        if self.path:  # the last one keeps none free
            return 1 + (size - 1) // round_size
        return max(1, size // round_size)

    @property
    def terms(self) -> dict[str, Any]:
        """All that is asked, as keywords for a `Problem` or a `Result`."""
        return {field.name: getattr(self, field.name) for field in fields(Question)}

    @property
    def columns(self) -> dict[str, Any]:
        """The question in a table or in JSON, but for the ends, which an instance has to name."""
        return {"objective": self.objective.value, "path": self.path, "window": self.window}

    @property
    def suffix(self) -> str:
        """The question in the name of a file. The usual one has none."""
        objective = "" if self.objective == Objective.SCATTER else f"-{self.objective}"
        window = f"-window-{self.window}" if self.has_window else ""
        return objective + ("-path" if self.path else "") + window

    @property
    def title(self) -> str:
        window = f", window {self.window}" if self.has_window else ""
        return f"{self.objective}{window}, {'open path' if self.path else 'closed tour'}"

    @property
    def rank(self) -> tuple[object, ...]:
        """Tables put the usual question first."""
        return self.window, -self.objective.sign, self.path
