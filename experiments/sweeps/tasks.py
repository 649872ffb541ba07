"""One solve, in the form in which it is sent to a worker."""

from dataclasses import dataclass

from solvers import Backend, Lattice, Result, SolverError, solve
from solvers.solving import require_options

Outcome = Result | SolverError


@dataclass(frozen=True)
class Task:
    lattice: Lattice
    solver: str | Backend
    time_limit: float | None = None
    seed: int = 0

    def __post_init__(self) -> None:
        require_options(self.lattice.size, self.solver, self.time_limit, self.seed)

    @property
    def solver_name(self) -> str:
        return self.solver if isinstance(self.solver, str) else self.solver.name


def run_task(task: Task) -> Outcome:
    try:
        return solve(task.lattice, solver=task.solver, time_limit=task.time_limit, seed=task.seed)
    except SolverError as error:
        return error
    except MemoryError:
        return SolverError("out of memory")
