"""The methods for a window above 1. They work at one effort after another, each twice the last.

Few of these optima can be proved. So without a time limit, a search ends by itself once more work
has brought no gain. `budgets` has the figures.
"""

from abc import ABC, abstractmethod
from fractions import Fraction
from functools import cached_property
from itertools import count

import numpy as np

from solvers.basics import limits
from solvers.basics.clock import Clock
from solvers.geometry.nesting import Nesting
from solvers.graphs import neighbours
from solvers.questions.gap import is_within
from solvers.questions.problem import Problem, Score
from solvers.scores.estimates import Scores
from solvers.scores.ranking import weakest_point, worst_from
from solvers.search.backend import Backend
from solvers.search.degree_bound import edges_needed
from solvers.search.state import SearchState
from solvers.search.strengthening import strengthen_crowd
from solvers.search.threshold import Search
from solvers.windows import budgets, deciding, strides
from solvers.windows.annealing import Annealing
from solvers.windows.crowds import narrow_crowd
from solvers.windows.levels import TrimmedLevel, levels_of
from solvers.windows.parts import round_robin_tours

_CHECKING_SECONDS_PER_POINT = 2e-6
_CHECKING_SECONDS_PER_PAIR = 3e-8

_NEAR_THE_BOUND = Fraction(3, 4)  # of its length; so few strides reach it that all are soon tried
_STEPS_TO_THE_VALUE = 4  # from the bound. Shorter steps take more LPs, and longer ones fail sooner.


class _UnderAWindow(ABC):
    def __init__(self, state: SearchState, backend: Backend, seed: int, clock: Clock) -> None:
        self._state = state
        self._problem = state.problem
        self._backend = backend
        self._seed = seed
        self._clock = clock
        self._has_begun = False

    @staticmethod
    def seconds_to_check(problem: Problem) -> float:
        per_point = _CHECKING_SECONDS_PER_POINT + _CHECKING_SECONDS_PER_PAIR * problem.window
        return per_point * problem.size

    def run(self) -> None:
        """Settle the state, or find that more work brings no gain, or raise OutOfTimeError."""
        self._state.report()
        self.ensure_a_first_tour()
        if self._state.is_finished:
            return
        if not self._scores.cells:  # else there are too many points to look at each one's edges
            self._state.bound_by_point(weakest_point(self._scores, edges_needed(self._problem)))
        reached: list[Score] = []
        for effort in count():
            if self._state.is_finished:
                return
            reached.append(self._work(effort))
            if not self._clock.has_limit and self._has_stalled(reached):
                return

    def ensure_a_first_tour(self) -> None:
        if not self._has_begun and not self._state.is_settled:
            self._state.offer_tour(strides.first_tour(self._problem, self._nesting))
        self._has_begun = True

    @abstractmethod
    def _work(self, effort: int) -> Score:
        """Return the score that this effort has reached by itself."""

    def _iterations(self, effort: int) -> int:
        return max(budgets.ITERATIONS, budgets.ITERATIONS_PER_POINT * self._problem.size) << effort

    def _has_stalled(self, reached: list[Score]) -> bool:
        last_effort = len(reached) - 1
        if (
            last_effort < budgets.EFFORTS_WITHOUT_GAIN
            or self._iterations(last_effort) < budgets.LEAST_ITERATIONS
        ):
            return False
        measure = self._problem.measure
        before, now = max(reached[: -budgets.EFFORTS_WITHOUT_GAIN]), max(reached)
        return is_within(budgets.LEAST_GAIN, self._problem, measure(before), measure(now))

    @cached_property
    def _nesting(self) -> Nesting:
        return Nesting(self._problem.instance)

    @cached_property
    def _scores(self) -> Scores:
        is_listed = self._problem.size <= neighbours.LISTED
        return Scores(self._problem, self._clock, None if is_listed else self._nesting)

    @cached_property
    def _search(self) -> Search:
        return Search(self._state, self._scores, self._backend, self._seed, self._clock)


class ByModel(_UnderAWindow):
    """`cpsat` and `mip`: the threshold search, with that solver alone."""

    def _work(self, effort: int) -> Score:
        self._search.narrow(effort)
        return self._state.value


class ByAnnealing(_UnderAWindow):
    """`auto`. Its steps are numbered as in docs/internals/windows.md."""

    def _work(self, effort: int) -> Score:
        state, iterations = self._state, self._iterations(effort)
        is_first_effort = effort == 0

        if is_first_effort:
            # 2. A crowd, for the bound
            self._seek_crowd()
            # 3. The strides that come near that bound. They need no worker, so come at once.
            self._try_strides(floor=self._near_the_bound)
            # 3, for a build plate: its parts round-robin
            self._try_parts()
        if state.is_settled:
            return state.value

        # 4 to 6. Annealing, through the levels, and tightening
        reached = state.offer_tour(self._annealing.anneal(state.bound, iterations))

        # 3 again. Where the annealing does badly, a lesser stride may still beat it.
        if is_first_effort and state.value < self._near_the_bound:
            self._try_strides(floor=state.value)

        # 6 again, for an earlier tour that is still ahead
        if reached < state.value and not state.is_settled:
            improved = self._annealing.improve(state.tour, state.bound, iterations // 4)
            state.offer_tour(improved)

        # 7 and 8. On few points, one threshold after another
        most_points = limits.window_model_points(self._problem.window)
        if self._problem.size <= most_points:
            self._ask_for_a_better_tour(effort)
            # 9. The bound, as far as certificates go
            if self._problem.window == 2:
                self._lower_the_bound(effort)
        return reached

    def _seek_crowd(self) -> None:
        crowd = narrow_crowd(self._problem, self._levels, self._random, self._clock)
        bound, proof = strengthen_crowd(self._scores, crowd, self._state.value)
        self._state.offer_bound(bound, proof, self._backend.name)

    def _try_strides(self, floor: Score) -> None:
        if not self._state.is_settled:
            self._strides.offer_best(floor)

    def _try_parts(self) -> None:
        if self._nesting.embedding and not self._state.is_settled:
            fewest, order_of = self._problem.window + 1, self._annealing.order_of_parts
            for tour in round_robin_tours(self._levels, fewest, order_of, self._clock):
                self._state.offer_tour(tour)

    @property
    def _near_the_bound(self) -> Score:
        problem = self._problem
        share = _NEAR_THE_BOUND**2 if problem.instance.squared else _NEAR_THE_BOUND
        return problem.score_at_most(share * problem.measure(self._state.bound))

    def _ask_for_a_better_tour(self, effort: int) -> None:
        """A higher threshold could only trade the certified bound for one without a certificate."""
        state, is_decided = self._state, True
        while is_decided and not state.is_settled:
            threshold = worst_from(self._scores, state.value + 1, state.bound)
            walked = self._annealing.walk_to(threshold, self._iterations(effort))
            is_reached = state.offer_tour(walked) >= threshold
            is_decided = is_reached or self._search.ask(threshold, effort)

    def _lower_the_bound(self, effort: int) -> None:
        """Go down from the bound, where the LP is smallest, until it leaves a threshold open."""
        state, is_refuted = self._state, True
        backend = deciding.backend_for(self._problem, self._backend, deciding.by_triangle_lp)
        search = Search(state, self._scores, backend, self._seed, self._clock)
        while is_refuted and not state.is_settled:
            just_asked = worst_from(self._scores, state.value + 1, state.bound)
            if just_asked == state.bound:
                return
            step = (state.bound - just_asked) // _STEPS_TO_THE_VALUE
            is_refuted = search.ask(state.bound - step, effort)

    @cached_property
    def _strides(self) -> strides.Strides:
        return strides.Strides(self._state, self._nesting, self._seed, self._clock)

    @cached_property
    def _random(self) -> np.random.Generator:
        return np.random.default_rng(self._seed)

    @cached_property
    def _levels(self) -> list[TrimmedLevel]:
        return levels_of(self._problem, self._nesting, self._clock)

    @cached_property
    def _annealing(self) -> Annealing:
        return Annealing(self._levels, self._random, self._clock)
