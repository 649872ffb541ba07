"""Prolongation in the multilevel scheme: a level hands its tour and shortage to the next."""

from functools import cached_property

import numpy as np

from solvers.basics.clock import Clock
from solvers.coarse.answers import MeritRange, Shortage
from solvers.coarse.calls import prolonged_shortage
from solvers.geometry.levels import Level
from solvers.geometry.nesting import Nesting
from solvers.geometry.space import NOBODY, Space
from solvers.instances.base import Indices, Weights
from solvers.processes.pool import in_child
from solvers.questions.problem import Problem, Score

COARSEST = 1_000
"""The most points of the first level: so many are solved at once, from no start at all."""

_MOST_DRIFT = 2  # spacings, by which a bound may move as its cells are split
_CHILDREN = 4  # of a cell, which in the plane halves its sides; with 2 or 8, it all takes longer


def levels_of(problem: Problem, nesting: Nesting) -> list["ThresholdLevel"]:
    """Return the levels from the coarsest to the one that has every point."""
    cell_sizes = [1]
    while problem.instance.geometric and problem.size // cell_sizes[-1] > COARSEST:
        cell_sizes.append(cell_sizes[-1] * _CHILDREN)
    return [ThresholdLevel(problem, nesting, cell_size) for cell_size in reversed(cell_sizes)]


class ThresholdLevel(Level):
    """A level on which thresholds are tried."""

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

    def merit_of(self, threshold: Score) -> float:
        """Return the merit that an edge needs for a score. Edges in doubt are let in."""
        embedding = self._nesting.embedding
        assert embedding
        if self.problem.sign > 0:
            return embedding.distance_of(threshold) - self._doubt
        too_heavy = 1 - threshold  # the least weight that is
        return -embedding.distance_of(too_heavy) - self._doubt

    def prolong_shortage(
        self, coarser: "ThresholdLevel", shortage: Shortage, clock: Clock
    ) -> Shortage | None:
        """Return the shortage of the points in the needy cells, unless it has lost its force."""
        children = shortage.is_needy.repeat(coarser.cell_size // self.cell_size)
        is_needy = np.pad(children, (0, self.size - len(children)))
        drift = _MOST_DRIFT * coarser.spacing
        merit_range = MeritRange(shortage.bound - drift, shortage.bound + drift)
        prolonged = in_child(clock, prolonged_shortage, self.space, is_needy, merit_range)
        return prolonged if prolonged.bound < np.inf else None

    def prolong_tour(self, coarser: "ThresholdLevel", tour: Indices) -> Indices:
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
