"""The one instance model behind every search and every check."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Iterable, Sequence
from enum import IntEnum
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from solvers.basics.arguments import items
from solvers.basics.errors import CheckError, InputError, printable, quote
from solvers.exact.single import to_number, to_text

Indices = NDArray[np.intp]
Places = NDArray[np.float64]
Weights = NDArray[Any]
"""Integers: int64 where that is enough, Python's own in an object array where it is not."""

ESTIMATE_BITS = 30  # so that an estimate, its negative and a margin fit 32 bits
ESTIMATE_ERROR = 2  # an estimate differs from weight / 2^shift by less than this


class Norm(IntEnum):
    EUCLIDEAN = 0
    MANHATTAN = 1
    MAXIMUM = 2


class Embedding(NamedTuple):
    """A place for each point. Up to rounding, their distances order the edges as the weights do."""

    places: Places
    norm: Norm
    distance_of: Callable[[int], float]
    """Maps a weight to the distance from which on edges have at least that weight."""


class Instance(ABC):
    """Points 0..size-1 and an integer weight for each ordered pair.

    This is the base of `Lattice`, `Points` and `Matrix`. Weights order the edges exactly as their
    lengths do; `measure` turns one back into a length.

    Parameters
    ----------
    size : int
        The number of points.
    name : str
        What results and messages call the instance.
    ids : sequence, optional
        The labels of the points, by default their numbers from 1.

    Raises
    ------
    InputError
        If the ids are not one different label for each point.

    Examples
    --------
    >>> from solvers import Lattice
    >>> grid = Lattice((3, 4))
    >>> isinstance(grid, Instance), grid.size, grid.squared
    (True, 12, True)
    """

    directed = False
    """Whether some edge weighs more in one direction than in the other."""

    squared = False
    """Whether `measure` returns squared lengths."""

    geometric = False
    """Whether lengths keep the triangle inequality, up to their rounding to whole numbers."""

    reading = ""
    """How it was read from a table: the columns used and left, and the lines skipped."""

    def __init__(self, size: int, name: str, ids: Sequence[Hashable] | None = None) -> None:
        self.size = size
        self.name = printable(str(name))
        self.ids: Sequence[Hashable] = range(1, size + 1) if ids is None else tuple(ids)
        if ids is not None and (len(ids) != size or len(set(ids)) != size):
            raise InputError(f"{size} points need {size} different ids")

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {self.describe()}>"

    def describe(self) -> str:
        return f"{self.name} ({self.size:,} points)"

    @abstractmethod
    def weights(self, tails: Indices, heads: Indices) -> Weights:
        """Return the weights of the edges tails → heads, which broadcast against each other."""

    @property
    @abstractmethod
    def ceiling(self) -> int:
        """No weight exceeds this, and none is negative."""

    def measure(self, weight: int) -> Fraction:
        """Return the exact length of an edge of this weight, squared if `squared`."""
        return Fraction(weight)

    @property
    def shift(self) -> int:
        """The number of low bits that `estimates` drops from a weight."""
        return max(0, self.ceiling.bit_length() - ESTIMATE_BITS)

    def estimates(self, tails: Indices, heads: Indices) -> Weights:
        """Return `weights >> shift`, which fits 32 bits. If `shift` is not 0, it may be 1 off."""
        weights = self.weights(tails, heads)
        return weights >> self.shift if self.shift else weights

    @property
    def axes(self) -> Sequence[NDArray[Any]]:
        """Each point's coordinates, if the gaps between these decide `estimates`; else none."""
        return ()

    def estimates_across(self, gaps: Sequence[NDArray[Any]]) -> Weights:
        """Return the estimates of edges with these gaps along the `axes`, whatever their signs.

        A wider gap never gives a smaller estimate.
        """
        raise NotImplementedError

    @property
    def exact_axes(self) -> Sequence[NDArray[Any]]:
        """As `axes`, for the weights themselves. They may hold big integers, which are slow."""
        return self.axes

    def weights_across(self, gaps: Sequence[NDArray[Any]]) -> Weights:
        """As `estimates_across`, for gaps along the `exact_axes`."""
        raise NotImplementedError

    @property
    def embedding(self) -> Embedding | None:
        """The points in space, if they fit there. It guides the search, and proves nothing."""
        return None

    def exceeds(self, tails: Indices, heads: Indices, weight: int) -> NDArray[np.bool_]:
        """Return `weights(tails, heads) > weight`."""
        return np.asarray(self.weights(tails, heads) > weight)

    def positions(self) -> NDArray[np.float64] | None:
        """Return (x, y) or (x, y, z) of every point for drawing, if there are coordinates."""
        return None

    def show(self, measure: Fraction) -> str:
        """Write a length for people: exactly, and rounded as well if it is a root."""
        if not self.squared:
            return to_text(measure)
        rounded = f"{to_number(measure, root=True):.6g}"
        if Fraction(rounded) ** 2 == measure:
            return rounded
        return f"sqrt({to_text(measure)}) = {rounded}"

    def labels(self, points: Sequence[int]) -> list[Hashable]:
        """Return the names by which users know these points."""
        return [self.ids[point] for point in points]

    def name_of(self, point: int) -> str:
        """Write a point's label as a command line takes it."""
        (label,) = self.labels([point])
        return printable(",".join(map(str, label)) if isinstance(label, tuple) else str(label))

    def indices(self, labels: Sequence[Any]) -> list[int]:
        """Invert `labels`."""
        index = {label: point for point, label in enumerate(self.ids)}
        points = []
        for label in labels:
            if isinstance(label, bool | list | dict) or label not in index:
                raise self._stranger(label)
            points.append(index[label])
        return points

    def as_indices(self, tour: Iterable[Any]) -> Indices:
        """Return a caller's tour as an array, which the checker has yet to accept."""
        listed = tour if isinstance(tour, np.ndarray) else items(tour, "a tour", "[0, 2, 1]")
        try:
            points = np.asarray(listed)
        except ValueError:
            raise CheckError("the tour mixes points of different forms") from None
        return np.atleast_1d(points)

    def same_as(self, other: "Instance") -> bool:
        """Whether both are defined by the same points or weights, whatever their names."""
        return self._definition() == other._definition()

    def _definition(self) -> object:
        return id(self)

    def _stranger(self, label: object) -> CheckError:
        return CheckError(f"{quote(label)} is not a point of the instance {quote(self.name)}")


def settle_near_ties(
    estimates: Weights, estimate: int, exactly: Callable[[NDArray[np.bool_]], NDArray[np.bool_]]
) -> NDArray[np.bool_]:
    """Return which weights exceed a limit, whose own estimate is `estimate`.

    The estimates settle all but those near the estimate. `exactly` is asked about these.
    """
    exceeds = np.asarray(estimates > estimate + ESTIMATE_ERROR)
    is_near = (estimates >= estimate - ESTIMATE_ERROR) & ~exceeds
    if is_near.any():
        exceeds[is_near] = exactly(is_near)
    return exceeds
