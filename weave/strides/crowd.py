"""A bound under a window: the smallest disc of points that is too large a crowd."""

from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

import numpy as np

from weave.box import Axis, Box
from weave.strides.stride import Integers


class Disc(NamedTuple):
    """Points about the middle of a block of the grid, each with its mirror image."""

    weight: int
    """Of the diameter. No order has a higher value."""

    axes: tuple[Axis, Axis]
    """The sides of the block, which starts at the first point. The shorter comes first."""

    def lines(self) -> Iterator[tuple[int, int]]:
        """Yield its lines along the longer side: the place of each, and its number of points."""
        across, along = self.axes
        for place in range(across.side):
            # A point and its mirror image are a diameter apart at most.
            left = self.weight - across.square(across.side - 1 - 2 * place)
            if left >= 0:
                count = min(along.side, along.least_span(left + 1))
                yield place, count - (along.side - count) % 2

    def points(self) -> Integers:
        across, along = self.axes
        numbers = []
        for place, count in self.lines():
            in_the_middle = np.arange(count) + (along.side - count) // 2
            numbers.append(place * across.stride + in_the_middle * along.stride)
        return np.sort(np.concatenate(numbers))


def crowd(grid: Box, window: int, path: bool) -> Disc:
    """Try four middles, on the points and between them, by leaving out a row or a column."""
    room = (grid.size + window) // (window + 1) if path else max(1, grid.size // (window + 1))
    across, along = sorted(grid.all_axes)
    best = Disc(sum(axis.square(axis.side - 1) for axis in grid.all_axes), (across, along))
    for fewer_across, fewer_along in product([0, 1], repeat=2):
        axes = (
            across._replace(side=across.side - fewer_across),
            along._replace(side=along.side - fewer_along),
        )
        too_small, large_enough = 0, best.weight + 1
        while large_enough - too_small > 1:
            disc = Disc((too_small + large_enough) // 2, axes)
            if sum(count for _, count in disc.lines()) > room:
                best, large_enough = disc, disc.weight
            else:
                too_small = disc.weight
    return best
