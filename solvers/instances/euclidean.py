"""Points in the plane or in space. A weight is an exact squared distance on an integer scale."""

from abc import abstractmethod
from collections.abc import Hashable, Iterable, Sequence
from fractions import Fraction
from functools import cached_property
from math import gcd, prod, sqrt
from typing import Any

import numpy as np
from numpy.typing import NDArray

from solvers.basics import limits
from solvers.basics.arguments import items, whole_numbers
from solvers.basics.errors import CheckError, InputError
from solvers.exact.arrays import ExactArray
from solvers.exact.scaling import in_largest_unit, over_one_denominator
from solvers.exact.single import fraction, to_text, to_texts
from solvers.instances.base import (
    ESTIMATE_BITS,
    Embedding,
    Indices,
    Instance,
    Norm,
    Weights,
    settle_near_ties,
)

_FLOAT_BITS = 53  # of a whole number that a float holds exactly


class Euclidean(Instance):
    """Coordinates are non-negative integer multiples of `_unit`, up to a translation."""

    squared = geometric = True
    _unit: Fraction
    _extents: list[int]

    @abstractmethod
    def _integer_axes(self, dtype: type) -> list[Weights]:
        """Return one array of coordinates per dimension."""

    @cached_property
    def exact_axes(self) -> list[Weights]:
        bits = self.ceiling.bit_length()
        return self._integer_axes(np.int32 if bits < 32 else np.int64 if bits < 64 else object)

    @cached_property
    def ceiling(self) -> int:
        return sum(extent**2 for extent in self._extents)

    def weights(self, tails: Indices, heads: Indices) -> Weights:
        return self.weights_across([axis[tails] - axis[heads] for axis in self.exact_axes])

    def weights_across(self, gaps: Sequence[Weights]) -> Weights:
        return _sum_of_squares(gaps)

    def measure(self, weight: int) -> Fraction:
        return weight * self._unit**2

    @property
    def shift(self) -> int:
        if not self._dropped_bits:
            return super().shift
        return self.ceiling.bit_length() - (ESTIMATE_BITS - 4)

    @cached_property
    def _dropped_bits(self) -> int:
        """Big integers are slow, so estimates use the leading 31 bits of the coordinates.

        Each gap is then off by less than 1 and the sum of squares by less than 2^34, while at
        least 35 bits are shifted out: the estimate is at most 1 off.
        """
        bits = self.ceiling.bit_length()
        return 0 if bits < 64 else (bits + 1) // 2 - 31

    @cached_property
    def axes(self) -> list[Weights]:
        if not self._dropped_bits:
            return self.exact_axes
        return [(axis >> self._dropped_bits).astype(np.int64) for axis in self.exact_axes]

    def estimates(self, tails: Indices, heads: Indices) -> Weights:
        return self.estimates_across([axis[tails] - axis[heads] for axis in self.axes])

    def estimates_across(self, gaps: Sequence[Weights]) -> Weights:
        squares = _sum_of_squares(gaps)
        return squares >> (self.shift - 2 * self._dropped_bits) if self.shift else squares

    @property
    def embedding(self) -> Embedding:
        dropped = max(0, max(self._extents).bit_length() - _FLOAT_BITS)

        def distance_of(weight: int) -> float:
            # Half a unit less keeps clear of both whole numbers, however the root is rounded.
            return sqrt(max(0, 2 * weight - 1) / 2 ** (2 * dropped + 1))

        places = np.column_stack([(axis >> dropped).astype(np.float64) for axis in self.exact_axes])
        return Embedding(places, Norm.EUCLIDEAN, distance_of)

    def exceeds(self, tails: Indices, heads: Indices, weight: int) -> NDArray[np.bool_]:
        if not self._dropped_bits:
            return super().exceeds(tails, heads, weight)

        def with_big_integers(is_near: NDArray[np.bool_]) -> NDArray[np.bool_]:
            all_tails, all_heads = np.broadcast_arrays(tails, heads)
            return np.asarray(self.weights(all_tails[is_near], all_heads[is_near]) > weight)

        return settle_near_ties(
            self.estimates(tails, heads), weight >> self.shift, with_big_integers
        )


class PointSet(Euclidean):
    """Any points, given as one exact array for each of two or three axes."""

    def __init__(self, axes: Sequence[ExactArray], name: str) -> None:
        limits.require_size(len(axes[0]), limits.FILE_POINTS, "a point set")
        super().__init__(len(axes[0]), name)
        self._denominator, self._numerators = over_one_denominator(axes)
        unit, self._multiples = in_largest_unit(self._numerators)
        self._unit = Fraction(unit, self._denominator)
        self._extents = [max(axis) for axis in self._multiples]

    @cached_property
    def coordinates(self) -> tuple[tuple[Fraction, ...], ...]:
        axes = [[Fraction(x, self._denominator) for x in axis] for axis in self._numerators]
        return tuple(zip(*axes, strict=True))

    def written_axes(self) -> list[list[str]]:
        """Return the coordinates as exact text, axis by axis."""
        return [to_texts(axis, self._denominator) for axis in self._numerators]

    def _integer_axes(self, dtype: type) -> list[Weights]:
        return [np.array(axis, dtype) for axis in self._multiples]

    def positions(self) -> NDArray[np.float64]:
        return np.column_stack([[x / self._denominator for x in axis] for axis in self._numerators])

    def _definition(self) -> object:
        return "points", self._denominator, self._numerators


class Lattice(Euclidean):
    """Rows × columns, or rows × columns × layers, of evenly spaced points.

    The points are indexed row by row from 0, and labelled (row, col) from 1.

    Parameters
    ----------
    shape : sequence of int
        Two or three sides.
    pitch : sequence of numbers, optional
        The spacing along each axis, 1 by default. A float means the decimal that it prints as.

    Raises
    ------
    InputError
        If a side or a spacing is not positive, or there are not 3 to 10⁷ points.

    Examples
    --------
    >>> Lattice((5, 8), pitch=(0.08, 0.1)).labels([0, 39])
    [(1, 1), (5, 8)]
    """

    def __init__(self, shape: Sequence[int], *, pitch: Sequence[Any] | None = None) -> None:
        self.shape = tuple(whole_numbers(shape, "the shape", "(5, 8)"))
        name = "x".join(map(str, self.shape))
        if len(self.shape) not in (2, 3) or min(self.shape) < 1:
            raise InputError(f"a grid needs two or three positive sides, not {name}")
        limits.require_size(prod(self.shape), limits.LATTICE_POINTS, f"the {name} grid")
        self.pitch = as_pitch([1] * len(self.shape) if pitch is None else pitch)
        if len(self.pitch) != len(self.shape) or min(self.pitch) <= 0:
            raise InputError(f"the pitch of {name} needs {len(self.shape)} positive numbers")
        super().__init__(prod(self.shape), name)
        denominator, (steps,) = over_one_denominator([np.array(self.pitch)])
        self._unit = Fraction(gcd(*steps), denominator)
        self._steps = [int(step / self._unit) for step in self.pitch]
        self._extents = [(n - 1) * step for n, step in zip(self.shape, self._steps, strict=True)]

    @property
    def has_unit_pitch(self) -> bool:
        return set(self.pitch) == {1}

    def describe(self) -> str:
        pitch = "" if self.has_unit_pitch else f", pitch {','.join(map(to_text, self.pitch))}"
        return super().describe() + pitch

    def _integer_axes(self, dtype: type) -> list[Weights]:
        places = np.indices(self.shape, np.int32).reshape(len(self.shape), -1)
        return [
            place.astype(dtype) * (step if extent else 0)
            for place, step, extent in zip(places, self._steps, self._extents, strict=True)
        ]

    def positions(self) -> NDArray[np.float64]:
        places = np.indices(self.shape).reshape(len(self.shape), -1).T + 1.0
        places *= np.array(self.pitch, np.float64)
        return np.asarray(places[:, [1, 0, 2][: len(self.shape)]])

    def labels(self, points: Sequence[int]) -> list[Hashable]:
        places = np.unravel_index(np.asarray(points, np.intp), self.shape)
        return list(zip(*((place + 1).tolist() for place in places), strict=True))

    def _definition(self) -> object:
        return "lattice", self.shape, self.pitch

    def as_indices(self, tour: Iterable[Any]) -> Indices:
        points = super().as_indices(tour)
        if points.shape[1:] != (len(self.shape),) or points.dtype.kind not in "iu":
            return points
        try:
            return np.asarray(np.ravel_multi_index(tuple(points.T.astype(np.intp) - 1), self.shape))
        except ValueError:
            outside = ((points < 1) | (points > self.shape)).any(axis=1)
            stranger = self._stranger(tuple(points[outside.argmax()].tolist()))
            raise CheckError(f"{stranger}; rows and columns count from 1") from None

    def indices(self, labels: Sequence[Any]) -> list[int]:
        points = []
        for label in labels:
            if not isinstance(label, list | tuple) or len(label) != len(self.shape):
                raise self._stranger(label)
            point = 0
            for place, side in zip(label, self.shape, strict=True):
                if type(place) is not int or not 1 <= place <= side:
                    raise self._stranger(label)
                point = point * side + place - 1
            points.append(point)
        return points


def as_pitch(given: object) -> tuple[Fraction, ...]:
    return tuple(map(fraction, items(given, "the pitch", "(0.08, 0.1)")))


def _sum_of_squares(gaps: Sequence[Weights]) -> Weights:
    first, *others = gaps
    total = first * first
    for gap in others:
        total += gap * gap
    return np.asarray(total)
