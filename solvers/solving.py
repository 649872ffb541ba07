"""The one entry point for solving."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cache
from numbers import Integral

from solvers import limits
from solvers.auto.strategy import auto
from solvers.backends.plain import cpsat, mip
from solvers.checker.verdict import check
from solvers.clock import Clock
from solvers.errors import CheckError, InputError, SolverError, quote
from solvers.instances.base import Instance
from solvers.instances.euclidean import Lattice
from solvers.problem import Problem
from solvers.result import Result
from solvers.search.backend import Backend
from solvers.search.threshold import Search

SOLVERS: dict[str, Callable[[], Backend]] = {"auto": auto, "cpsat": cpsat, "mip": mip}
_QUICK_CHECK = 30_000  # points, up to which a bound is checked in a few seconds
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


class Interrupted(KeyboardInterrupt):
    """Ctrl-C during a solve. `best()` returns the checked result so far, as `feasible`."""

    def __init__(self, best: Callable[[], Result]) -> None:
        self.best = cache(best)


def solve_problem(problem: Problem, options: Options, progress: _Progress | None = None) -> Result:
    options.require_size(problem.size, grid=isinstance(problem.instance, Lattice))
    clock = Clock(options.time_limit)
    backend = options.backend()
    search = Search(problem, backend, options.seed, clock)

    def report() -> None:
        if progress:
            progress(problem.measure(search.value), problem.measure(search.bound))

    def so_far() -> Result:
        search.guess(Clock(0))
        found = _result(problem, search, backend)
        # On a large instance, checking the bound would keep the user waiting.
        bound_proof = search.certificate if problem.size <= _QUICK_CHECK else None
        return _checked(replace(found, proof=None, bound_proof=bound_proof))

    try:
        search.run(report)
        return _checked(_result(problem, search, backend))
    except KeyboardInterrupt:
        raise Interrupted(so_far) from None


def _result(problem: Problem, search: Search, backend: Backend) -> Result:
    is_optimal = search.value == search.bound
    return Result(
        instance=problem.instance,
        objective=problem.objective,
        path=problem.path,
        tour=tuple(map(int, search.tour)),
        exact_value=problem.measure(search.value),
        exact_bound=problem.measure(search.bound),
        proof=search.proof if is_optimal else None,
        bound_proof=None if is_optimal else search.certificate,
        solver=backend.name,
        solver_version=backend.version,
    )


def _checked(result: Result) -> Result:
    try:
        check(result)
    except CheckError as error:
        raise SolverError(f"{result.solver} gave a wrong answer: {error}") from None
    return result
