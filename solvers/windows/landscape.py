"""The annealer's instance: what its kernels are given of a problem, and what they measure."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solvers.instances.base import Places


class Landscape(NamedTuple):
    """The points of one level, numbered in nested order, and the rules for an order of them."""

    places: Places
    norm: int
    table: NDArray[np.int32]
    """The lengths of all pairs where the places do not tell them, and else empty."""

    nearest: NDArray[np.int32]
    """A row for each point, with some of the points nearest to it."""

    spacing: float
    """By about so much, lengths change when a point gives way to one of those."""

    reach: int
    """The most steps between two points that count."""

    path: bool
    has_fixed_start: bool
    has_fixed_end: bool


class Shortfalls(NamedTuple):
    violations: int
    total: float
    least_length: float
    """Of all pairs that count, whether they are violations or not."""
