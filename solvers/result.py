"""What a solve returns: a tour, a bound, and the reason why they meet if they do."""

from collections.abc import Hashable
from dataclasses import dataclass, field
from enum import StrEnum
from fractions import Fraction
from typing import ClassVar

from solvers.exact import to_number
from solvers.instances.base import Instance
from solvers.problem import Objective, Problem


class Status(StrEnum):
    OPTIMAL = "optimal"
    FEASIBLE = "feasible"


@dataclass(frozen=True)
class Separator:
    """Without these points, the strictly better edges leave too many components for a tour."""

    kind: ClassVar[str] = "separator"
    points: tuple[int, ...]


@dataclass(frozen=True)
class Counting:
    """The points of `needy` want more strictly better edges than `hubs` and the rest can give."""

    kind: ClassVar[str] = "counting"
    needy: tuple[int, ...]
    hubs: tuple[int, ...]


@dataclass(frozen=True)
class SolverProof:
    """A solver's word that the strictly better edges hold no tour. It cannot be re-checked."""

    kind: ClassVar[str] = "solver"
    by: str


Proof = Separator | Counting | SolverProof


@dataclass(frozen=True, kw_only=True)
class Result:
    """A tour of an instance, with its value and a bound that no tour beats.

    `tour` holds indices from 0. `exact_value` and `exact_bound` are squared lengths on lattices
    and point sets (where `instance.squared` is true), and plain lengths elsewhere.
    """

    instance: Instance
    objective: Objective = Objective.SCATTER
    path: bool = False
    tour: tuple[int, ...] = field(repr=False)
    exact_value: Fraction
    exact_bound: Fraction
    proof: Proof | None = field(repr=False)
    solver: str
    solver_version: str

    @property
    def problem(self) -> Problem:
        return Problem.of(self.instance, self.objective, self.path)

    @property
    def certified(self) -> bool:
        """Whether `check` re-derives that the tour is optimal."""
        return self.proof is not None and not isinstance(self.proof, SolverProof)

    @property
    def merit(self) -> tuple[object, ...]:
        """Of two results for one problem, the one to keep has the larger merit."""
        sign = self.problem.sign
        return bool(self.proof), sign * self.exact_value, -sign * self.exact_bound, self.certified

    @property
    def status(self) -> Status:
        return Status.FEASIBLE if self.proof is None else Status.OPTIMAL

    @property
    def value(self) -> int | float:
        """The length of the tour's worst edge, rounded for display."""
        return to_number(self.exact_value, root=self.instance.squared)

    @property
    def bound(self) -> int | float:
        """The bound as a length, rounded for display."""
        return to_number(self.exact_bound, root=self.instance.squared)

    @property
    def labels(self) -> list[Hashable]:
        """The tour in the instance's own terms: (row, col), ids, row numbers or nodes."""
        return self.instance.labels(self.tour)

    def summary(self) -> str:
        """Describe the result in a few lines."""
        return "\n".join(f"{name:<10} {text}" for name, text in self.describe().items())

    def describe(self) -> dict[str, str]:
        if self.proof is None:
            status = "feasible: not proved optimal"
        elif isinstance(self.proof, SolverProof):
            status = f"optimal, on the word of {self.proof.by}"
        else:
            status = f"optimal, by a {self.proof.kind} certificate"
        return {
            "instance": self.instance.describe(),
            **({"read as": self.instance.reading} if self.instance.reading else {}),
            "objective": self.problem.question,
            "status": status,
            "value": self.instance.show(self.exact_value),
            "bound": self.instance.show(self.exact_bound),
            "solver": f"{self.solver} {self.solver_version}",
        }
