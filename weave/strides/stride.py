"""The tour 0, s, 2s, … through the points of a grid, and its exact value under a window."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import gcd
from typing import Any

import numpy as np
from numpy.typing import NDArray

from weave.box import Box
from weave.grid import BLOCK_POINTS, Tour, block

Integers = NDArray[np.int64]

_AROUND = np.arange(-4, 4)  # on either side of a place, two points of each parity


@dataclass(frozen=True)
class Stride:
    grid: Box
    """Its points are numbered row by row from 0."""

    step: int
    is_transposed: bool = False
    """Whether the caller's grid is the transpose, and so is numbered column by column."""

    @property
    def cosets(self) -> int:
        return gcd(self.step, self.grid.size)

    @property
    def period(self) -> int:
        """The number of points in a coset, after which the stride would come back."""
        return self.grid.size // self.cosets

    def numbers_at(self, positions: Integers) -> Integers:
        """The cosets come in the order 0, 2, 4, …, 5, 3, 1, and each starts at its least point."""
        twice_the_turn = 2 * (positions // self.period)
        coset = np.minimum(twice_the_turn, 2 * self.cosets - 1 - twice_the_turn)
        return divided(coset + positions * self.step, self.grid.size)[1]

    def positions_of(self, numbers: Integers) -> Integers:
        run, coset = np.divmod(numbers, self.cosets)
        turn = np.where(coset % 2, self.cosets - 1 - coset // 2, coset // 2)
        inverse = pow(self.step // self.cosets, -1, self.period)
        return np.asarray(turn * self.period + run * inverse % self.period)

    def blocks(self) -> Iterator[Tour]:
        for first in range(0, self.grid.size, BLOCK_POINTS):
            numbers = self.numbers_at(np.arange(first, min(first + BLOCK_POINTS, self.grid.size)))
            rows, columns = divided(numbers.astype(np.int32), self.grid.shape[1])
            yield block(rows + 1, columns + 1, transpose=self.is_transposed)

    def least_weights(self, reach: int, path: bool) -> Iterator[int]:
        """Yield weights of pairs within `reach` steps, the least of all among them.

        The period must be above the reach. It takes O(reach²) time, whatever the grid's size.
        """
        size, columns = self.grid.size, self.grid.shape[1]
        for numbers in self._critical_numbers(reach):
            onward = self.positions_of(numbers)[:, None] + np.arange(1, reach + 1)
            tails = divided(numbers[:, None], columns)
            heads = divided(self.numbers_at(onward % size), columns)
            weights = self.grid.weigh(heads[0] - tails[0], heads[1] - tails[1])
            counted = weights[onward < size] if path else weights
            if counted.size:
                yield int(counted.min())

    def _critical_numbers(self, reach: int) -> Iterator[Integers]:
        """Yield points from which a closest pair starts; "The value" in docs/strides.md says why.

        They lie at each cut, where the way ahead changes, and at the next three starts of a row.
        """
        size, columns = self.grid.size, self.grid.shape[1]
        last_runs = [-lag * self.step % size for lag in range(1, reach + 1)]
        for cut in [0, *last_runs, *(start + self.cosets for start in last_runs)]:
            row_starts = (cut // columns + np.arange(1, 4)) * columns
            yield (np.append(cut, row_starts)[:, None] + _AROUND).ravel() % size


def divided(numbers: NDArray[Any], divisor: int) -> tuple[NDArray[Any], NDArray[Any]]:
    """As np.divmod, but faster: NumPy has vector instructions for // alone."""
    quotients = numbers // divisor
    return quotients, numbers - quotients * divisor
