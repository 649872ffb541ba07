"""One solve, in the form in which it is sent to a worker."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from threading import Event

from solvers import Result, SolverError
from solvers.basics.errors import describe
from solvers.driver.solving import Options, solve_problem
from solvers.instances.base import Indices
from solvers.questions.problem import Problem

Outcome = Result | SolverError

_SECONDS_TO_FINISH = 4  # for a worker to start, if need be, and to find a first tour
_MORE_SECONDS_PER_POINT = 2e-5  # to check its result and send it


@dataclass(frozen=True)
class Task:
    problem: Problem
    options: Options
    earlier: Result | Indices | None = field(default=None, compare=False)
    """An unproved result, or a bare tour, to go on from."""

    @property
    def name(self) -> str:
        return self.problem.instance.name


Finished = Callable[[Task, Outcome], None]
"""Takes a task's outcome. After an interruption, it may be given the same one again."""


def seconds_to_finish(tasks: Iterable[Task]) -> float:
    """Return how long running tasks are waited for, once they are told to stop."""
    largest = max((task.problem.size for task in tasks), default=0)
    return _SECONDS_TO_FINISH + _MORE_SECONDS_PER_POINT * largest


def run_task(task: Task, stop: Event) -> Outcome:
    try:
        result = solve_problem(task.problem, task.options, initial=task.earlier, stop=stop)
    except MemoryError:
        return SolverError("out of memory")
    except Exception as error:  # goes home as text, since not every exception can be unpickled
        return SolverError(str(error) if isinstance(error, SolverError) else describe(error))
    if stop.is_set() and not result.certified and task.options.backend().certify:
        # The stop may have cut off the search for a certificate, so a rerun must not skip this.
        return replace(result, proof=None)
    return result
