"""What a search has established: its incumbent tour, its bound, and the proof of that bound."""

from collections.abc import Callable, Sequence
from fractions import Fraction

import numpy as np

from solvers.checker.tours import worst_score
from solvers.instances.base import Indices
from solvers.questions import credit
from solvers.questions.gap import is_within
from solvers.questions.problem import Problem, Score
from solvers.questions.proofs import (
    Certificate,
    Counting,
    Crowd,
    Proof,
    Separator,
    SolverProof,
    Subtour,
    Triangle,
    as_checkable,
    unknown_kind,
)
from solvers.questions.result import Result
from solvers.scores.estimates import Scores
from solvers.search.backend import Arcs, Backend, OwnSolver, StandardSolver
from solvers.search.degree_bound import degree_bound
from solvers.search.fitting import fit_ends
from solvers.search.strengthening import strengthen_counting

Progress = Callable[[Fraction, Fraction], None]


class SearchState:
    """The best `tour`, its score `value`, a `bound` on all scores, and the `proof` of that bound.

    All four are valid at every moment, so a search may be stopped at any. `tour_by` and `bound_by`
    say who did the work: the back end, or one of the names in `solvers.questions.credit`.
    """

    def __init__(
        self, problem: Problem, backend: Backend, gap: Fraction, progress: Progress | None
    ) -> None:
        self.problem = problem
        self._backend = backend
        self._gap = gap
        self._progress = progress
        self.tour = fit_ends(problem, np.arange(problem.size))
        self.value = worst_score(problem, self.tour)
        self.proof: Proof
        self.bound, self.proof = degree_bound(problem, 0)
        self.tour_by, self.bound_by = credit.INPUT_ORDER, credit.DEGREE_TEST

    @property
    def certificate(self) -> Certificate | None:
        """The proof of the bound, if it is a certificate."""
        return as_checkable(self.proof)

    @property
    def is_optimal(self) -> bool:
        return self.value >= self.bound

    @property
    def is_settled(self) -> bool:
        """Whether the tour is as close to the bound as was asked for."""
        if not self._gap:
            return self.is_optimal
        problem = self.problem
        return is_within(
            self._gap, problem, problem.measure(self.value), problem.measure(self.bound)
        )

    @property
    def _must_be_confirmed(self) -> bool:
        return self.is_optimal and isinstance(self._backend, StandardSolver)

    @property
    def lacks_solvers_tour(self) -> bool:
        """Whether the solver has yet to find an optimal tour. One that was handed in will do."""
        return self._must_be_confirmed and self.tour_by not in (self._backend.name, credit.INITIAL)

    @property
    def lacks_solvers_refutation(self) -> bool:
        """Whether the solver has yet to refute the threshold above the optimum."""
        return self._must_be_confirmed and self.bound_by != self._backend.name

    @property
    def is_finished(self) -> bool:
        return self.is_settled and not (self.lacks_solvers_tour or self.lacks_solvers_refutation)

    def leaves_open(self, threshold: Score) -> bool:
        """Whether it is still worth asking if some tour reaches a threshold."""
        return self.value < threshold <= self.bound and not self.is_settled

    def arcs(self) -> Arcs:
        """Return the edges of the closed tour, both ways if they have no direction."""
        tails, heads = self.tour, np.roll(self.tour, -1)
        if self.problem.instance.directed:
            return tails, heads
        return np.append(tails, heads), np.append(heads, tails)

    def report(self) -> None:
        if self._progress:
            self._progress(self.problem.measure(self.value), self.problem.measure(self.bound))

    def offer_tour(self, tour: Sequence[int] | Indices, by: str = credit.HEURISTIC) -> Score:
        """Give a tour the fixed ends, keep it if it is better, and return its score.

        Raise CheckError if it is no tour.
        """
        fitted = fit_ends(self.problem, tour)
        value = worst_score(self.problem, fitted)
        takes_a_tie = by in (self._backend.name, credit.INITIAL)
        if value > self.value or (value == self.value and takes_a_tie):
            self.tour, self.value, self.tour_by = fitted, value, by
            self.report()
        return value

    def offer_bound(self, bound: Score, proof: Proof, by: str) -> None:
        """Keep a bound if it is better. In a tie, keep a certificate, and the solver's credit."""
        if bound < self.bound:
            self.bound, self.proof, self.bound_by = bound, proof, by
            self.report()
        elif bound == self.bound:
            if as_checkable(proof) or not self.certificate:
                self.proof = proof
            if self.bound_by != self._backend.name:
                self.bound_by = by

    def bound_by_point(self, point: int) -> None:
        self.offer_bound(*degree_bound(self.problem, point), credit.DEGREE_TEST)

    def offer_counting(self, counting: Counting, scores: Scores) -> None:
        """Take the bound that any two sets give, on an instance without directions."""
        if proved := strengthen_counting(scores, counting, self.value):
            self.offer_bound(*proved, credit.MULTILEVEL)

    def as_result(self, *, finished: bool) -> Result:
        problem = self.problem
        proof = _in_short(self.proof, problem.closing.unnamed)
        return Result.of(
            problem,
            self.tour.tolist(),
            exact_value=problem.measure(self.value),
            exact_bound=problem.measure(self.bound),
            proof=proof if self.is_optimal else None,
            bound_proof=proof if self.certificate and not self.is_optimal else None,
            solver=self._backend.name,
            solver_version=self._backend.version,
            tour_by=self._credited(self.tour_by),
            bound_by=self._credited(self.bound_by),
            finished=finished,
        )

    def _credited(self, author: str) -> str:
        is_own_step = isinstance(self._backend, OwnSolver) and author in credit.SHARED_STEPS
        return self._backend.name if is_own_step else author


def _in_short(proof: Proof, unnamed: list[int]) -> Proof:
    """Leave out the added point that the checker puts in by itself."""

    def named(points: tuple[int, ...]) -> tuple[int, ...]:
        return tuple(sorted(point for point in points if point not in unnamed))

    match proof:
        case Separator():
            return Separator(named(proof.points))
        case Counting():
            return Counting(named(proof.needy), named(proof.hubs))
        case Subtour() | Crowd() | Triangle() | SolverProof():
            return proof
    unknown_kind(proof)
