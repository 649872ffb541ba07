"""What a solve returns: a tour, a bound, and the reason why they meet if they do."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field, replace
from enum import StrEnum
from fractions import Fraction
from typing import Any, Self

from solvers.exact.single import to_number
from solvers.instances.base import Instance
from solvers.questions import credit
from solvers.questions.gap import gap_between, show_gap
from solvers.questions.problem import Problem
from solvers.questions.proofs import Certificate, Proof, SolverProof, as_checkable
from solvers.questions.question import Question


class Status(StrEnum):
    OPTIMAL = "optimal"
    FEASIBLE = "feasible"


@dataclass(frozen=True, kw_only=True)
class Result(Question):
    """A tour of an instance, with its value and a bound that no tour beats.

    Each parameter is an attribute too. Making one checks nothing; `check` does.

    Parameters
    ----------
    objective : {"scatter", "bottleneck"}
        What the tour is valued by.
    path : bool
        Whether it is an open path, which does not return to its first point.
    start : int or None
        The fixed first point of a path, as an index.
    end : int or None
        Its fixed last point.
    window : int
        The window under which the value holds.
    instance : Instance
        The points and their lengths.
    tour : tuple of int
        The points in order, as indices from 0.
    exact_value : fractions.Fraction
        The value. It is squared if `instance.squared`, as for lattices and points.
    exact_bound : fractions.Fraction
        The bound, likewise.
    proof : certificate, SolverProof or None
        Why the tour is optimal. Its `kind` is "separator", "counting", "subtour", "crowd",
        "triangle" or "solver".
    solver : str
        The name of the solver that was asked, or of the construction.
    solver_version : str
        Its version.
    bound_proof : certificate or None
        If it is not optimal, why no tour beats the bound.
    tour_by : str
        What found the tour: the solver's name, or another, such as "fallback-heuristic".
    bound_by : str
        What proved the bound: the solver's name, or another, such as "degree-test". Both are empty
        in the results of releases that did not record them.
    finished : bool
        False if the solver stopped before it had done what was asked, as at a time limit.

    Attributes
    ----------
    status : {"optimal", "feasible"}
        It is "optimal" exactly if there is a proof.
    value, bound, gap : float
        Lengths, and their distance as a share of the value; rounded for display.
    labels : list
        The tour by the names of the points: (row, col), ids, row numbers from 1, or nodes.
    certified : bool
        Whether the tour is optimal by a certificate, and not only by a solver's report.

    Examples
    --------
    >>> from solvers import Lattice, solve
    >>> result = solve(Lattice((3, 4)))
    >>> result.exact_value, round(result.value, 3), result.certified
    (Fraction(5, 1), 2.236, True)
    """

    instance: Instance
    tour: tuple[int, ...] = field(repr=False)
    exact_value: Fraction
    exact_bound: Fraction
    proof: Proof | None = field(repr=False)
    solver: str
    solver_version: str
    bound_proof: Certificate | None = field(default=None, repr=False)
    """For a result that is not optimal: why no tour beats the bound, if that can be checked."""
    tour_by: str = ""
    bound_by: str = ""
    finished: bool = True

    @classmethod
    def of(cls, problem: Problem, tour: Sequence[int], **fields: Any) -> Self:
        """Return a problem's result. A closed tour is rotated to the start that was asked for."""
        points = tuple(tour)
        if problem.start is not None and not problem.path:
            first = points.index(problem.start)
            points = points[first:] + points[:first]
        question = replace(problem, start=problem.closing.start)  # a rotated tour has none
        return cls(instance=problem.instance, **question.terms, tour=points, **fields)

    @property
    def problem(self) -> Problem:
        return Problem.of(self.instance, **self.terms)

    @property
    def certificate(self) -> Certificate | None:
        """Why no tour beats the bound, if `check` can re-derive that."""
        return as_checkable(self.proof) or as_checkable(self.bound_proof)

    @property
    def certified(self) -> bool:
        """Whether `check` re-derives that the tour is optimal."""
        return as_checkable(self.proof) is not None

    @property
    def is_solvers_work(self) -> bool:
        """Whether the solver finished, and found the tour or proved the bound."""
        is_recorded = bool(self.tour_by or self.bound_by)
        has_contributed = self.solver in (self.tour_by, self.bound_by)
        return self.finished and (has_contributed or not is_recorded)

    @property
    def merit(self) -> tuple[object, ...]:
        """Of two results that do not contradict each other, the better has the larger one."""
        sign = self.problem.sign
        checkable = bool(self.certificate)
        figures = bool(self.proof), sign * self.exact_value, -sign * self.exact_bound
        own_sides = (self.tour_by, self.bound_by).count(self.solver)
        return *figures, self.finished, checkable, own_sides

    def refutes(self, other: "Result") -> bool:
        """Whether this tour beats the bound of another result for the same problem."""
        return self.problem.beats(self.exact_value, other.exact_bound)

    def supersedes(self, other: "Result") -> bool:
        """Whether this is the one to keep, of two results for the same problem."""
        return self.refutes(other) or (self.merit > other.merit and not other.refutes(self))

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
    def gap(self) -> float:
        """How far the bound is from the value, as a share of the value; rounded for display."""
        return gap_between(self.exact_value, self.exact_bound, squared=self.instance.squared)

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
            status = f"optimal, reported by {self.proof.by} without a certificate"
        else:
            status = f"optimal, by a {self.proof.kind} certificate"
        backing = f", by a {self.bound_proof.kind} certificate" if self.bound_proof else ""
        unfinished = "" if self.finished else ", which did not finish"
        return {
            "instance": self.instance.describe(),
            **({"read as": self.instance.reading} if self.instance.reading else {}),
            "objective": self.problem.in_words,
            "status": status,
            "value": self.instance.show(self.exact_value),
            "bound": self.instance.show(self.exact_bound) + backing,
            **({} if self.proof else {"gap": show_gap(self.gap)}),
            "solver": f"{self.solver} {self.solver_version}{unfinished}",
            **self.describe_other_authors(),
        }

    def describe_other_authors(self) -> dict[str, str]:
        """Name what found the tour or proved the bound, where that is not the solver."""
        authors = {"tour by": self.tour_by, "bound by": self.bound_by}
        return {
            role: credit.in_words(author)
            for role, author in authors.items()
            if author not in ("", self.solver)
        }


def refutation(result: Result, refuted: Result) -> str:
    """Say that a tour has shown an earlier claim to be false."""
    show = result.instance.show
    bound = show(refuted.exact_bound)
    claim = f"{bound} is optimal" if refuted.proof else f"no tour beats {bound}"
    return f"its claim that {claim} was false: a tour has {show(result.exact_value)}"
