"""A level of a multilevel scheme: a coarser copy of an instance, with one point for each cell."""

from functools import cached_property

import numpy as np

from solvers.geometry.nesting import Nesting
from solvers.instances.base import Indices, Places
from solvers.questions.problem import Problem

_FLOAT_ERROR = 2.0**-48  # of a distance, as a share of the largest coordinate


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
    def cells(self) -> Indices:
        """On the finest level, the inverse of `points`."""
        return np.argsort(self.points)

    @cached_property
    def _doubt(self) -> float:
        return _FLOAT_ERROR * float(np.abs(self._nesting.places).max())

    @cached_property
    def spacing(self) -> float:
        """The usual distance between neighbouring cells. Floats can tell its fractions from 0."""
        steps = np.linalg.norm(np.diff(self.places, axis=0), axis=1)
        usual = float(np.quantile(steps[steps > 0], 0.25)) if steps.any() else 1.0
        return max(usual, 100 * self._doubt)
