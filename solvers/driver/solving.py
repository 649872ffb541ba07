"""The one entry point for solving."""

from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cache
from math import prod
from numbers import Integral
from os import PathLike
from threading import Event
from typing import Any, SupportsFloat

import numpy as np

from solvers.basics import limits
from solvers.basics.arguments import flag, wrong
from solvers.basics.clock import Clock, OutOfTimeError
from solvers.basics.errors import CheckError, InputError, SolverError, quote
from solvers.checker.verdict import check
from solvers.driver.methods import method_for
from solvers.driver.registry import DEFAULT, SOLVERS, Solver
from solvers.instances.base import Instance
from solvers.instances.euclidean import Lattice
from solvers.questions.gap import read_gap
from solvers.questions.problem import Problem
from solvers.questions.proofs import SolverProof, Triangle
from solvers.questions.question import Question
from solvers.questions.result import Result
from solvers.search.backend import Backend, OwnSolver
from solvers.search.resuming import Initial, name_refuted, resume, retry
from solvers.search.state import Progress, SearchState

_OVERRUN_SECONDS = 0.2  # are allowed, so that a small instance has all of a short time limit


@dataclass(frozen=True)
class Options:
    """How to solve. What `solve` would refuse is refused here, before any work."""

    solver: str | Backend = DEFAULT
    time_limit: float | None = None
    seed: int = 0
    gap: Fraction = Fraction(0)

    def __post_init__(self) -> None:
        solver, seconds = self.solver, self.time_limit
        if not (solver in SOLVERS if isinstance(solver, str) else hasattr(solver, "decide")):
            raise wrong("the solver", f"one of {', '.join(SOLVERS)} or a Backend", solver)
        if seconds is not None:
            is_number = isinstance(seconds, SupportsFloat) and np.ndim(seconds) == 0
            if not (is_number and seconds > 0):
                raise InputError(
                    f"the time limit must be a positive number of seconds, not {quote(seconds)}"
                )
            object.__setattr__(self, "time_limit", float(seconds))
        if not isinstance(self.seed, Integral) or not 0 <= self.seed < 2**31:
            raise InputError(f"the seed must be a whole number from 0 to {2**31 - 1}")
        object.__setattr__(self, "seed", int(self.seed))

    @property
    def solver_name(self) -> str:
        return self.solver if isinstance(self.solver, str) else self.solver.name

    @property
    def registered(self) -> Solver | None:
        """The solver's description, unless it is a user's back end."""
        return SOLVERS[self.solver] if isinstance(self.solver, str) else None

    def backend(self) -> Backend:
        return SOLVERS[self.solver].backend() if isinstance(self.solver, str) else self.solver

    def clock(self, stop: Event | None, *, afterwards: float) -> Clock:
        """Start the time of the search. It ends early if much has to be done afterwards."""
        if self.time_limit is None:
            return Clock(None, stop)
        return Clock(self.time_limit - max(0, afterwards - _OVERRUN_SECONDS), stop)

    def require_lattice(self, shape: Sequence[int], window: int) -> None:
        """Past the limit, point to the construction that serves instead, if there is one."""
        option = f"--window {window}" if window > 1 else "--method optimal"
        advice = f"; for a grid, use `mstsp tour MxN {option}`"
        self.require_size(prod(shape), advice if window == 1 or len(shape) == 2 else "")

    def require_size(self, points: int, advice: str = "") -> None:
        limit = self.registered.most_points if self.registered else limits.SOLVE_POINTS
        if points > limit:
            raise InputError(
                f"{points:,} points are past the limit of {limit:,} "
                f"for the {self.solver_name} solver{advice}"
            )

    def require_question(self, question: Question) -> None:
        if question.has_window and not self.registered:
            raise InputError(
                f"the back end {self.solver_name} cannot serve a window above 1; "
                f"use one of {', '.join(SOLVERS)}"
            )

    def require_problem(self, problem: Problem) -> None:
        self.require_question(problem)
        if problem.has_window and self.registered:
            limit = self.registered.most_points_under_window(problem.window)
            is_the_tighter = limit < self.registered.most_points
            if is_the_tighter and problem.size > limit:
                raise InputError(
                    f"{problem.size:,} points are past the limit of {limit} "
                    f"for the {self.solver} solver under the window {problem.window}; use auto"
                )
        if isinstance(problem.instance, Lattice):
            self.require_lattice(problem.instance.shape, problem.window)
        else:
            self.require_size(problem.size)


def solve(
    instance: Instance,
    *,
    solver: str | Backend = "auto",
    objective: str = "scatter",
    path: bool = False,
    start: int | Sequence[int] | None = None,
    end: int | Sequence[int] | None = None,
    window: int = 1,
    initial: Result | Iterable[Any] | str | PathLike[str] | None = None,
    time_limit: float | None = None,
    gap: float | Fraction | str = 0,
    seed: int = 0,
    progress: Progress | None = None,
) -> Result:
    """Find an optimal tour or open path, with a proof, or else the best tour and bound so far.

    Under a window, few optima can be proved. So without a time limit, that search ends once more
    work brings no gain.

    Parameters
    ----------
    instance : Instance
        The points and their lengths.
    solver : {"auto", "cpsat", "mip"} or Backend
        What decides the thresholds.
    objective : {"scatter", "bottleneck"}
        Make the shortest edge as long as possible, or the longest as short as possible.
    path : bool
        Whether it is an open path, which does not return to its first point.
    start : int or (row, col), optional
        The first point: an index from 0, or on a lattice its place from 1. A closed tour is only
        rotated to it.
    end : int or (row, col), optional
        The last point of a path, named in the same way.
    window : int
        From 1 to 100. All pairs that are at most so many steps apart count for the value.
    initial : Result, tour or file name, optional
        What to go on from; the outcome is no worse. A tour is as `score` takes it. Of a result for
        the same problem, the bound is kept too, if it is certified.
    time_limit : float, optional
        Seconds, after which the solve ends with its best tour and bound.
    gap : float or str
        End once the bound is within this share of the value, such as 0.005 or "0.5%".
    seed : int
        Unless the time limit is reached, `auto` gives the same result for the same seed.
    progress : function, optional
        Is called with the exact value and bound whenever these move.

    Returns
    -------
    Result
        It has passed `check`. It is "optimal" only with a proof, and else "feasible".

    Raises
    ------
    InputError
        If an argument is of the wrong kind, or the problem is past a limit.
    SolverError
        If a back end fails, or gives an answer that does not hold.

    Examples
    --------
    >>> from solvers import Lattice
    >>> result = solve(Lattice((3, 4)))
    >>> print(result.status, result.exact_value)
    optimal 5

    References
    ----------
    The pages in docs/internals describe the methods. The problem is from E. Arkin et al.,
    SIAM J. Computing 29 (1999).
    """
    problem = Problem.of(instance, objective, path, start, end, window)
    options = Options(solver, time_limit, seed, read_gap(gap))
    if flag(progress, "progress") and not callable(progress):
        raise wrong("progress", "a function of the value and the bound", progress)
    return solve_problem(problem, options, progress, initial=_as_initial(initial, instance))


def _as_initial(given: Any, instance: Instance) -> Initial | None:
    if given is None or isinstance(given, Result):
        return given
    if isinstance(given, str | PathLike):
        from solvers.formats.tours.initial import load_initial  # slow to load, and seldom needed

        return load_initial(given, instance)
    try:
        return instance.as_indices(given)
    except (CheckError, InputError, TypeError) as error:
        raise InputError(f"--initial: {error}") from None


class Interrupted(KeyboardInterrupt):
    """An interruption of a solve. `best()` returns the checked result so far."""

    def __init__(self, best: Callable[[], Result]) -> None:
        super().__init__("the solve was interrupted")
        self.best = cache(best)


def solve_problem(
    problem: Problem,
    options: Options,
    progress: Progress | None = None,
    *,
    initial: Initial | None = None,
    record: Result | None = None,
    writing_seconds: float = 0,
    stop: Event | None = None,
) -> Result:
    """The time limit also covers the final check, and so many seconds that the caller needs.

    `initial` is handed in on purpose, while `record` is from an earlier try of this very solve.
    Setting `stop` ends the search as the time limit does.
    """
    options.require_problem(problem)
    method_type, backend = method_for(problem, options.registered, options.backend())
    clock = options.clock(stop, afterwards=method_type.seconds_to_check(problem) + writing_seconds)
    state = SearchState(problem, backend, options.gap, progress)
    if initial is not None:
        resume(state, initial)
    if record is not None:
        retry(state, record)
    method = method_type(state, backend, options.seed, clock)

    def finish() -> Result:
        finished = state.is_finished  # before the fallback can close the gap
        method.ensure_a_first_tour()
        result = _checked(state.as_result(finished=finished))
        if isinstance(backend, OwnSolver):
            result = _with_credit_for_called_solver(result)
        if initial is not None:
            name_refuted(initial, result)
        return result

    try:
        with suppress(OutOfTimeError):
            method.run()
        return finish()
    except KeyboardInterrupt:
        raise Interrupted(finish) from None


def _with_credit_for_called_solver(result: Result) -> Result:
    """`auto` gets no credit for a standard solver's refutation that it only passes on."""
    if isinstance(result.certificate, Triangle) and result.bound_by == result.solver:
        return replace(result, bound_by="mip")  # whose LP it is
    library = result.proof.by.split()[0] if isinstance(result.proof, SolverProof) else ""
    called = [solver.name for solver in SOLVERS.values() if solver.library == library]
    return replace(result, bound_by=called[0]) if called else result


def _checked(result: Result) -> Result:
    try:
        check(result)
    except CheckError as error:
        raise SolverError(f"{result.solver} gave a wrong answer: {error}") from None
    return result
