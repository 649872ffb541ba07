"""Arrays that hold numbers exactly.

An *exact array* holds integers, floats or objects. A float stands for the decimal that it prints
as, and an object is a `Decimal` or a `Fraction`.
"""

from decimal import Decimal
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from solvers import limits
from solvers.errors import InputError
from solvers.exact import fraction

ExactArray = NDArray[Any]

FLOAT_INTEGERS = 2**53  # up to here, a float holds every integer
FLOAT_DIGITS = 15  # a decimal of so many digits is what its nearest float prints as


class BadNumberError(InputError):
    """One of several numbers cannot be used; `place` says which."""

    def __init__(self, cause: str, place: int) -> None:
        super().__init__(cause)
        self.place = place


def exact_array(values: NDArray[Any], digits: int) -> ExactArray:
    """Put numbers of any type into the fastest array that holds every one of them exactly."""
    if values.dtype.kind not in "iuf":
        values = _narrowest(values.tolist(), digits)
    if values.dtype.kind == "f" and len(values):
        for place in values.argmin(), values.argmax():  # these find NaN and infinities too
            fraction_at(values[place], int(place), digits)
    return values


def _narrowest(entries: list[Any], digits: int) -> ExactArray:
    entries = [e.item() if isinstance(e, np.integer | np.float64) else e for e in entries]
    kinds = set(map(type, entries))
    if kinds <= {int, float}:
        largest = max((abs(entry) for entry in entries if type(entry) is int), default=0)
        if largest < (FLOAT_INTEGERS if float in kinds else 2**63):
            return np.array(entries)
    if kinds == {Decimal} and all(map(_is_modest, entries)):
        return np.fromiter(entries, object)
    return np.fromiter((fraction_at(e, place, digits) for place, e in enumerate(entries)), object)


def _is_modest(number: Decimal) -> bool:
    return number.is_finite() and abs(number.adjusted()) < limits.DIGITS


def fraction_at(value: object, place: int, digits: int) -> Fraction:
    """As `fraction`, for the number in this place among others."""
    if value is np.ma.masked:
        raise BadNumberError("an entry is masked, which is no finite number", place)
    try:
        return fraction(value, digits=digits)
    except InputError as error:
        raise BadNumberError(str(error), place) from None
