"""Nearby points in cells, so that most edges are settled a pair of cells at a time.

The triangle inequality bounds every edge between two cells by the edge between their middles and
their radii. Only these bounds are floats; an edge that they leave open is compared exactly.
"""

from math import isqrt

import numpy as np
from numpy.typing import NDArray

from solvers.geometry.nesting import Nesting
from solvers.instances.base import Indices, Instance
from solvers.questions.problem import Problem

_Floats = NDArray[np.float64]

_FLOAT_SLACK = 0.01  # far more than the floats' own rounding, on lengths below 2¹⁶
_ROUNDING_SLACK = 8.0  # covers four lengths that are each rounded or estimated
_TWINS_KEPT = 4  # a point needs an edge to one that is not itself, nor one of its two links


class Cells:
    """`low` and `high` bound the scores between each two cells, in the units of the estimates."""

    def __init__(self, problem: Problem, nesting: Nesting) -> None:
        instance, order = problem.instance, nesting.order
        # With about √n points to a cell, the tables of all pairs of cells are linear in size.
        cell_size = 1 << (isqrt(instance.size) // 6).bit_length()
        self.members = np.split(order, range(cell_size, instance.size, cell_size))
        self.of = np.empty(instance.size, np.intp)
        """The cell of each point."""
        self.of[order] = np.arange(instance.size) // cell_size
        self._padded_members = np.array([np.resize(points, cell_size) for points in self.members])
        # The last cell may not be whole, and then any of its points serves as its middle.
        middles = order[np.append(nesting.middles(cell_size), -1)[: len(self.members)]]
        low, high = _weight_bounds(instance, self._padded_members, middles)
        self.low, self.high = (low, high) if problem.sign > 0 else (-high, -low)
        self._twin_runs = _twin_runs(instance, order)

    def without_spare_twins(self, points: Indices) -> Indices:
        """Keep only a few of the points at each place, since all have the same edges."""
        if self._twin_runs is None:
            return points
        points = points[np.argsort(self._twin_runs[points], kind="stable")]
        runs = self._twin_runs[points]
        is_kept = np.ones(len(points), np.bool_)
        is_kept[_TWINS_KEPT:] = runs[_TWINS_KEPT:] != runs[:-_TWINS_KEPT]
        return points[is_kept]

    def within(self, is_wanted: NDArray[np.bool_]) -> Indices:
        """Return the points of some cells. A few may come twice."""
        return self._padded_members[is_wanted].ravel()

    def group(self, points: Indices) -> "Grouped":
        cells = self.of[points]
        order = np.argsort(cells.astype(np.int16), kind="stable")  # on 16 bits, a radix sort
        return Grouped(points[order], np.bincount(cells, minlength=len(self.members)))


class Grouped:
    """Some points, sorted by their cells."""

    def __init__(self, points: Indices, counts: Indices) -> None:
        self.points = points
        self.counts = counts
        """How many of the points each cell has."""
        self._ends = counts.cumsum()

    def in_cell(self, cell: int) -> Indices:
        end = self._ends[cell]
        return self.points[end - self.counts[cell] : end]

    def in_cells(self, is_wanted: NDArray[np.bool_]) -> Indices:
        return np.compress(is_wanted.repeat(self.counts), self.points)


def _twin_runs(instance: Instance, order: Indices) -> Indices | None:
    """Number each run of points at one place in the nested order. None if there is no long one."""
    if not instance.axes:
        return None
    repeats = np.arange(1, instance.size)  # where in the order a point is as the one before
    for axis in *instance.axes, *instance.exact_axes:  # the fast ones sift first
        repeats = repeats[axis[order[repeats]] == axis[order[repeats - 1]]]
    if len(repeats) < _TWINS_KEPT:
        return None
    starts_a_run = np.ones(instance.size, np.bool_)
    starts_a_run[repeats] = False
    runs = np.empty(instance.size, np.intp)
    runs[order] = starts_a_run.cumsum()
    return runs


def _weight_bounds(instance: Instance, cells: Indices, middles: Indices) -> tuple[_Floats, _Floats]:
    """Return a lower and an upper bound on the weights between each two cells."""
    if not instance.geometric:
        shape = len(cells), len(cells)
        return np.zeros(shape), np.full(shape, np.inf)
    power = 2 if instance.squared else 1

    def lengths(tails: Indices, heads: Indices) -> _Floats:
        return np.asarray(instance.estimates(tails, heads), np.float64) ** (1 / power)

    radii = lengths(middles[:, None], cells).max(axis=1)
    is_exact = instance.squared and not instance.shift
    slack = radii[:, None] + radii + (_FLOAT_SLACK if is_exact else _ROUNDING_SLACK)
    between = lengths(middles[:, None], middles)
    return np.maximum(between - slack, 0) ** power, (between + slack) ** power
