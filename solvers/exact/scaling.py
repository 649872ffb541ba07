"""Exact coordinates as integers on one scale, so that squared distances are integers too."""

from collections.abc import Sequence
from decimal import MAX_PREC, Decimal, localcontext
from fractions import Fraction
from math import gcd, lcm

import numpy as np

from solvers.basics import limits
from solvers.basics.errors import InputError
from solvers.exact.arrays import FLOAT_DIGITS, ExactArray
from solvers.exact.single import spell

_Scaled = tuple[int, list[int]]
"""A denominator, and the numerators over it."""

_LIMIT = 10**limits.DIGITS
_PAST_LIMIT = f"a coordinate is past the limit of {limits.DIGITS} digits"


def over_one_denominator(arrays: Sequence[ExactArray]) -> tuple[int, list[list[int]]]:
    """Return the least common denominator of all the numbers, and their numerators over it."""
    scaled = [_in_lowest_terms(*_scaled(array)) for array in arrays]
    common = lcm(*(denominator for denominator, _ in scaled))
    axes = [_times(numerators, common // denominator) for denominator, numerators in scaled]
    if any(max(max(axis), -min(axis)) > common * _LIMIT for axis in axes):
        raise InputError(_PAST_LIMIT)
    return common, axes


def in_largest_unit(axes: Sequence[Sequence[int]]) -> tuple[int, list[list[int]]]:
    """Shift each axis to start at 0; return the largest common unit, and the axes in that unit."""
    shifted = []
    for axis in axes:
        lowest = min(axis)
        shifted.append([x - lowest for x in axis])
    unit = gcd(*(gcd(*axis) for axis in shifted)) or 1
    return unit, [_divided(axis, unit) for axis in shifted]


def _scaled(array: ExactArray) -> _Scaled:
    if array.dtype.kind in "iu":
        return 1, array.tolist()
    if array.dtype == np.float64:
        return _of_short_floats(array) or _of_decimals(
            list(map(Decimal, map(repr, array.tolist())))
        )
    if array.dtype.kind == "f":  # `tolist` would widen these, which changes what they print as
        return _of_decimals(list(map(Decimal, map(spell, array))))
    if set(map(type, array)) == {Decimal}:
        return _of_decimals(array.tolist())
    return _of_fractions(list(map(Fraction, array)))


def _of_short_floats(floats: ExactArray) -> _Scaled | None:
    """If a decimal of few digits rounds to a float, it is the one that the float prints as."""
    largest = float(np.abs(floats).max())
    for places in range(FLOAT_DIGITS + 1):
        denominator = 10**places
        if largest * denominator >= 10**FLOAT_DIGITS:
            break
        numerators = np.rint(floats * denominator)
        if (numerators / denominator == floats).all():
            return denominator, numerators.astype(np.int64).tolist()
    return None


def _of_decimals(decimals: list[Decimal]) -> _Scaled:
    with localcontext(prec=MAX_PREC):  # so that nothing is rounded
        # An exact sum keeps as many decimal places as the finest of its terms.
        places = -int(sum(decimals, Decimal(0)).as_tuple().exponent)
        scale = Decimal(1).scaleb(places)
        denominator, numerators = _in_lowest_terms(10**places, [int(x * scale) for x in decimals])
    if denominator > _LIMIT:
        raise InputError(_PAST_LIMIT)
    return denominator, numerators


def _of_fractions(fractions: list[Fraction]) -> _Scaled:
    common = 1
    for denominator in {x.denominator for x in fractions}:
        common = lcm(common, denominator)
        if common > _LIMIT**2:
            raise InputError("the coordinates have no common denominator of a workable size")
    return common, [x.numerator * (common // x.denominator) for x in fractions]


def _in_lowest_terms(denominator: int, numerators: list[int]) -> _Scaled:
    divisor = gcd(denominator, *numerators)
    return denominator // divisor, _divided(numerators, divisor)


def _times(numbers: list[int], factor: int) -> list[int]:
    return numbers if factor == 1 else [x * factor for x in numbers]


def _divided(numbers: list[int], divisor: int) -> list[int]:
    return numbers if divisor == 1 else [x // divisor for x in numbers]
