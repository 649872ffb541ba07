"""Numbers as spreadsheets spell them: with a decimal point or comma, and perhaps grouped."""

import re
from decimal import Decimal

from solvers.errors import InputError, quote
from solvers.exact import DECIMAL

_MARKS = {"point": (".", ","), "comma": (",", ".")}  # decimal mark, thousands mark
_GROUPED = {
    name: re.compile(
        rf"[+-]?[1-9]\d{{0,2}}([{group}'\u2019 \u00a0\u202f])\d{{3}}(?:\1\d{{3}})*(?:[{mark}]\d*)?"
    )
    for name, (mark, group) in _MARKS.items()
}
NOT_FINITE = re.compile(r"[+-]?(nan|inf|infinity|∞)|n/?a|#n/a|null|none", re.IGNORECASE)
_UNIT = re.compile(r"(.*[0-9.])\s*([ncmkuµμ]?m|in|inch|mils?|thou|ft|px|pt|°)\s*", re.IGNORECASE)


def plain(cell: str, decimal: str) -> str | None:
    """Respell a cell as a plain decimal, or return None if it is no number in this convention."""
    mark, group = _MARKS[decimal]
    cell = cell.strip().replace("−", "-")
    if grouped := _GROUPED[decimal].fullmatch(cell):
        cell = cell.replace(grouped[1], "")
    if group in cell:
        return None
    cell = cell.replace(mark, ".")
    return cell if DECIMAL.fullmatch(cell) else None


def is_number(cell: str) -> bool:
    return any(plain(cell, decimal) for decimal in _MARKS)


def split_unit(cell: str) -> tuple[str, str]:
    """Return the number and the unit of a cell such as 2.5 mm; any other cell has no unit."""
    match = _UNIT.fullmatch(cell) if len(cell) < 200 else None
    return (match[1], match[2]) if match and is_number(match[1]) else (cell, "")


def whole(cell: str) -> int | None:
    """Return the value of 12, 12.0 or 1.2e+01, or None if the cell is no such number."""
    if cell.isascii() and cell.isdigit() and len(cell) <= 18:
        return int(cell)
    text = plain(cell, "point") or plain(cell, "comma")
    number = Decimal(text) if text else None
    if number is None or number.copy_abs() > 10**18 or number != number.to_integral_value():
        return None
    return int(number)


def read_all(cells: list[tuple[int, str]], delimiter: str, decimal: str | None) -> list[str]:
    """Respell (line, cell) pairs in the one convention that fits them all."""
    readings: dict[str, list[str]] = {name: [] for name in ([decimal] if decimal else _MARKS)}
    for line, cell in cells:
        for name in list(readings):
            if number := plain(cell, name):
                readings[name].append(number)
            elif len(readings) > 1:
                del readings[name]
            elif is_number(cell):
                raise InputError(f"line {line}: {quote(cell)} is no number with a decimal {name}")
            else:
                raise InputError(f"line {line}: {quote(cell)} is not a finite number")
    if len(readings) == 1:
        return readings.popitem()[1]

    # Both fit, as with 1.234 or 1,234. The delimiter shows which is usual for such a file.
    unclear = [cell for cell, a, b in zip(cells, *readings.values(), strict=True) if a != b]
    marks = {mark for _, cell in unclear for mark in ".," if mark in cell}
    if marks <= {"."} and (delimiter != ";" or len(unclear) in (0, len(cells))):
        return readings["point"]
    if marks == {","} and delimiter == ";":
        return readings["comma"]
    line, cell = unclear[0]
    raise InputError(
        f"line {line}: {quote(cell)} could be a decimal or thousands; "
        "pass --decimal point or --decimal comma"
    )
