"""Arrays that hold numbers exactly.

An *exact array* holds integers, floats or objects. A float stands for the decimal that it prints
as, and an object is a `Decimal` or a `Fraction`.
"""

import re
from collections.abc import Sequence
from contextlib import suppress
from decimal import Decimal, InvalidOperation
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from solvers.basics import limits
from solvers.basics.errors import InputError, quote
from solvers.exact.numerals import NOT_FINITE
from solvers.exact.single import DECIMAL, fraction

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


_INTEGER_DIGITS = 18  # so many fit 64 bits
_NUMERALS = b"0123456789+-.eE "
_LARGE_EXPONENT = re.compile(r"e[+-]?+(?:[89][0-9]|[0-9]{3})")


def parse_decimals(cells: Sequence[str], digits: int = limits.DIGITS) -> ExactArray:
    """Return the numbers as integers, floats or objects: the fastest that hold them exactly."""
    if (numbers := parse_if_plain(cells)) is not None:
        return numbers
    return np.fromiter((_one(cell, place, digits) for place, cell in enumerate(cells)), object)


def parse_if_plain(cells: Sequence[str]) -> ExactArray | None:
    """The fast way, for cells that all are decimals of an ordinary size."""
    text = " ".join(cells)
    longest = max(map(len, cells), default=0)
    if not text.isascii() or text.encode().translate(None, _NUMERALS):
        return None
    has_exponent = "e" in text or "E" in text
    if longest > limits.DIGITS or (has_exponent and _LARGE_EXPONENT.search(text.lower())):
        return None
    with suppress(ValueError, InvalidOperation):
        if longest <= _INTEGER_DIGITS and "." not in text and not has_exponent:
            return np.fromiter(map(int, cells), np.int64)
        if longest <= FLOAT_DIGITS:
            return np.fromiter(map(float, cells), np.float64)
        return np.fromiter(map(Decimal, cells), object)
    return None


def _one(cell: str, place: int, digits: int) -> Fraction:
    if NOT_FINITE.fullmatch(cell):
        raise BadNumberError(f"{quote(cell)} is not a finite number", place)
    if not DECIMAL.fullmatch(cell):
        raise BadNumberError(f"{quote(cell)} is not a number", place)
    return fraction_at(cell, place, digits)


def concatenate(blocks: Sequence[ExactArray]) -> ExactArray:
    """Join exact arrays, without rounding a large integer to a float or a float to an object."""
    kinds = {block.dtype.kind for block in blocks}
    integers = [block for block in blocks if block.dtype.kind == "i"]
    has_large_integer = any(np.abs(block).max(initial=0) > FLOAT_INTEGERS for block in integers)
    if "O" not in kinds and not (has_large_integer and "f" in kinds):
        return np.concatenate(blocks)
    return np.concatenate([_as_objects(block) for block in blocks])


def _as_objects(block: ExactArray) -> ExactArray:
    if block.dtype == object:
        return block
    return np.fromiter(map(Decimal, map(repr, block.tolist())), object)
