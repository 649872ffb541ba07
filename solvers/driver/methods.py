"""Which method answers a problem."""

from typing import Protocol, assert_never

from solvers.basics.clock import Clock
from solvers.driver.by_thresholds import ByThresholds
from solvers.questions.problem import Problem
from solvers.questions.question import Objective
from solvers.search.backend import Backend
from solvers.search.standing import Standing
from solvers.windows.methods import ByAnnealing, ByModel


class Method(Protocol):
    """It offers tours and bounds to a standing, which measures each tour and keeps the best."""

    def __init__(self, standing: Standing, backend: Backend, seed: int, clock: Clock) -> None: ...

    @staticmethod
    def seconds_to_check(problem: Problem) -> float:
        """Estimate from above how long the check of its result takes."""

    def run(self) -> None:
        """Settle the standing, give up on it, or raise OutOfTimeError."""

    def ensure_a_first_tour(self) -> None:
        """Offer a fair tour quickly, if `run` was cut short before it had any."""


UNDER_A_WINDOW: dict[str, type[Method]] = {"auto": ByAnnealing, "cpsat": ByModel, "mip": ByModel}
"""By the solver's name. Any other back end finds cycles in a graph, and knows of no window."""


def method_for(problem: Problem, solver: str | Backend) -> type[Method]:
    if problem.has_window:
        return UNDER_A_WINDOW[str(solver)]
    match problem.objective:
        case Objective.SCATTER | Objective.BOTTLENECK:
            return ByThresholds
    assert_never(problem.objective)
