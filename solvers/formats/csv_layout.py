"""Find the header, the data and the coordinate columns of a table. Refuse rather than guess."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from solvers.errors import InputError, quote
from solvers.formats.numerals import is_number
from solvers.formats.table import Row

_ADVICE = "name the coordinates x, y, z in a header, or pass --columns"
_ID = re.compile(r"|#|(.*[ _])?(id|no|nr|number|index|idx|step|point|node|spot|name|label)\.?")
_NOT_FINITE = re.compile(r"[+-]?(nan|inf|infinity)|n/?a|#n/a|null|none", re.IGNORECASE)
_SUMMARY = re.compile(r"((grand )?totals?|sum|summe|gesamt|mean|average):?", re.IGNORECASE)
_SAMPLE = 200


@dataclass(frozen=True)
class Layout:
    header: Row | None
    data: list[Row]
    axes: list[int]


def find_layout(rows: list[Row], columns: Sequence[str] | None) -> Layout:
    start = next((i for i, row in enumerate(rows) if row.numbers > 1 and not row.is_comment), None)
    if start is None:
        raise InputError(f"line {rows[0].line}: found no row with two or three coordinates")
    for position, row in enumerate(rows[:_SAMPLE]):
        candidate = _uncommented(row, len(rows[start].cells))
        is_data = position > start and candidate.numbers
        axes = None if is_data or candidate.numbers > 1 else _named_axes(candidate, columns)
        if axes:
            if position > start and not any(map(str.isalpha, "".join(rows[start].cells))):
                raise InputError(f"line {row.line}: a header after the data has begun")
            return _checked(Layout(candidate, _data(rows[position + 1 :]), axes))

    # No header names the axes. Damaged rows just before the first whole one are still data.
    while start and _looks_like_data(rows[start - 1], rows[start]):
        start -= 1
    data, above = _data(rows[start:]), rows[start - 1] if start else None
    header = above if above and not above.is_comment and above.width >= data[0].width else None
    axes = _numbered_axes(columns) if columns else _numeric_axes(header, data)
    return _checked(Layout(header, data, axes))


def _uncommented(row: Row, width: int) -> Row:
    """NumPy writes its header as a comment. A lone # may also be the name of the id column."""
    if row.cell(0) == "#":
        return Row(row.line, row.cells[1:]) if row.width > width else row
    return Row(row.line, [row.cell(0).lstrip("# "), *row.cells[1:]])


def _data(rows: list[Row]) -> list[Row]:
    return [row for row in rows if not row.is_comment]


def _looks_like_data(row: Row, below: Row) -> bool:
    numeric = [is_number(cell) or _NOT_FINITE.fullmatch(cell.strip()) for cell in row.cells]
    is_title = not numeric[0] and is_number(below.cell(0)) and len(row.cells) != len(below.cells)
    return any(numeric) and not is_title and not row.is_comment


def _named_axes(row: Row, columns: Sequence[str] | None) -> list[int] | None:
    """Return the coordinate columns if this row is a header that names them."""
    names = [cell.strip().casefold() for cell in row.cells]
    if columns:
        wanted = [str(column).strip().casefold() for column in columns]
        if not set(wanted) <= set(names):
            return None
        if any(names.count(name) > 1 for name in wanted):
            raise InputError(f"line {row.line}: that name stands twice; pass column numbers")
        return [names.index(name) for name in wanted]

    # "X [mm]" is the axis x with the qualifier ("mm",).
    found: dict[str, list[tuple[tuple[str, ...], int]]] = {"x": [], "y": [], "z": []}
    for column, cell in enumerate(row.cells):
        spaced = re.sub(r"(?<=[a-z])(?=[XYZ]\b)|(?<=\b[xyzXYZ])(?=[A-Z][a-z]|coord|pos)", " ", cell)
        words = re.findall(r"[^\W_]+", spaced.casefold())
        letters = [word for word in words if word in found]
        if len(letters) == 1 and len(words) <= 4:
            found[letters[0]].append((tuple(word for word in words if word not in found), column))
    if not (found["x"] and found["y"]):
        return None
    axes = [
        [(q, c) for q, c in options if not q] or options for options in found.values() if options
    ]
    qualifiers = [options[0][0] for options in axes]
    if any(len(options) > 1 for options in axes) or len(set(qualifiers)) > 1:
        shown = ", ".join(quote(row.cell(column)) for options in axes for _, column in options[:2])
        raise InputError(
            f"line {row.line}: unclear which of {shown} are coordinates in one unit; pass --columns"
        )
    return [options[0][1] for options in axes]


def _numbered_axes(columns: Sequence[str]) -> list[int]:
    if not all(re.fullmatch(r"[1-9][0-9]{0,5}", str(column).strip()) for column in columns):
        raise InputError(f"no header has the columns {quote(','.join(map(str, columns)))}")
    return [int(column) - 1 for column in columns]


def _numeric_columns(data: list[Row]) -> list[int]:
    sample = data[:_SAMPLE]
    return [
        column
        for column in range(max(row.width for row in sample))
        if 2 * sum(is_number(row.cell(column)) for row in sample) >= len(sample)
    ]


def _numeric_axes(header: Row | None, data: list[Row]) -> list[int]:
    axes, line = _numeric_columns(data), (header or data[0]).line
    if header:
        axes = [column for column in axes if not _ID.fullmatch(header.cell(column).casefold())]
    if len(axes) == 2:
        return axes
    if header or len(axes) != 3:
        raise InputError(f"line {line}: {len(axes)} columns could be coordinates; {_ADVICE}")
    for column in axes:
        if _could_be_ids([row.cell(column) for row in data], first=column == axes[0]):
            raise InputError(
                f"line {line}: column {column + 1} could be an id or an axis; {_ADVICE}"
            )
    return axes


def _could_be_ids(cells: list[str], *, first: bool) -> bool:
    """Ids are distinct whole numbers that are consecutive, or rise down the first column."""
    if not all(re.fullmatch(r"[0-9]{1,18}", cell) for cell in cells):
        return False
    ids = list(map(int, cells))
    consecutive = max(ids) - min(ids) == len(ids) - 1
    return len(set(ids)) == len(ids) and (consecutive or (first and ids == sorted(ids)))


def _checked(layout: Layout) -> Layout:
    """Refuse rows that are no points, or whose cells may have slipped into other columns."""
    if len(set(layout.axes)) != len(layout.axes) or len(layout.axes) not in (2, 3):
        raise InputError("--columns takes two or three different columns")
    if not layout.data:
        return layout
    last = layout.data[-1]
    if any(_SUMMARY.fullmatch(cell.strip()) for cell in last.cells):
        raise InputError(f"line {last.line}: this looks like a summary, not a point; remove it")
    numeric = _numeric_columns(layout.data)
    width = len(layout.header.cells) if layout.header else max(numeric + layout.axes) + 1
    for row in layout.data:
        if any(map(is_number, row.cells[width:])) or (layout.header and row.width > width):
            raise InputError(f"line {row.line}: {row.width} cells, where {width} are expected")
        if not all(map(row.cell, layout.axes)) or len(row.cells) <= max(numeric, default=0):
            raise InputError(f"line {row.line}: a cell is missing")
    return layout
