"""Threshold search: the optimum is the best score whose graph still has a Hamiltonian cycle.

The graph of a threshold has the edges that score at least that much. A back end is asked about one
such graph at a time. A cycle raises the value, a refutation lowers the bound, and no answer changes
nothing. Thresholds that stay undecided are asked again at a higher effort, until the two meet.

An open path is sought as a tour through one more vertex, the hub, which is joined to all others.
"""

from collections.abc import Callable
from contextlib import suppress
from functools import partial
from itertools import compress

import numpy as np

from solvers.checker.tours import edge_scores, worst_score
from solvers.clock import Clock, OutOfTimeError
from solvers.errors import CheckError, SolverError
from solvers.graphs import neighbours
from solvers.graphs.graph import Arc, Graph
from solvers.problem import Problem, Score
from solvers.result import Certificate, Counting, Proof, Separator, SolverProof
from solvers.scores.estimates import Scores
from solvers.scores.ranking import best_below, weakest_point, worst_from
from solvers.search.backend import Attempt, Backend
from solvers.search.degree_bound import degree_bound, edges_needed, starved_point
from solvers.search.first_tour import good_tour
from solvers.search.schedule import Schedule, Undecided
from solvers.search.stretch import stretch


class Search:
    """The best tour, its score `value`, a `bound` on all scores, and the `proof` of that bound.

    All four are valid at every moment, so the search may be stopped at any.
    """

    def __init__(self, problem: Problem, backend: Backend, seed: int, clock: Clock) -> None:
        self._problem = problem
        self._backend = backend
        self._seed = seed
        self._clock = clock
        self._hub = problem.size
        self._is_large = problem.size > neighbours.LISTED
        self._has_guessed = False
        self.tour = list(range(problem.size))
        self.value = worst_score(problem, self.tour)
        self.proof: Proof
        self.bound, self.proof = degree_bound(problem, 0)

    @property
    def certificate(self) -> Certificate | None:
        """The proof of the bound, unless it is a solver's word."""
        return None if isinstance(self.proof, SolverProof) else self.proof

    def run(self, report: Callable[[], None]) -> None:
        """Close the gap between value and bound, or as much of it as the clock allows."""
        report()
        if self._is_large:
            self.guess(self._clock)
        with suppress(OutOfTimeError):
            scores = Scores(self._problem, self._clock)
            self._bound_by_point(weakest_point(scores, edges_needed(self._problem)))
            effort = 0
            while self.value < self.bound:
                self._narrow(scores, effort, report)
                effort += 1
            self._seek_certificate(scores)
        self.guess(self._clock)

    def guess(self, clock: Clock) -> None:
        """Take the heuristic's tour if it is better. A small search needs it only if cut short."""
        if self.value < self.bound and not self._has_guessed:
            tour = good_tour(self._problem, self._seed, clock)
            self._has_guessed = True
            if worst_score(self._problem, tour) > self.value:
                self._accept_tour(tour, self.value, "the heuristic")

    def _narrow(self, scores: Scores, effort: int, report: Callable[[], None]) -> None:
        """Ask every question that is worth asking at one effort."""
        schedule = Schedule(effort)
        while True:
            report()
            tour_scores = edge_scores(self._problem, self.tour) if self._is_large else None
            threshold = schedule.next(self.value, self.bound, tour_scores)
            if threshold is None:
                return
            old_bound = self.bound
            is_decided = self._ask(scores, threshold, effort)
            if not is_decided:
                below = best_below(scores, threshold, self.value)
                above = worst_from(scores, threshold, self.bound)
                schedule.note_undecided(Undecided(below, above))
            elif self.bound < old_bound:
                schedule.note_refuted(self.proof)

    def _ask(self, scores: Scores, threshold: Score, effort: int) -> bool:
        """Move the value up to the threshold, or the bound below it. Say whether either worked."""
        graph = scores.graph(threshold)
        starved = starved_point(self._problem, graph) if graph.is_listed else None
        if starved is not None:
            self._bound_by_point(starved)
            return True
        cycle = [*self.tour, self._hub] if self._problem.path else list(self.tour)
        lacking = partial(self._arcs_below, threshold)
        attempt = Attempt(effort, self._seed, self._clock, cycle, lacking)
        answer = self._backend.decide(self._closed(graph), attempt)
        if answer is None:
            return False
        if isinstance(answer, Proof):
            self._accept_proof(self._without_hub(answer), scores, graph, threshold)
        else:
            self._accept_tour(list(answer), threshold, self._backend.name)
        return True

    def _accept_proof(self, proof: Proof, scores: Scores, graph: Graph, threshold: Score) -> None:
        stretched = stretch(scores, graph, proof, self.value)
        if stretched and stretched[0] < threshold:
            self.bound, self.proof = stretched
        else:
            self.bound, self.proof = best_below(scores, threshold, self.value), proof

    def _accept_tour(self, tour: list[int], threshold: Score, author: str) -> None:
        if self._problem.path and self._hub in tour:
            cut = tour.index(self._hub)
            tour = tour[cut + 1 :] + tour[:cut]
        try:
            value = worst_score(self._problem, tour)
        except CheckError as error:
            raise SolverError(f"{author} gave a wrong answer: {error}") from None
        if value < threshold:
            raise SolverError(f"{author} gave a tour with an edge that was not in its graph")
        if value > self.bound:
            raise SolverError(f"{author} gave a tour at a threshold that it had refuted")
        self.tour, self.value = tour, value

    def _bound_by_point(self, point: int) -> None:
        bound, proof = degree_bound(self._problem, point)
        if bound <= self.bound:
            self.bound, self.proof = bound, proof

    def _seek_certificate(self, scores: Scores) -> None:
        """Replace a solver's word for the final bound by a certificate, if the back end can."""
        if self.certificate or not self._backend.certify:
            return
        graph = self._closed(scores.graph(self.bound + 1))
        if certificate := self._backend.certify(graph, self._clock):
            self.proof = self._without_hub(certificate)

    def _arcs_below(self, threshold: Score, arcs: list[Arc]) -> list[Arc]:
        real_arcs = [arc for arc in arcs if self._hub not in arc]  # the hub's are always there
        tails, heads = np.array(real_arcs, np.intp).reshape(-1, 2).T
        is_below = ~self._problem.exceeds(tails, heads, threshold - 1)
        return list(compress(real_arcs, is_below.tolist()))

    def _closed(self, graph: Graph) -> Graph:
        return graph.with_hub() if self._problem.path else graph

    def _without_hub(self, proof: Proof) -> Proof:
        """The conditions for a path allow for the hub, except in a subtour certificate."""

        def points(vertices: tuple[int, ...]) -> tuple[int, ...]:
            return tuple(sorted(vertex for vertex in vertices if vertex < self._hub))

        if isinstance(proof, Separator):
            return Separator(points(proof.points))
        if isinstance(proof, Counting):
            return Counting(points(proof.needy), points(proof.hubs))
        return proof
