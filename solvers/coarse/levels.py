"""A level has one point for each cell of some size. It hands down its tour and shortage."""

from functools import cached_property

import numpy as np

from solvers.coarse.calls import inherited_shortage
from solvers.coarse.space import NOBODY, MeritRange, Shortage, Space
from solvers.instances.base import Indices, Places, Weights
from solvers.questions.problem import Problem, Score
from solvers.running.clock import Clock
from solvers.running.pool import in_child
from solvers.scores.nesting import Nesting

COARSEST = 1_000
"""The most points of the first level: so many are solved at once, from no start at all."""

_FLOAT_ERROR = 2.0**-48  # of a distance, as a share of the largest coordinate
_MOST_DRIFT = 2  # spacings, by which a ceiling may move as its cells are split
_CHILDREN = 4  # of a cell, which in the plane halves its sides; with 2 or 8, it all takes longer


def levels_of(problem: Problem, nesting: Nesting) -> list["Level"]:
    """Return the levels from the coarsest to the one that has every point."""
    cell_sizes = [1]
    while problem.instance.geometric and problem.size // cell_sizes[-1] > COARSEST:
        cell_sizes.append(cell_sizes[-1] * _CHILDREN)
    return [Level(problem, nesting, cell_size) for cell_size in reversed(cell_sizes)]


class Level:
    """Its cells are numbered in nested order. The last few points fill none, and are left out."""

    def __init__(self, problem: Problem, nesting: Nesting, cell_size: int) -> None:
        self.problem = problem
        self.cell_size = cell_size
        self.size = problem.size // cell_size
        self._nesting = nesting

    @cached_property
    def _middles(self) -> Indices:
        return self._nesting.middles(self.cell_size)

    @cached_property
    def points(self) -> Indices:
        """The point of the instance that stands for each cell."""
        return self._nesting.order[self._middles]

    @cached_property
    def places(self) -> Places:
        """Of those points, with three coordinates each."""
        places = np.zeros((self.size, 3))
        places[:, : self._nesting.places.shape[1]] = self._nesting.places[self._middles]
        return places

    @cached_property
    def space(self) -> Space:
        embedding = self._nesting.embedding
        assert embedding
        closing = self.problem.closing
        space = Space(self.places, int(embedding.norm), float(self.problem.sign), closing.path)
        if not closing.has_fixed_ends:
            return space
        if self.cell_size > 1:  # it lacks those points, and a closed tour is the easiest to fit
            return space._replace(path=False)
        start, end = (NOBODY if p is None else self.cells[p] for p in (closing.start, closing.end))
        return space._replace(start=int(start), end=int(end))

    @cached_property
    def cells(self) -> Indices:
        """On the finest level, the inverse of `points`."""
        return np.argsort(self.points)

    def merit_of(self, threshold: Score) -> float:
        """Return the merit that an edge needs for a score. Edges in doubt are let in."""
        embedding = self._nesting.embedding
        assert embedding
        if self.problem.sign > 0:
            return embedding.distance_of(threshold) - self._doubt
        too_heavy = 1 - threshold  # the least weight that is
        return -embedding.distance_of(too_heavy) - self._doubt

    @cached_property
    def _doubt(self) -> float:
        return _FLOAT_ERROR * float(np.abs(self._nesting.places).max())

    @cached_property
    def spacing(self) -> float:
        """The usual distance between neighbouring cells. Floats can tell its fractions from 0."""
        steps = np.linalg.norm(np.diff(self.places, axis=0), axis=1)
        usual = float(np.quantile(steps[steps > 0], 0.25)) if steps.any() else 1.0
        return max(usual, 100 * self._doubt)

    def inherit_shortage(
        self, coarser: "Level", shortage: Shortage, clock: Clock
    ) -> Shortage | None:
        """Return the shortage of the points in the needy cells, unless it has lost its force."""
        children = shortage.is_needy.repeat(coarser.cell_size // self.cell_size)
        is_needy = np.pad(children, (0, self.size - len(children)))
        drift = _MOST_DRIFT * coarser.spacing
        merit_range = MeritRange(shortage.ceiling - drift, shortage.ceiling + drift)
        inherited = in_child(clock, inherited_shortage, self.space, is_needy, merit_range)
        return inherited if inherited.ceiling < np.inf else None

    def inherit_tour(self, coarser: "Level", tour: Indices) -> Indices:
        """Follow a coarser tour, in the better of two ways.

        To keep its long edges, go round it once for each child. To get short ones, go round once,
        and take all children of a cell in a row.
        """
        if coarser is self:
            return tour
        children = coarser.cell_size // self.cell_size
        orphans = np.arange(coarser.size * children, self.size)
        # A row for each stop of the coarser tour. An orphan gets a row of its own, where it fits.
        stops = tour[:, None] * children + np.arange(children)
        edges, row_of_orphan = np.unique(
            self._best_edges(coarser.points[tour], self.points[orphans]), return_inverse=True
        )
        extra_stops = np.full((len(edges), children), NOBODY)
        extra_stops[row_of_orphan, orphans % children] = orphans
        stops = np.insert(stops, edges + 1, extra_stops, axis=0)
        ways: list[Indices] = [way[way != NOBODY] for way in (stops.T.ravel(), stops.ravel())]
        return max(ways, key=lambda way: self._estimates_along(way).sum(dtype=np.int64))

    def _best_edges(self, tour: Indices, points: Indices) -> Indices:
        """Return for each of some points the edge of a tour that best takes it in."""
        from_tail = self.problem.estimates(tour, points[:, None])
        to_head = self.problem.estimates(points[:, None], np.roll(tour, -1))
        return np.asarray(np.minimum(from_tail, to_head).argmax(axis=1))

    def _estimates_along(self, tour: Indices) -> Weights:
        points = self.points[tour]
        return self.problem.estimates(points, np.roll(points, -1))

    def as_points(self, tour: Indices) -> Indices:
        """Return a tour as points of the instance. Its worst edge comes last: a path drops it."""
        worst = int(self._estimates_along(tour).argmin())
        return self.points[np.roll(tour, -worst - 1)]
