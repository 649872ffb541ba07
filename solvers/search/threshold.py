"""Threshold search: the optimum is the best score whose graph still has a Hamiltonian cycle."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import partial
from itertools import compress, count

import numpy as np

from solvers.checker import edge_scores, worst_score
from solvers.errors import CheckError, SolverError
from solvers.problem import Problem
from solvers.result import Certificate, Counting, Proof, Separator, SolverProof
from solvers.search import rows
from solvers.search.backend import Arc, Attempt, Backend
from solvers.search.clock import Clock, OutOfTimeError
from solvers.search.graph import Graph
from solvers.search.guard import degree_bound, edges_needed, starved_point
from solvers.search.ranking import best_below, weakest_point, worst_from
from solvers.search.schedule import Schedule
from solvers.search.scores import Scores
from solvers.search.start import good_tour
from solvers.search.stretch import stretch


class Search:
    """The best tour, its score `value`, a `bound` on all scores, and the `proof` of that bound.

    All four are valid at every moment, so the search may be stopped at any.
    """

    def __init__(self, problem: Problem, seed: int) -> None:
        self._problem, self._seed, self._has_guessed = problem, seed, False
        self._is_large = problem.size > rows.LISTED
        self.tour = list(range(problem.size))
        self.value = worst_score(self._problem, self.tour)
        self.proof: Proof
        self.bound, self.proof = degree_bound(problem, 0)

    @property
    def certificate(self) -> Certificate | None:
        """The proof of the bound, unless it is a solver's word."""
        return None if isinstance(self.proof, SolverProof) else self.proof

    def run(self, backend: Backend, clock: Clock, moved: Callable[[], None]) -> None:
        """Close the gap between value and bound, or as much of it as the clock allows."""
        moved()
        if self._is_large:
            self.guess(clock)
        with suppress(OutOfTimeError):
            scores = Scores(self._problem, clock)
            self._guard(weakest_point(scores, edges_needed(self._problem)))
            for effort in count():
                if self.value >= self.bound:
                    break
                self._narrow(scores, backend, Attempt(effort, self._seed, clock), moved)
            if backend.certify and not self.certificate:
                certificate = backend.certify(self._closed(scores.graph(self.bound + 1)), clock)
                self.proof = self._real(certificate or self.proof)
        self.guess(clock)

    def guess(self, clock: Clock) -> None:
        """Take the heuristic's tour if it is better. A small search needs it only if cut short."""
        if self.value < self.bound and not self._has_guessed:
            tour = good_tour(self._problem, self._seed, clock)
            self._has_guessed = True
            if worst_score(self._problem, tour) > self.value:
                self._accept(tour, self.value, "the heuristic")

    def _narrow(
        self, scores: Scores, backend: Backend, attempt: Attempt, moved: Callable[[], None]
    ) -> None:
        """Ask every question that is worth asking at one effort."""
        schedule = Schedule(attempt.effort)
        while True:
            moved()
            edges = edge_scores(self._problem, self.tour) if self._is_large else None
            threshold = schedule.next(self.value, self.bound, edges)
            if threshold is None:
                return
            bound = self.bound
            if not self._decide(scores, threshold, backend, attempt):
                below = best_below(scores, threshold, self.value)
                schedule.undecided(below, worst_from(scores, threshold, self.bound))
            elif self.bound < bound:
                schedule.refuted(self.proof)

    def _decide(self, scores: Scores, threshold: int, backend: Backend, attempt: Attempt) -> bool:
        graph = scores.graph(threshold)
        point = starved_point(self._problem, graph) if graph.is_listed else None
        if point is not None:
            self._guard(point)
            return True
        tour = self.tour + [self._problem.size] * self._problem.path
        attempt = replace(attempt, tour=tour, lacking=partial(self._below, threshold))
        answer = backend.decide(self._closed(graph), attempt)
        if answer is None:
            return False
        if isinstance(answer, Proof):
            proof = self._real(answer)
            further = stretch(scores, graph, proof, self.value)
            if not further or further[0] >= threshold:
                further = best_below(scores, threshold, self.value), proof
            self.bound, self.proof = further
        else:
            self._accept(list(answer), threshold, backend.name)
        return True

    def _closed(self, graph: Graph) -> Graph:
        return graph.with_hub() if self._problem.path else graph

    def _below(self, threshold: int, arcs: list[Arc]) -> list[Arc]:
        tails, heads = np.array(arcs, np.intp).reshape(-1, 2).T
        last = self._problem.size - 1  # after which comes the hub
        good = self._problem.exceeds(tails.clip(0, last), heads.clip(0, last), threshold - 1)
        return list(compress(arcs, (~good & (tails <= last) & (heads <= last)).tolist()))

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
