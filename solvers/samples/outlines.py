"""Seeded outlines of machine parts, and the spots of a raster within them.

An outline is made of polygons: those that are filled, and the holes that are then cut out.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from enum import Enum
from math import sqrt, tau

import numpy as np
from matplotlib.path import Path
from numpy.random import Generator
from numpy.typing import NDArray

_Places = NDArray[np.complex128]
"""Points of the plane as x + iy, so that a product turns and scales them."""

_CORNERS_OF_A_DISC = 90
_TRIAL_PITCH = 0.01  # of a first raster, which only measures the area


class Raster(Enum):
    """How far apart the rows are and how far every other one is shifted, in pitches."""

    SQUARE = 1.0, 0.0
    HEXAGONAL = 0.866, 0.5


@dataclass(frozen=True)
class Outline:
    filled: list[_Places]
    holes: list[_Places] = field(default_factory=list)

    def spots(self, count: int, raster: Raster) -> NDArray[np.float64]:
        """Return about so many spots, row by row, in millimetres at a pitch of 0.1."""
        pitch = _TRIAL_PITCH * sqrt(len(self._within(_TRIAL_PITCH, raster)) / count)
        places = self._within(pitch, raster) / pitch / 10
        return _as_rows(places).round(4)

    def _within(self, pitch: float, raster: Raster) -> _Places:
        row_height, shift = raster.value
        corners = _as_rows(np.concatenate(self.filled)) / pitch / (1, row_height)
        (left, bottom), (right, top) = np.floor(corners.min(axis=0)), corners.max(axis=0)
        columns, rows = np.meshgrid(np.arange(left, right), np.arange(bottom, top))
        places = pitch * (columns + rows % 2 * shift + 1j * rows * row_height).ravel()
        places = places[_is_in_any(places, self.filled)]
        return np.asarray(places[~_is_in_any(places, self.holes)])


def _as_rows(places: _Places) -> NDArray[np.float64]:
    return np.column_stack([places.real, places.imag])


def _is_in_any(places: _Places, polygons: list[_Places]) -> NDArray[np.bool_]:
    is_inside = np.zeros(len(places), np.bool_)
    for corners in polygons:
        is_inside |= Path(_as_rows(corners)).contains_points(_as_rows(places))
    return is_inside


def _direction(random: Generator) -> complex:
    return complex(np.exp(1j * random.uniform(0, tau)))


def _disc() -> _Places:
    return np.asarray(np.exp(1j * np.linspace(0, tau, _CORNERS_OF_A_DISC, endpoint=False)))


def _star(random: Generator) -> _Places:
    """Return three to eight corners around the origin. They need not be convex."""
    count = random.integers(3, 9)
    angles = (np.arange(count) + random.uniform(0, 0.7, count)) * tau / count
    return np.asarray(random.uniform(0.4, 1, count) * np.exp(1j * angles) * _direction(random))


def _bar(start: complex, end: complex, width: float) -> _Places:
    """Return the rectangle around a line."""
    along = (end - start) / abs(end - start) * width / 2
    across = along * 1j
    back, front = start - along, end + along
    return np.array([back - across, front - across, front + across, back + across])


def polygon(random: Generator) -> Outline:
    corners = _star(random)
    return Outline([corners.real * random.uniform(1, 2) + 1j * corners.imag])


def arms(random: Generator) -> Outline:
    """Thin bars, each starting on an earlier one. Half of these outlines have right angles only."""
    is_upright = random.random() < 0.5
    direction = 1 + 0j if is_upright else _direction(random)
    joints = [0j]
    bars = []
    for _ in range(random.integers(2, 5)):
        start = joints[random.integers(len(joints))]
        end = start + direction * random.uniform(0.7, 2)
        bars.append(_bar(start, end, width=random.uniform(0.05, 0.25)))
        joints += [(start + end) / 2, end]
        direction *= random.choice([1j, -1j]) if is_upright else _direction(random)
    return Outline(bars)


def holes(random: Generator) -> Outline:
    """A round, rectangular or irregular plate with some bores."""
    plates = _disc(), _bar(-0.5, 0.5, width=random.uniform(0.6, 1.5)), 1.5 * _star(random)
    bores = [
        _disc() * random.uniform(0.08, 0.35) + _direction(random) * random.uniform(0, 0.7)
        for _ in range(random.integers(1, 7))
    ]
    return Outline([plates[random.integers(len(plates))]], bores)


def islands(random: Generator) -> Outline:
    """Two to six parts, each on a place of its own on the build plate."""
    places = random.choice(9, random.integers(2, 7), replace=False)
    parts = []
    for column, row in zip(*np.divmod(places, 3), strict=True):
        shape = _disc() if random.random() < 0.3 else _star(random)
        parts.append(shape * random.uniform(0.2, 0.48) + complex(column, row))
    return Outline(parts)


FAMILIES: list[Callable[[Generator], Outline]] = [polygon, arms, holes, islands]


@dataclass(frozen=True)
class Slice:
    """The spots that a laser melts at one height of a part.

    Sixteen seeds in a row give each family on each raster, as a tour and as a path.
    """

    seed: int

    @property
    def family(self) -> Callable[[Generator], Outline]:
        return FAMILIES[self.seed % 4]

    @property
    def raster(self) -> Raster:
        return Raster.HEXAGONAL if self.seed // 4 % 2 else Raster.SQUARE

    @property
    def path(self) -> bool:
        return bool(self.seed // 8 % 2)

    @property
    def name(self) -> str:
        return f"{self.family.__name__} {self.seed}, {self.raster.name.lower()}"

    def spots(self, count: int) -> NDArray[np.float64]:
        return self.family(np.random.default_rng(self.seed)).spots(count, self.raster)
