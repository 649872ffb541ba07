"""The numbers in a table's cells, which all follow one convention and have one unit."""

from dataclasses import dataclass, field

import numpy as np

from solvers.basics.errors import quote
from solvers.exact.arrays import (
    BadNumberError,
    ExactArray,
    exact_array,
    parse_decimals,
    parse_if_plain,
)
from solvers.exact.numerals import CONVENTIONS, NOT_FINITE, is_number, plain, split_unit
from solvers.exact.single import RATIO
from solvers.formats.notices import Doubt
from solvers.formats.tables.table import TEXT, Entries, texts_of


@dataclass(frozen=True)
class Quantities:
    numbers: ExactArray
    unit: str = ""
    doubts: list[Doubt] = field(default_factory=list)


def read_quantities(cells: Entries, delimiter: str, decimal: str | None, digits: int) -> Quantities:
    """Read all cells exactly, or raise `BadNumberError` with the place of one that is no number."""
    if not _needs_parsing(cells):
        return Quantities(exact_array(cells, digits))
    if cells.dtype == object and not all(isinstance(cell, str) for cell in cells):
        return _read_beside_numbers(cells, delimiter, decimal, digits)
    texts, unit = _without_unit(texts_of(cells))
    doubts: list[Doubt] = []
    if decimal is None:
        decimal, doubts = _convention(texts, delimiter)
    numbers = _parse_ungrouped(texts, decimal)
    if numbers is None:
        respelled = [_respell(text, place, decimal) for place, text in enumerate(texts)]
        numbers = parse_decimals(respelled, digits)
    return Quantities(numbers, unit, doubts)


def _read_beside_numbers(
    cells: Entries, delimiter: str, decimal: str | None, digits: int
) -> Quantities:
    """Read the texts alone. A stored number has no decimal mark, so says nothing about theirs."""
    places = np.flatnonzero([isinstance(cell, str) for cell in cells])
    try:
        found = read_quantities(cells[places], delimiter, decimal, digits)
    except BadNumberError as error:
        raise BadNumberError(str(error), int(places[error.place])) from None
    if found.unit:
        raise BadNumberError(f"only some numbers are in {found.unit}", int(places[0]))
    numbers = cells.copy()
    numbers[places] = found.numbers
    return Quantities(exact_array(numbers, digits), doubts=found.doubts)


def _needs_parsing(cells: Entries) -> bool:
    """Whether some cells are text, and none is a ratio, which only Python can have passed."""
    if cells.dtype != object:
        return bool(cells.dtype == TEXT)
    has_text = any(issubclass(kind, str) for kind in set(map(type, cells)))
    return has_text and not any(map(RATIO.fullmatch, texts_of(cells)))


def _without_unit(texts: list[str]) -> tuple[list[str], str]:
    """Take off the unit that the first cell has, and that all must then have."""
    _, unit = split_unit(texts[0])
    if not unit:
        return texts, ""
    numbers = []
    for place, text in enumerate(texts):
        number, own_unit = split_unit(text)
        if own_unit != unit and text:
            raise BadNumberError(f"{quote(text)} is not in {unit}, as the first number is", place)
        numbers.append(number)
    return numbers, unit


def _convention(texts: list[str], delimiter: str) -> tuple[str, list[Doubt]]:
    """Return the decimal mark. The first cell that fits just one convention settles it."""
    usual = "comma" if delimiter == ";" else "point"
    _, thousands_mark = CONVENTIONS[usual]
    if thousands_mark not in "".join(texts):
        return usual, []
    unclear = []
    for place, text in enumerate(texts):
        with_point, with_comma = plain(text, "point"), plain(text, "comma")
        if (with_point is None) != (with_comma is None):
            return "comma" if with_point is None else "point", []
        if with_point != with_comma:
            unclear.append(place)
    if not unclear:
        return usual, []
    cause = f"{quote(texts[unclear[0]])} could be a decimal or thousands"
    remedy = "pass --decimal point or --decimal comma"
    if len(unclear) == len(texts) and "," not in "".join(texts):  # as the format %.3f writes them
        return "point", [Doubt(f"{cause}, and was read as a decimal", remedy)]
    raise BadNumberError(f"{cause}; {remedy}", unclear[0])


def _parse_ungrouped(texts: list[str], decimal: str) -> ExactArray | None:
    """The usual case needs no look at each cell."""
    if decimal == "point":
        return parse_if_plain(texts)
    if "." in "".join(texts):
        return None
    return parse_if_plain([text.replace(",", ".") for text in texts])


def _respell(text: str, place: int, decimal: str) -> str:
    if number := plain(text, decimal):
        return number
    if not text:
        raise BadNumberError("a cell is missing", place)
    if is_number(text):
        raise BadNumberError(f"{quote(text)} is no number with a decimal {decimal}", place)
    kind = "a finite number" if NOT_FINITE.fullmatch(text) else "a number"
    raise BadNumberError(f"{quote(text)} is not {kind}", place)
