"""Whether a list of points is a tour, and what its value is."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import Any

import numpy as np

from solvers.basics.errors import CheckError
from solvers.instances.base import ESTIMATE_ERROR, Indices, Instance
from solvers.questions.problem import Problem, Score


def score(
    instance: Instance,
    tour: Iterable[Any],
    *,
    objective: str = "scatter",
    path: bool = False,
    start: Any = None,
    end: Any = None,
    window: int = 1,
) -> Fraction:
    """Return the exact value of a tour or an open path.

    Parameters
    ----------
    instance : Instance
        The points and their lengths.
    tour : iterable
        Indices from 0 or, on a lattice, (row, col) pairs from 1 as `weave_tour` gives.
    objective : {"scatter", "bottleneck"}
        Make the shortest edge as long as possible, or the longest as short as possible.
    path : bool
        Whether it is an open path, which does not return to its first point.
    start : int or (row, col), optional
        The point at which a path must start: an index from 0, or a place on a lattice from 1.
    end : int or (row, col), optional
        The point at which it must end.
    window : int
        From 1 to 100. All pairs that are at most so many steps apart count for the value.

    Returns
    -------
    fractions.Fraction
        The length of the worst pair that counts. It is squared if `instance.squared`.

    Raises
    ------
    CheckError
        If the tour repeats or misses a point, or lacks a fixed end.
    InputError
        If an argument is of the wrong kind.

    Examples
    --------
    >>> from solvers import Points
    >>> score(Points([(0, 0), (3, 0), (3, 4)]), [0, 1, 2])
    Fraction(9, 1)
    """
    problem = Problem.of(instance, objective, path, start, end, window)
    return value_of(problem, instance.as_indices(tour))


def value_of(problem: Problem, tour: Sequence[int] | Indices) -> Fraction:
    return problem.measure(worst_score(problem, tour))


def worst_score(problem: Problem, tour: Sequence[int] | Indices) -> Score:
    """Raise CheckError if it is no tour, or lacks the fixed ends."""
    points = as_tour(problem.instance, tour)
    if fault := wrong_end(problem, points):
        raise CheckError(fault)
    return min(_worst_of(problem, *problem.steps(points, lag)) for lag in problem.lags(len(points)))


def _worst_of(problem: Problem, tails: Indices, heads: Indices) -> Score:
    """Return the least score among some pairs."""
    if problem.instance.shift:  # exact scores may be slow, so estimates say where the worst can be
        estimates = problem.estimates(tails, heads)
        may_be_worst = estimates < estimates.min() + 2 * ESTIMATE_ERROR
        tails, heads = tails[may_be_worst], heads[may_be_worst]
    return int(problem.scores(tails, heads).min())


def wrong_end(problem: Problem, tour: Indices) -> str | None:
    """Say so if a path does not start or end where it must."""
    closing, name_of = problem.closing, problem.instance.name_of
    for verb, fixed, found in ("starts", closing.start, tour[0]), ("ends", closing.end, tour[-1]):
        if fixed is not None and found != fixed:
            return f"the path {verb} at {name_of(found)}, not at {name_of(fixed)}"
    return None


def as_points(indices: Sequence[int] | Indices, size: int, what: str) -> Indices:
    """Return indices as an array, or raise CheckError unless each is a point of the instance."""
    array = np.asarray(indices)
    if len(array):
        are_integers = array.ndim == 1 and array.dtype.kind in "iu"
        if not are_integers or array.min() < 0 or array.max() >= size:
            raise CheckError(f"the {what} holds something other than indices 0 to {size - 1}")
    return array.astype(np.intp)


def as_tour(instance: Instance, tour: Sequence[int] | Indices) -> Indices:
    """Return a tour as an array, or raise CheckError unless it has each point once."""
    points = as_points(tour, instance.size, "tour")
    visits = np.bincount(points, minlength=instance.size)
    faults = []
    for fault, is_faulty in ("repeats", visits > 1), ("misses", visits == 0):
        if is_faulty.any():
            (label,) = instance.labels([int(is_faulty.argmax())])
            faults.append(f"{fault} point {label}")
    if faults:
        raise CheckError(f"the tour {' and '.join(faults)}")
    return points
