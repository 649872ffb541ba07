"""Threshold search: the optimum is the best score whose graph still has a Hamiltonian cycle."""

from collections.abc import Callable
from contextlib import suppress
from itertools import count

from solvers.checker import worst_score
from solvers.errors import CheckError, SolverError
from solvers.problem import Problem
from solvers.result import Counting, Proof, Separator
from solvers.search.backend import Attempt, Backend
from solvers.search.clock import Clock, OutOfTimeError
from solvers.search.guard import degree_bound, edges_needed, starved_point
from solvers.search.scores import Scores


class Search:
    """The best tour, its score `value`, a `bound` on all scores, and the `proof` of that bound.

    All four are valid at every moment, so the search may be stopped at any.
    """

    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self.tour = list(range(problem.size))
        self.value = worst_score(self._problem, self.tour)
        self.proof: Proof
        self.bound, self.proof = degree_bound(problem, 0)

    def run(self, backend: Backend, seed: int, clock: Clock, moved: Callable[[], None]) -> None:
        """Close the gap between value and bound, or as much of it as the clock allows."""
        with suppress(OutOfTimeError):
            moved()
            scores = Scores(self._problem, clock)
            self._guard(scores.weakest_point(edges_needed(self._problem)))
            for effort in count():
                if self.value >= self.bound:
                    return
                attempt = Attempt(effort, seed, clock)
                undecided: list[tuple[int, int]] = []
                for step in count():
                    moved()
                    threshold = self._next_threshold(undecided, step, effort)
                    if threshold is None:
                        break
                    if not self._decide(scores, threshold, backend, attempt):
                        below = scores.best_below(threshold, self.value)
                        undecided.append((below, scores.worst_from(threshold, self.bound)))

    def _next_threshold(
        self, undecided: list[tuple[int, int]], step: int, effort: int
    ) -> int | None:
        """Choose the next question at this effort, if one is still worth asking.

        Each entry of `undecided` is a half-open range of thresholds that all give one graph.
        """
        if self.value >= self.bound:
            return None
        walls = [(low, high) for low, high in undecided if self.value < high and low < self.bound]
        top = max((high for _, high in walls), default=self.value)
        if top < self.bound:
            # Bounds tend to be tight or nearly so: step down from the bound by growing shares.
            halvings = 1 if effort else max(1, 9 - 3 * step)
            return self.bound - ((self.bound - top - 1) >> halvings if step else 0)
        bottom = min(low for low, _ in walls)
        if self.value < bottom:
            return (self.value + bottom + 1) // 2
        return None

    def _decide(self, scores: Scores, threshold: int, backend: Backend, attempt: Attempt) -> bool:
        graph = scores.graph(threshold)
        point = starved_point(self._problem, graph)
        if point is not None:
            self._guard(point)
            return True
        answer = backend.decide(graph.with_hub() if self._problem.path else graph, attempt)
        if answer is None:
            return False
        if isinstance(answer, Proof):
            self.bound, self.proof = scores.best_below(threshold, self.value), self._real(answer)
        else:
            self._accept(list(answer), threshold, backend.name)
        return True

    def _guard(self, point: int) -> None:
        bound, proof = degree_bound(self._problem, point)
        if bound <= self.bound:
            self.bound, self.proof = bound, proof

    def _accept(self, tour: list[int], threshold: int, solver: str) -> None:
        hub = self._problem.size
        if self._problem.path and hub in tour:
            cut = tour.index(hub)
            tour = tour[cut + 1 :] + tour[:cut]
        try:
            value = worst_score(self._problem, tour)
        except CheckError as error:
            raise SolverError(f"{solver} gave a wrong answer: {error}") from None
        if value < threshold:
            raise SolverError(f"{solver} gave a tour with an edge that was not in its graph")
        if value > self.bound:
            raise SolverError(f"{solver} gave a tour at a threshold that it had refuted")
        self.tour, self.value = tour, value

    def _real(self, proof: Proof) -> Proof:
        """Drop the hub of an open path from a certificate; the checker allows for it."""

        def real(vertices: tuple[int, ...]) -> tuple[int, ...]:
            return tuple(sorted(v for v in vertices if v < self._problem.size))

        if isinstance(proof, Separator):
            return Separator(real(proof.points))
        if isinstance(proof, Counting):
            return Counting(real(proof.needy), real(proof.hubs))
        return proof
