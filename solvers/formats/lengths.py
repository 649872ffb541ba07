"""Millions of lengths from text, exactly and fast."""

import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from decimal import Decimal, InvalidOperation
from typing import Any

import numpy as np
from numpy.typing import NDArray

from solvers import limits
from solvers.errors import InputError, quote
from solvers.exact import DECIMAL, fraction
from solvers.formats import numerals
from solvers.instances.matrix import NEED_FINITE

_FLOAT_DIGITS = 15  # a decimal of so many digits is what its nearest float prints as
_INTEGER_DIGITS = 18
_NUMERALS = b"0123456789+-.eE "
_LARGE_EXPONENT = re.compile(r"[eE][+-]?(?:[0-9]{3}|[89][0-9])")


class BadLengthError(InputError):
    def __init__(self, cause: str, place: int) -> None:
        super().__init__(cause)
        self.place = place


def exact_array(cells: Sequence[str]) -> NDArray[Any]:
    """Return plain decimals as integers, floats or objects: the fastest that hold them exactly."""
    text, longest = " ".join(cells), max(map(len, cells), default=0)
    plain = text.isascii() and not text.encode().translate(None, _NUMERALS)
    extreme = ("e" in text or "E" in text) and _LARGE_EXPONENT.search(text)
    if plain and longest <= limits.DIGITS and not extreme:
        with suppress(ValueError, InvalidOperation):
            if longest <= _INTEGER_DIGITS and not any(mark in text for mark in ".eE"):
                return np.array(list(map(int, cells)), np.int64)
            if longest <= _FLOAT_DIGITS:
                return np.array(list(map(float, cells)))
            return np.array(list(map(Decimal, cells)), object)
    return np.array([_one(cell, place) for place, cell in enumerate(cells)], object)


def _one(cell: str, place: int) -> Any:
    if numerals.NOT_FINITE.fullmatch(cell):
        raise BadLengthError(f"{quote(cell)} is not a finite number; {NEED_FINITE}", place)
    if not DECIMAL.fullmatch(cell):
        raise BadLengthError(f"{quote(cell)} is not a number", place)
    try:
        return fraction(cell)
    except InputError as error:
        raise BadLengthError(str(error), place) from None


def concatenate(blocks: Sequence[NDArray[Any]]) -> NDArray[Any]:
    """Join what `exact_array` returned, without rounding a large integer to a float."""
    large = any(b.dtype.kind == "i" and np.abs(b).max(initial=0) > 2**53 for b in blocks)
    floats = any(block.dtype.kind == "f" for block in blocks)
    return np.concatenate(blocks, dtype=object if large and floats else None)


def table_array(
    cells: list[str], delimiter: str, decimal: str | None, line_of: Callable[[int], int]
) -> NDArray[Any]:
    """As `exact_array`, for cells that a spreadsheet may have spelled in its own way."""
    text = "".join(cells)
    # The usual mark needs no look at each cell; `read_all` settles all that is less plain.
    usual_comma = decimal == "comma" or (decimal is None and delimiter == ";")
    if ("." if usual_comma else ",") not in text:
        try:
            return exact_array([cell.replace(",", ".") for cell in cells] if usual_comma else cells)
        except BadLengthError as error:
            if not numerals.is_number(cells[error.place]):
                raise InputError(f"line {line_of(error.place)}: {error}") from None
    placed = [(line_of(place), cell) for place, cell in enumerate(cells)]
    try:
        return exact_array(numerals.read_all(placed, delimiter, decimal))
    except BadLengthError as error:
        raise InputError(f"line {line_of(error.place)}: {error}") from None
