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
_ROUNDING = 8.0  # covers four lengths that are each rounded or estimated


class Cells:
    """`low` and `high` bound the scores between each two cells, in the units of the estimates."""

    def __init__(self, problem: Problem) -> None:
        instance = problem.instance
        # With about √n points to a cell, the tables of all pairs of cells are linear in size.
        self.members = split(instance, max(8, isqrt(instance.size) // 3 + 1))
        self.of = np.empty(instance.size, np.intp)
        for number, points in enumerate(self.members):
            self.of[points] = number
        width = max(map(len, self.members))
        self._table = np.array([np.resize(points, width) for points in self.members])
        low, high = _weight_bounds(instance, self.members)
        self.low, self.high = (low, high) if problem.sign > 0 else (-high, -low)

    def within(self, cells: NDArray[np.bool_]) -> Indices:
        """Return the points of some cells. A few may come twice."""
        return self._table[cells].ravel()

    def group(self, points: Indices) -> tuple[Indices, Indices]:
        """Return the points sorted by their cells, and how many each cell has."""
        cells = self.of[points]
        order = np.argsort(cells.astype(np.int16), kind="stable")  # a radix sort
        return points[order], np.bincount(cells, minlength=len(self.members))


def split(instance: Instance, most: int) -> list[Indices]:
    """Halve the points across their longest side, as a k-d tree does, until the parts are small."""
    places = instance.positions() if instance.geometric else None
    axes = np.arange(instance.size)[None] if places is None else np.ascontiguousarray(places.T)
    parts, waiting = [], [np.arange(instance.size)]
    while waiting:
        points = waiting.pop()
        if len(points) <= most:
            parts.append(points)
            continue
        inside, middle = axes[:, points], len(points) // 2
        order = np.argsort(inside[np.ptp(inside, axis=1).argmax()], kind="stable")
        waiting += points[order[middle:]], points[order[:middle]]
    return parts


def _weight_bounds(instance: Instance, cells: list[Indices]) -> tuple[_Floats, _Floats]:
    if not instance.geometric:
        return np.zeros((len(cells),) * 2), np.full((len(cells),) * 2, np.inf)
    power = 2 if instance.squared else 1

    def lengths(points: Indices) -> _Floats:
        return np.asarray(instance.estimates(points[:, None], points), np.float64) ** (1 / power)

    spans = [lengths(points).max(axis=1) for points in cells]
    middles = np.array([points[span.argmin()] for points, span in zip(cells, spans, strict=True)])
    radii = np.array([span.min() for span in spans])
    is_exact = instance.squared and not instance.shift
    slack = radii[:, None] + radii + (0.01 if is_exact else _ROUNDING)
    between = lengths(middles)
    return np.maximum(between - slack, 0) ** power, (between + slack) ** power
