"""One solve, in the form in which it is sent to a worker."""

from dataclasses import dataclass

from solvers import Result, SolverError
from solvers.problem import Problem
from solvers.solving import Options, solve_problem

Outcome = Result | SolverError


@dataclass(frozen=True)
class Task:
    problem: Problem
    options: Options

    @property
    def name(self) -> str:
        return self.problem.instance.name


def run_task(task: Task) -> Outcome:
    try:
        return solve_problem(task.problem, task.options)
    except SolverError as error:
        return error
    except MemoryError:
        return SolverError("out of memory")
