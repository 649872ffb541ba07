"""Millions of plain decimals from text, exactly and fast."""

import re
from collections.abc import Sequence
from contextlib import suppress
from decimal import Decimal, InvalidOperation
from fractions import Fraction

import numpy as np

from solvers import limits
from solvers.errors import quote
from solvers.exact import DECIMAL
from solvers.formats.numerals import NOT_FINITE
from solvers.instances.numbers import (
    FLOAT_DIGITS,
    FLOAT_INTEGERS,
    BadNumberError,
    ExactArray,
    fraction_at,
)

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
