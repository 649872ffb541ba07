"""Decide what a table holds: points, a matrix or edges.

Points are the reading wherever they are plausible. Another reading is taken unasked only where
they are not, and is otherwise named in a notice, or in the refusal.
"""

from collections.abc import Iterator
from contextlib import suppress
from itertools import chain, islice

from solvers import limits
from solvers.errors import InputError
from solvers.formats.csv_matrix import find_square, parse_matrix
from solvers.formats.csv_points import CsvPoints
from solvers.formats.edge_list import find_edges, looks_like_edges, named_roles, parse_edges
from solvers.formats.numerals import is_number
from solvers.formats.reading import Reading
from solvers.formats.table import Row
from solvers.instances.base import Instance
from solvers.instances.columns import named_axes

_OTHER_ROWS = 1_000  # titles and comments that a file of the largest size may have
_NOUNS = {"matrix": "a distance matrix", "edges": "a list of edges"}


def parse_table(reader: Iterator[Row], delimiter: str, reading: Reading) -> Instance:
    rows = _take(reader)
    if not rows:
        raise InputError("the file has only empty cells")
    kind, certain = (reading.read, True) if reading.read else _guess(rows, reading)
    if certain and kind == "edges":
        return parse_edges(chain(rows, reader), delimiter, reading)
    try:
        if next(reader, None):
            raise InputError(
                f"the file is past the limit of {limits.FILE_POINTS:,} points "
                f"or {limits.FILE_CELLS:,} cells"
            )
        if certain and kind == "matrix":
            if reading.columns:
                raise InputError("--columns does not apply to a matrix")
            return parse_matrix(rows, delimiter, reading)
        points = CsvPoints(rows, delimiter, reading)
    except InputError as error:
        if kind is None or certain:
            raise
        raise InputError(
            f"if this is {_NOUNS[kind]}, pass --read {kind}; as points, {error}"
        ) from None
    if kind and not certain:
        reading.notices.append(
            f"it was read as points, but could be {_NOUNS[kind]}; "
            f"--read {kind} takes it so, and --read points confirms this reading"
        )
    return points


def _take(reader: Iterator[Row]) -> list[Row]:
    rows, cells = [], 0
    for row in islice(reader, limits.FILE_POINTS + _OTHER_ROWS):
        rows.append(row)
        if (cells := cells + len(row.cells)) > limits.FILE_CELLS:
            break
    return rows


def _guess(rows: list[Row], reading: Reading) -> tuple[str | None, bool]:
    """Return the other reading that the table allows, if any, and whether it is the only one."""
    if reading.columns:
        return None, False
    with suppress(InputError):
        square = find_square(rows, reading.header)
        size, has_axes = len(square.body), square.header and named_axes(square.header.cells)
        if square.is_named_twice or (square.looks_like_distances and size > 3 and not has_axes):
            return "matrix", True
        numeric = square.body[0].numbers >= size - 1
        if size >= 3 and numeric and not has_axes and (square.looks_like_distances or size > 3):
            return "matrix", False
    with suppress(InputError):
        header, start, columns = find_edges(rows, reading)
        if header and named_axes(header.cells):
            return None, False
        if header and named_roles(header):
            return "edges", True
        if looks_like_edges(rows[start:], columns):
            return "edges", not is_number(rows[start].cell(columns[0]))
    return None, False
