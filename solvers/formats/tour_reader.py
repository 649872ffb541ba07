"""Read someone's tour of an instance from a TSPLIB tour, CSV or JSON file."""

import re
from fractions import Fraction
from typing import Any

from solvers.errors import CheckError, InputError, quote
from solvers.formats import table, tsplib_syntax
from solvers.formats.files import FilePath, reading
from solvers.formats.numerals import plain
from solvers.formats.result_json import parse_json
from solvers.formats.table import Row
from solvers.instances.base import Instance
from solvers.instances.euclidean import Lattice

_PLACES = (("row", "i", "y"), ("col", "column", "j", "x"), ("layer", "z"))
_POINT = ("point", "id", "node")
_STEP = ("step", "order")


def load_tour(path: FilePath, instance: Instance, *, encoding: str | None = None) -> list[int]:
    """Return a tour as indices. It may end on its first point again; that repeat is dropped."""
    with reading(path, encoding=encoding) as text:
        if re.match(r'\s*(\{|\[\s*[\[\d"\]])', text):
            labels = _from_json(text)
        elif tsplib_syntax.is_tsplib(text):
            labels = _from_tsplib(text)
        else:
            labels = _from_table(text, instance)
    if len(labels) == instance.size + 1 and labels[0] == labels[-1]:
        labels.pop()
    if isinstance(instance, Lattice) and all(type(label) is int for label in labels):
        for label in labels:  # numbered row by row
            if not 1 <= label <= instance.size:
                raise CheckError(f"{label} is not a point of {instance.name}; they count from 1")
        return [label - 1 for label in labels]
    return instance.indices(labels)


def _from_json(text: str) -> list[Any]:
    document = parse_json(text)
    tour = document.get("tour") if isinstance(document, dict) else document
    if not isinstance(tour, list):
        raise InputError('expected a list of points, or an object with one under "tour"')
    return tour


def _from_tsplib(text: str) -> list[Any]:
    section = tsplib_syntax.parse(text).section("TOUR_SECTION")
    tour, ended = [], False
    for line, cells in section.rows():
        for cell in cells:
            node = tsplib_syntax.whole_number(cell, line)
            if node == -1:
                ended = True
            elif ended:
                raise InputError(f"line {line}: a second tour begins; give one tour per file")
            else:
                tour.append(node)
    return tour


def _from_table(text: str, instance: Instance) -> list[Any]:
    places = _PLACES[: len(instance.shape)] if isinstance(instance, Lattice) else ()
    rows = [row for row in table.split(text)[1] if not (row.is_comment and row.numbers)]
    for position, row in enumerate(rows[:100]):
        names = [cell.strip("# \t").casefold() for cell in row.cells]
        for wanted in places, (_POINT,):
            columns = [_find(names, aliases) for aliases in wanted]
            if columns and None not in columns:
                data = [row for row in rows[position + 1 :] if not row.is_comment]
                return _labels(data, columns, _find(names, _STEP))

    first = next((i for i, row in enumerate(rows) if row.numbers), len(rows))
    data = [row for row in rows[first:] if not row.is_comment]
    if len(data) == 1:  # all ids on one line
        return [_whole(data[0], column) for column in range(data[0].width)]
    width = data[0].width if data else 0
    named = first and rows[first - 1].width == width > 1
    if not width or named or width not in (1, len(places), len(places) + 1):
        expected = ",".join(aliases[0] for aliases in places) or _POINT[0]
        line = rows[max(0, first - 1)].line if rows else 1
        raise InputError(f"line {line}: expected a tour with the columns {expected}")
    for row in data:
        if row.width > width:
            raise InputError(f"line {row.line}: {row.width} cells, where {width} are expected")
    stepped = width > max(1, len(places))
    return _labels(data, list(range(stepped, width)), 0 if stepped else None)


def _find(names: list[str], aliases: tuple[str, ...]) -> int | None:
    return next((names.index(alias) for alias in aliases if alias in names), None)


def _labels(data: list[Row], columns: list[Any], step: int | None) -> list[Any]:
    if step is not None:
        data = sorted(data, key=lambda row: _whole(row, step))
    labels = [tuple(_whole(row, column) for column in columns) for row in data]
    return labels if len(columns) > 1 else [label for (label,) in labels]


def _whole(row: Row, column: int) -> int:
    cell = row.cell(column)
    if re.fullmatch(r"[+-]?[0-9]{1,18}", cell):
        return int(cell)
    text = plain(cell, "point") or plain(cell, "comma")
    number = Fraction(text) if text and len(text) < 40 else None
    if number is None or number.denominator != 1 or abs(number) > 10**18:
        fault = f"{quote(cell)} is not a whole number" if cell else "a cell is missing"
        raise InputError(f"line {row.line}: {fault}")
    return int(number)
