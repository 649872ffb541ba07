"""What the k-d tree and the kernels on it are given of a problem."""

from typing import NamedTuple

from solvers.instances.base import Places

NOBODY = -1
"""Stands where a point has no successor, and for an end that is not fixed."""


class Space(NamedTuple):
    """Points in nested order. An edge's *merit* is its length times `sign`, so more is better."""

    places: Places
    """Always three coordinates, so that the kernels are compiled once."""

    norm: int
    sign: float
    path: bool
    start: int = NOBODY
    end: int = NOBODY

    @property
    def fixed_ends(self) -> list[int]:
        return [point for point in (self.start, self.end) if point != NOBODY]

    @property
    def free_ends(self) -> int:
        return 2 - len(self.fixed_ends) if self.path else 0
