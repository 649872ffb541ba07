"""Timed solves."""

from experiments.bench.measure import Measured, isolated, timed
from solvers import Instance, Lattice, Result, SolverError, solve

_PATIENCE = 900


def timed_solve(
    instance: Instance,
    *,
    solver: str = "auto",
    objective: str = "scatter",
    time_limit: float | None = None,
    repeats: int = 1,
) -> Measured[Result]:
    run = isolated(_solve, instance, solver, objective, time_limit, repeats, limit=_PATIENCE)
    if run is None:
        raise SolverError(f"{solver} did not return from {instance.name} in {_PATIENCE} s")
    return run


def _solve(
    instance: Instance, solver: str, objective: str, time_limit: float | None, repeats: int
) -> Measured[Result]:
    solve(Lattice((3, 4)), solver=solver)  # loads the libraries, which is not solve time
    return timed(
        lambda: solve(instance, solver=solver, objective=objective, time_limit=time_limit),
        repeats=repeats,
    )


def proof(result: Result) -> str:
    if result.proof is None:
        return f"UNPROVED, bound {result.bound}"
    return result.proof.kind
