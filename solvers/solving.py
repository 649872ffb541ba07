"""The one entry point for solving."""

from collections.abc import Callable
from fractions import Fraction

from solvers import limits
from solvers.auto.strategy import auto
from solvers.backends.native import cpsat, mip
from solvers.checker import check
from solvers.errors import CheckError, InputError, SolverError, quote
from solvers.instances.base import Instance
from solvers.result import Objective, Result
from solvers.search.backend import Backend
from solvers.search.clock import Clock
from solvers.search.threshold import Search

SOLVERS: dict[str, Callable[[], Backend]] = {"auto": auto, "cpsat": cpsat, "mip": mip}


def solve(
    instance: Instance,
    *,
    solver: str | Backend = "auto",
    objective: str = "scatter",
    path: bool = False,
    time_limit: float | None = None,
    seed: int = 0,
    progress: Callable[[Fraction, Fraction], None] | None = None,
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
    if not isinstance(instance, Instance):
        raise InputError("solve takes an instance: use Lattice, Points, Matrix or from_networkx")
    if objective not in tuple(Objective):
        raise InputError(f"the objective is scatter or bottleneck, not {quote(objective)}")
    require_options(instance.size, solver, time_limit, seed)
    clock, goal = Clock(time_limit), Objective(objective)
    backend = SOLVERS[solver]() if isinstance(solver, str) else solver
    search = Search(instance, goal, path)

    def measures() -> tuple[Fraction, Fraction]:
        value, bound = goal.sign * search.value, goal.sign * search.bound
        return instance.measure(value), instance.measure(bound)

    search.run(backend, seed, clock, lambda: progress(*measures()) if progress else None)
    value, bound = measures()
    result = Result(
        instance=instance,
        objective=goal,
        path=bool(path),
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


def require_options(
    points: int, solver: str | Backend, time_limit: float | None, seed: int
) -> None:
    """Refuse what `solve` would refuse, without starting on it."""
    if isinstance(solver, str) and solver not in SOLVERS:
        raise InputError(f"the solver is one of {', '.join(SOLVERS)}, not {quote(solver)}")
    if time_limit is not None and not time_limit > 0:
        raise InputError(f"the time limit must be a positive number of seconds, not {time_limit}")
    if not isinstance(seed, int) or not 0 <= seed < 2**31:
        raise InputError(f"the seed must be a whole number from 0 to {2**31 - 1}")
    limit = limits.BACKEND_POINTS if solver in ("cpsat", "mip") else limits.SOLVE_POINTS
    if points > limit:
        name = solver if isinstance(solver, str) else solver.name
        raise InputError(
            f"{points:,} points are past the limit of {limit:,} for the {name} solver; "
            "for a unit grid, use `mstsp tour MxN --method optimal`"
        )
