"""A table's row: what the solvers found on one problem, held against all else that is known."""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from typing import Self

import weave
from experiments import theory
from solvers import CheckError, Lattice, Result
from solvers.questions import credit
from solvers.questions.problem import Problem


@dataclass(frozen=True)
class Row:
    """`best` and `bound` are the exact value and bound that the solvers reached together."""

    problem: Problem
    solvers: tuple[str, ...]
    """Those that finished, and found the tour or proved the bound."""
    best: Fraction | None
    bound: Fraction | None
    proof: str | None
    """The strongest kind among the proofs, if every solver has one."""
    constructions: Mapping[str, Fraction | None] = field(default_factory=dict)
    """The value of each of the user's constructions, or None where it gave no tour."""
    tour_by: tuple[str, ...] = ()
    """All that found a tour with the best value."""
    bound_by: tuple[str, ...] = ()
    """All that proved the bound."""

    @classmethod
    def of(cls, problem: Problem, results: Mapping[str, Result | None]) -> Self:
        found = {name: result for name, result in sorted(results.items()) if result is not None}
        if not found:
            return cls(problem, (), None, None, None)
        best, bound = best_value_and_bound(problem, found.values())
        certified_first = sorted(found.values(), key=lambda result: not result.certified)
        kinds = [result.proof.kind for result in certified_first if result.proof]
        return cls(
            problem,
            tuple(name for name, result in found.items() if result.is_solvers_work),
            best,
            bound,
            proof=kinds[0] if len(kinds) == len(results) else None,
            tour_by=_authors(r.tour_by for r in found.values() if r.exact_value == best),
            bound_by=_authors(r.bound_by for r in found.values() if r.exact_bound == bound),
        )

    @property
    def name(self) -> str:
        return self.problem.instance.name

    @property
    def grid(self) -> Lattice:
        assert isinstance(self.problem.instance, Lattice)
        return self.problem.instance

    @cached_property
    def paper_grid(self) -> tuple[int, int] | None:
        return theory.paper_grid(self.problem)

    @property
    def bound_under_window(self) -> Fraction | None:
        return self.bound if self.problem.has_window and not self.conflicts else None

    @property
    def agreed(self) -> Fraction | None:
        """The optimum that every solver proves, whatever theory has to say about it."""
        return self.best if self.proof and self.best == self.bound else None

    @cached_property
    def conflicts(self) -> list[str]:
        """Every tour that beats a bound, or formula that lies outside the solvers' range."""
        show = self.problem.instance.show
        return [
            f"{tour} has {show(value)}, but {source} allows only {show(bound)}"
            for tour, value in self._values()
            for source, bound in self._bounds()
            if value is not None and bound is not None and self.problem.beats(value, bound)
        ]

    def _values(self) -> Iterator[tuple[str, Fraction | None]]:
        yield "the solver's tour", self.best
        yield "the closed form", self.closed_form
        yield "Weave", self.weave
        yield "the best stride", self.stride
        yield from self.constructions.items()

    def _bounds(self) -> Iterator[tuple[str, Fraction | None]]:
        yield "the solver's bound", self.bound
        yield "the closed form", self.closed_form
        yield "the paper's bound", self.paper_bound

    @property
    def status(self) -> str:
        if self.conflicts:
            return "disputed"
        return "unsolved" if self.best is None else "feasible" if self.agreed is None else "optimal"

    @property
    def optimum(self) -> Fraction | None:
        return None if self.conflicts else self.agreed

    @cached_property
    def closed_form(self) -> Fraction | None:
        return theory.closed_form(self.problem)

    @property
    def paper_bound(self) -> Fraction | None:
        return Fraction(weave.paper_bound_squared(*self.paper_grid)) if self.paper_grid else None

    @cached_property
    def weave(self) -> Fraction | None:
        return self._measured(theory.weave_value)

    @cached_property
    def stride(self) -> Fraction | None:
        return self._measured(theory.stride_value)

    def _measured(self, value_on: Callable[[Problem], Fraction | None]) -> Fraction | None:
        try:
            return value_on(self.problem)
        except CheckError:  # the claims report a broken tour
            return None

    @property
    def suboptimal(self) -> bool:
        """Whether Weave, the stride or a user's construction falls short of a proved optimum."""
        values = {self.weave, self.stride, *self.constructions.values()} - {None}
        return self.optimum is not None and bool(values - {self.optimum})


def best_value_and_bound(
    problem: Problem, results: Collection[Result]
) -> tuple[Fraction, Fraction]:
    sign = problem.sign
    best = sign * max(sign * result.exact_value for result in results)
    bound = sign * min(sign * result.exact_bound for result in results)
    return best, bound


def _authors(names: Iterable[str]) -> tuple[str, ...]:
    """A solution that was handed in is named only if nobody else has the credit."""
    authors = set(names) - {""}
    return tuple(sorted(authors - {credit.INITIAL} or authors))
