"""The multilevel scheme under a window. Each level doubles the cells, and repeats the rounds.

An order stays as good as it was if one of its rounds is taken twice in a row. So a level takes each
round of the coarser order twice, once for each half of a cell. From one round to the next, the
points then move ever less, until only those of one round have to make room for each other.

A tight tour has no room for a single point more. So all levels differ by whole rounds.
"""

from functools import cached_property
from math import sqrt

import numpy as np
from numpy.typing import NDArray

from solvers.basics import limits
from solvers.basics.clock import Clock
from solvers.geometry.levels import Level
from solvers.geometry.nesting import Nesting
from solvers.instances.base import Indices, Norm, Places
from solvers.processes.pool import in_child
from solvers.questions.problem import Problem, Score
from solvers.windows.landscape import Landscape
from solvers.windows.schedules import nearest_in_space

_CHILDREN = 2  # of a cell; with 4, the tours came out 1% to 2% worse
_FEWEST_ROUNDS = 8  # of the coarsest level
_FEWEST_CELLS = 40
_NEAREST = 8  # as many as surround a spot of a square raster
_NO_TABLE = np.empty((0, 0), np.int32)


def levels_of(problem: Problem, nesting: Nesting, clock: Clock) -> list["TrimmedLevel"]:
    """Return the levels from the coarsest to the one that has every point."""
    fewest = max(_FEWEST_ROUNDS * (problem.window + 1), _FEWEST_CELLS)
    cell_sizes = [1]
    while problem.instance.geometric and problem.size // (cell_sizes[-1] * _CHILDREN) >= fewest:
        cell_sizes.append(cell_sizes[-1] * _CHILDREN)
    return [TrimmedLevel(problem, nesting, cell_size, clock) for cell_size in reversed(cell_sizes)]


class TrimmedLevel:
    """A level without a few of its cells, so that what it lacks of all points is whole rounds."""

    def __init__(self, problem: Problem, nesting: Nesting, cell_size: int, clock: Clock) -> None:
        self._problem = problem
        self._nesting = nesting
        self._clock = clock
        self._level = Level(problem, nesting, cell_size)
        self._round = problem.window + 1
        all_cells = np.arange(self._level.size)
        spare = (len(all_cells) - problem.size) % self._round
        self._cells = np.delete(all_cells, _spread(spare, over=len(all_cells)))
        self.size = len(self._cells)

    @cached_property
    def points(self) -> Indices:
        """The point of the instance that stands for each cell."""
        return self._level.points[self._cells]

    def order_of(self, tour: Indices) -> Indices:
        """On the finest level, return a tour of the instance in the level's numbers."""
        return self._level.cells[tour]

    def prolong(self, coarser: "TrimmedLevel", order: Indices) -> Indices:
        """Repeat the rounds of a coarser order, and put the children of each cell in its places.

        Cell c has the children 2c and 2c + 1. So under the window 2:

            the coarser order     0 4 7   1 5 8
            each round twice      0 4 7   0 4 7    1 5 8     1 5 8
            which child           0 0 0   1 1 1    0 0 0     1 1 1
            the finer order       0 8 14  1 9 15   2 10 16   3 11 17
        """
        parents = self._with_repeated_rounds(order)
        nth_child = _times_seen_before(parents)
        children = coarser._cells[parents] * _CHILDREN + nth_child
        prolonged = np.searchsorted(self._cells, children).clip(max=self.size - 1)
        is_found = (nth_child < _CHILDREN) & (self._cells[prolonged] == children)

        # A few cells have no parent in the order, and as many positions are left without a child.
        orphans = np.delete(np.arange(self.size), prolonged[is_found])
        for position in np.flatnonzero(~is_found):
            parent = coarser.points[parents[position], None]
            nearest = self._problem.estimates(parent, self.points[orphans]).argmin()
            prolonged[position] = orphans[nearest]
            orphans = np.delete(orphans, nearest)
        return prolonged

    def _with_repeated_rounds(self, order: Indices) -> Indices:
        whole = len(order) // self._round
        rounds, rest = np.split(order, [whole * self._round])
        lacking = (self.size - len(order)) // self._round
        repeats = np.bincount(_spread(lacking, over=whole), minlength=whole)
        return np.append(rounds.reshape(whole, -1).repeat(1 + repeats, axis=0), rest)

    def with_fixed_ends(self, order: Indices) -> Indices:
        """Swap the fixed ends into their places. Only the finest level has those points."""
        order = order.copy()
        for position, point in (0, self._problem.closing.start), (-1, self._problem.closing.end):
            if point is not None and self._is_finest:
                (was_at,) = np.flatnonzero(self.points[order] == point)
                order[position], order[was_at] = order[was_at], order[position]
        return order

    @property
    def _is_finest(self) -> bool:
        return self.size == self._problem.size

    @cached_property
    def landscape(self) -> Landscape:
        problem, embedding = self._problem, self._nesting.embedding
        # XRAY's metrics have no places in space. Past a table's size, their coordinates must do.
        norm = int(embedding.norm if embedding else Norm.MAXIMUM)
        places = self._level.places[self._cells]
        count = min(_NEAREST, self.size - 1)
        if self._has_table:
            table = problem.estimates(self.points[:, None], self.points)
            nearest = _nearest_in_table(table, count)
            spacing = max(1.0, float(table.max()) / sqrt(self.size))  # as if they filled a square
        else:
            table = _NO_TABLE
            nearest = in_child(self._clock, nearest_in_space, places, norm, count)
            spacing = _spacing(places, nearest) or self._level.spacing
        return Landscape(
            places,
            norm,
            table,
            nearest,
            spacing,
            reach=problem.lags(self.size)[-1],
            path=problem.path,
            has_fixed_start=self._is_finest and problem.closing.start is not None,
            has_fixed_end=self._is_finest and problem.closing.end is not None,
        )

    def landscape_of(self, places: Places) -> Landscape:
        """Return that of a closed tour through other places in the same space."""
        norm = self.landscape.norm
        nearest = in_child(
            self._clock, nearest_in_space, places, norm, min(_NEAREST, len(places) - 1)
        )
        spacing = _spacing(places, nearest) or self.landscape.spacing
        reach = min(self._problem.window, len(places) // 2)
        ends = {"has_fixed_start": False, "has_fixed_end": False}
        return Landscape(places, norm, _NO_TABLE, nearest, spacing, reach, path=False, **ends)

    @property
    def _has_table(self) -> bool:
        return not self._nesting.embedding and self._problem.size <= limits.MATRIX_POINTS

    def length_of(self, score: Score) -> float:
        """Return the length on the landscape from which on a pair has a score."""
        if self._has_table:
            return float(score >> self._problem.instance.shift)
        if embedding := self._nesting.embedding:
            return embedding.distance_of(score)
        return float(np.ptp(self._nesting.places))


def _spread(count: int, *, over: int) -> Indices:
    """Return so many numbers below a limit, evenly spaced."""
    return (2 * np.arange(count) + 1) * over // (2 * count) if count else np.empty(0, np.intp)


def _times_seen_before(numbers: Indices) -> Indices:
    by_number = np.argsort(numbers, kind="stable")
    rising = numbers[by_number]
    times = np.empty_like(numbers)
    times[by_number] = np.arange(len(numbers)) - np.searchsorted(rising, rising)
    return times


def _nearest_in_table(table: NDArray[np.int32], count: int) -> NDArray[np.int32]:
    """A point may be among its own nearest, which only costs an iteration."""
    return np.argsort(table, axis=1, kind="stable")[:, : count + 1].astype(np.int32)


def _spacing(places: Places, nearest: NDArray[np.int32]) -> float:
    """Return the usual distance to the third nearest point, or 0 if most places are repeated."""
    third = nearest[:, min(2, nearest.shape[1] - 1)]
    return float(np.median(np.linalg.norm(places - places[third], axis=1)))
