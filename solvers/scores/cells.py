"""Nearby points in cells, so that most edges are settled a pair of cells at a time.

The triangle inequality bounds every edge between two cells by the edge between their middles and
their radii. Only these bounds are floats; an edge that they leave open is compared exactly.
"""

from math import isqrt

import numpy as np
from numpy.typing import NDArray

from solvers.instances.base import Indices, Instance
from solvers.problem import Problem

_Floats = NDArray[np.float64]

_SMALLEST_CELL = 8  # halving then leaves at least four points, enough for a point's two best edges
_FLOAT_SLACK = 0.01  # far more than the floats' own rounding, on lengths below 2¹⁶
_ROUNDING_SLACK = 8.0  # covers four lengths that are each rounded or estimated


class Cells:
    """`low` and `high` bound the scores between each two cells, in the units of the estimates."""

    def __init__(self, problem: Problem) -> None:
        instance = problem.instance
        # With about √n points to a cell, the tables of all pairs of cells are linear in size.
        self.members = split(instance, most=max(_SMALLEST_CELL, isqrt(instance.size) // 3 + 1))
        self.of = np.empty(instance.size, np.intp)
        """The cell of each point."""
        for cell, points in enumerate(self.members):
            self.of[points] = cell
        largest = max(map(len, self.members))
        self._padded_members = np.array([np.resize(points, largest) for points in self.members])
        low, high = _weight_bounds(instance, self.members)
        self.low, self.high = (low, high) if problem.sign > 0 else (-high, -low)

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


def split(instance: Instance, most: int) -> list[Indices]:
    """Halve the points across their longest side, as a k-d tree does, until the parts are small."""
    places = instance.positions() if instance.geometric else None
    axes = np.arange(instance.size)[None] if places is None else np.ascontiguousarray(places.T)
    parts = []
    waiting = [np.arange(instance.size)]
    while waiting:
        points = waiting.pop()
        if len(points) <= most:
            parts.append(points)
            continue
        coordinates = axes[:, points]
        longest_side = np.ptp(coordinates, axis=1).argmax()
        ordered = points[np.argsort(coordinates[longest_side], kind="stable")]
        middle = len(points) // 2
        waiting += ordered[middle:], ordered[:middle]
    return parts


def _weight_bounds(instance: Instance, cells: list[Indices]) -> tuple[_Floats, _Floats]:
    """Return a lower and an upper bound on the weights between each two cells."""
    if not instance.geometric:
        shape = len(cells), len(cells)
        return np.zeros(shape), np.full(shape, np.inf)
    power = 2 if instance.squared else 1

    def lengths_among(points: Indices) -> _Floats:
        return np.asarray(instance.estimates(points[:, None], points), np.float64) ** (1 / power)

    # A cell's middle is the point whose farthest fellow is nearest, and that distance its radius.
    farthest = [lengths_among(points).max(axis=1) for points in cells]
    middles = np.array([points[far.argmin()] for points, far in zip(cells, farthest, strict=True)])
    radii = np.array([far.min() for far in farthest])
    is_exact = instance.squared and not instance.shift
    slack = radii[:, None] + radii + (_FLOAT_SLACK if is_exact else _ROUNDING_SLACK)
    between = lengths_among(middles)
    return np.maximum(between - slack, 0) ** power, (between + slack) ** power
