"""Instances given by a length for each pair of points."""

from collections.abc import Hashable, Sequence
from contextlib import suppress
from fractions import Fraction

import numpy as np
from numpy.typing import ArrayLike, NDArray

from solvers.basics import limits
from solvers.basics.errors import InputError
from solvers.exact.arrays import ExactArray
from solvers.exact.single import spell
from solvers.instances.base import Indices, Instance, Weights


class LengthMatrix(Instance):
    """A square exact array of lengths, directed unless it is symmetric. The diagonal is ignored."""

    def __init__(
        self,
        lengths: ExactArray,
        name: str,
        ids: Sequence[Hashable] | None,
        positions: ArrayLike | None,
    ) -> None:
        size = len(lengths)
        limits.require_size(size, limits.MATRIX_POINTS, "a weight matrix")
        super().__init__(size, name, ids)
        edges = ~np.eye(size, dtype=bool)
        # An edge's weight is the rank of its length, whatever kind of number that is.
        self.distinct, ranks = _rank(lengths[edges])
        self.ranks = np.zeros((size, size), np.int32)
        self.ranks[edges] = ranks
        self.directed = not np.array_equal(self.ranks, self.ranks.T)
        self._positions = None if positions is None else np.array(positions, np.float64)
        if self._positions is not None and (
            self._positions.shape not in ((size, 2), (size, 3))
            or not np.isfinite(self._positions).all()
        ):
            raise InputError(f"positions need two or three coordinates for each of {size} points")

    @property
    def ceiling(self) -> int:
        return len(self.distinct) - 1

    def weights(self, tails: Indices, heads: Indices) -> Weights:
        return self.ranks[tails, heads]

    def measure(self, weight: int) -> Fraction:
        return Fraction(spell(self.distinct[weight]))

    def positions(self) -> NDArray[np.float64] | None:
        return self._positions

    def same_as(self, other: Instance) -> bool:
        if not isinstance(other, LengthMatrix) or list(self.ids) != list(other.ids):
            return False
        if not np.array_equal(self.ranks, other.ranks):
            return False
        if self.distinct.dtype == other.distinct.dtype:
            return np.array_equal(self.distinct, other.distinct)
        return all(self.measure(rank) == other.measure(rank) for rank in range(len(self.distinct)))


def _rank(entries: ExactArray) -> tuple[ExactArray, Indices]:
    """Return the distinct lengths in rising order, and each entry's place among them."""
    if entries.dtype == object:
        # Comparing objects is slow. Rounding keeps their order, and serves if it merges none.
        with suppress(OverflowError):
            rounded, ranks = np.unique(entries.astype(np.float64), return_inverse=True)
            distinct = np.empty(len(rounded), object)
            distinct[ranks] = entries
            if (distinct[ranks] == entries).all():
                return distinct, ranks
    return np.unique(entries, return_inverse=True)
