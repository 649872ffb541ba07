"""The one entry point for solving."""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from numbers import Integral

from solvers import limits
from solvers.auto.strategy import auto
from solvers.backends.native import cpsat, mip
from solvers.checker import check
from solvers.errors import CheckError, InputError, SolverError, quote
from solvers.instances.base import Instance
from solvers.instances.euclidean import Lattice
from solvers.problem import Problem
from solvers.result import Result
from solvers.search.backend import Backend
from solvers.search.clock import Clock
from solvers.search.threshold import Search

SOLVERS: dict[str, Callable[[], Backend]] = {"auto": auto, "cpsat": cpsat, "mip": mip}
_Progress = Callable[[Fraction, Fraction], None]


@dataclass(frozen=True)
class Options:
    """How to solve. What `solve` would refuse is refused here, before any work."""

    solver: str | Backend = "auto"
    time_limit: float | None = None
    seed: int = 0

    def __post_init__(self) -> None:
        solver, seconds = self.solver, self.time_limit
        if isinstance(solver, str) and solver not in SOLVERS:
            raise InputError(f"the solver is one of {', '.join(SOLVERS)}, not {quote(solver)}")
        if seconds is not None and not seconds > 0:
            raise InputError(f"the time limit must be a positive number of seconds, not {seconds}")
        if not isinstance(self.seed, Integral) or not 0 <= self.seed < 2**31:
            raise InputError(f"the seed must be a whole number from 0 to {2**31 - 1}")
        object.__setattr__(self, "seed", int(self.seed))

    @property
    def solver_name(self) -> str:
        return self.solver if isinstance(self.solver, str) else self.solver.name

    def backend(self) -> Backend:
        return SOLVERS[self.solver]() if isinstance(self.solver, str) else self.solver

    def require_size(self, points: int, *, grid: bool = False) -> None:
        limit = limits.BACKEND_POINTS if self.solver in ("cpsat", "mip") else limits.SOLVE_POINTS
        if points > limit:
            advice = "; for a grid, use `mstsp tour MxN --method optimal`" if grid else ""
            raise InputError(
                f"{points:,} points are past the limit of {limit:,} "
                f"for the {self.solver_name} solver{advice}"
            )


def solve(
    instance: Instance,
    *,
    solver: str | Backend = "auto",
    objective: str = "scatter",
    path: bool = False,
    time_limit: float | None = None,
    seed: int = 0,
    progress: _Progress | None = None,
) -> Result:
    """Find an optimal tour, or with `path` an optimal open path.

    The result has passed `check`. It is `optimal` only with a proof; after `time_limit` seconds
    it is `feasible`, with the best tour and bound so far. Unless the limit is reached, `auto`
    gives the same result for the same seed. `progress` is called with the exact value and bound
    as they move.

    >>> from solvers import Lattice
    >>> result = solve(Lattice((3, 4)))
    >>> print(result.status, result.exact_value)
    optimal 5
    """
    return solve_problem(
        Problem.of(instance, objective, path), Options(solver, time_limit, seed), progress
    )


def solve_problem(problem: Problem, options: Options, progress: _Progress | None = None) -> Result:
    options.require_size(problem.size, grid=isinstance(problem.instance, Lattice))
    clock, backend, search = Clock(options.time_limit), options.backend(), Search(problem)

    def measures() -> tuple[Fraction, Fraction]:
        return problem.measure(search.value), problem.measure(search.bound)

    search.run(backend, options.seed, clock, lambda: progress(*measures()) if progress else None)
    value, bound = measures()
    result = Result(
        instance=problem.instance,
        objective=problem.objective,
        path=problem.path,
        tour=tuple(map(int, search.tour)),
        exact_value=value,
        exact_bound=bound,
        proof=search.proof if value == bound else None,
        solver=backend.name,
        solver_version=backend.version,
    )
    try:
        check(result)
    except CheckError as error:
        raise SolverError(f"{backend.name} gave a wrong answer: {error}") from None
    return result
