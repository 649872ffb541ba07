"""Find the header, the data and the coordinate columns of a table. Refuse rather than guess."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from solvers.errors import InputError, quote
from solvers.formats.numerals import NOT_FINITE, is_number, whole
from solvers.formats.reading import Reading
from solvers.formats.table import Row, is_default_header
from solvers.instances.columns import is_id, named_axes

_ADVICE = "name the coordinates x, y, z in a header, or pass --columns"
_SUMMARY = re.compile(r"((grand )?totals?|sum|summe|gesamt|mean|average):?", re.IGNORECASE)
_ANONYMOUS = re.compile(r"(V|X|Var|Column ?)?[0-9]+")  # as pandas, R and MATLAB name columns
_SAMPLE = 200


@dataclass(frozen=True)
class Layout:
    header: Row | None
    data: list[Row]
    axes: list[int]


def find_layout(rows: list[Row], reading: Reading) -> Layout:
    start = next((i for i, row in enumerate(rows) if row.numbers > 1 and not row.is_comment), None)
    if start is None:
        raise InputError(f"line {rows[0].line}: found no row with two or three coordinates")
    columns = reading.columns
    for position, row in enumerate(rows[:_SAMPLE]):
        candidate = _uncommented(row, len(rows[start].cells))
        is_data = position > start and candidate.numbers
        if not (is_data or candidate.numbers > 1) and _named_axes(candidate, columns):
            if position > start and not any(map(str.isalpha, "".join(rows[start].cells))):
                raise InputError(f"line {row.line}: a header after the data has begun")
            data = _data(rows[position + 1 :])
            named = _over_row_names(candidate, data) if data else candidate
            return _checked(Layout(named, data, _named_axes(named, columns) or []))

    header, data = _without_names(rows, start, reading)
    if not data:
        raise InputError(f"line {rows[start].line}: found no row of coordinates after this one")
    axes = _numbered_axes(columns) if columns else _numeric_axes(header, data)
    return _checked(Layout(header, data, axes))


def _without_names(rows: list[Row], start: int, reading: Reading) -> tuple[Row | None, list[Row]]:
    """Return the header, if any, and the data of a table in which no header names the axes."""
    first, data = rows[start], _data(rows[start:])
    above = rows[start - 1] if start and not rows[start - 1].is_comment else None
    if above and len(above.cells) == 1 and (count := whole(above.cell(0))) is not None:
        if count != len(data):
            raise InputError(
                f"line {above.line}: the count is {count}, but {len(data)} rows follow"
            )
        return None, data
    if above and _looks_like_data(above, first) and not reading.header:
        while start and _looks_like_data(rows[start - 1], rows[start]):
            start -= 1  # damaged rows just before the first whole one are still data
        return None, _data(rows[start:])
    header = above and (_over_row_names(above, data) if above.width > 1 else above)
    if header and header.width >= first.width:
        return header, data
    return _numeric_first_row(data, reading)


def _numeric_first_row(data: list[Row], reading: Reading) -> tuple[Row | None, list[Row]]:
    """A first row of numbers is a point, pandas' names for the columns, or Concorde's counts."""
    first, rest = data[0], data[1:]
    if reading.header is False:
        return None, data
    points, extra = whole(first.cell(0)) or 0, whole(first.cell(1))
    counts = first.width == 2 and points >= 3 and extra is not None and bool(rest)
    only_points = counts and points == len(rest) and extra in (0, rest[0].width)
    edges_follow = counts and extra == len(rest) - points and rest[0].width < rest[-1].width
    is_concorde = reading.name.lower().removesuffix(".gz").endswith(".qs")
    if edges_follow or (only_points and (is_concorde or reading.header or rest[0].width > 2)):
        return None, rest[:points]
    if counts and is_concorde:
        raise InputError(
            f"line {first.line}: these counts of points and edges do not fit the {len(rest)} "
            "rows that follow; if the line is a point, pass --header no"
        )
    if reading.header or (is_default_header(first) and not first.cell(0)):
        return first, rest
    if only_points or is_default_header(first):
        other = "a count of the points" if only_points else "a header, as pandas writes one"
        reading.notices.append(
            f"line {first.line} was read as a point, but could be {other}; "
            "--header yes skips it, and --header no confirms this reading"
        )
    return None, data


def _over_row_names(header: Row, data: list[Row]) -> Row:
    """R's write.table gives the column of row names no cell in the header."""
    names = [row.cell(0) for row in data]
    one_more = all(row.width == len(header.cells) + 1 for row in data)
    counted = names == [str(number) for number in range(1, len(data) + 1)]
    if one_more and len(set(names)) == len(names) and (counted or all(map(_is_name, data))):
        return Row(header.line, ["", *header.cells])
    return header


def _is_name(row: Row) -> bool:
    return row.quoted or not is_number(row.cell(0))


def _uncommented(row: Row, width: int) -> Row:
    """NumPy writes its header as a comment. A lone # may also be the name of the id column."""
    if row.cell(0) == "#":
        return Row(row.line, row.cells[1:]) if row.width > width else row
    return Row(row.line, [row.cell(0).lstrip("# "), *row.cells[1:]])


def _data(rows: list[Row]) -> list[Row]:
    return [row for row in rows if not row.is_comment]


def _looks_like_data(row: Row, below: Row) -> bool:
    numeric = [is_number(cell) or NOT_FINITE.fullmatch(cell.strip()) for cell in row.cells]
    is_title = not numeric[0] and is_number(below.cell(0)) and len(row.cells) != len(below.cells)
    return any(numeric) and not is_title and not row.is_comment


def _named_axes(row: Row, columns: Sequence[str] | None) -> list[int] | None:
    """Return the coordinate columns if this row is a header that names them."""
    if columns:
        return row.find(columns)
    try:
        return named_axes(row.cells)
    except InputError as error:
        raise InputError(f"line {row.line}: {error}; pass --columns") from None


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
        axes = [column for column in axes if not is_id(header.cell(column))]
    if len(axes) == 2:
        return axes
    named = header and not all(_ANONYMOUS.fullmatch(header.cell(column)) for column in axes)
    if named or len(axes) != 3:
        raise InputError(f"line {line}: {len(axes)} columns could be coordinates; {_ADVICE}")
    for column in axes:
        if _could_be_ids([row.cell(column) for row in data], first=column == axes[0]):
            raise InputError(
                f"line {line}: column {column + 1} could be an id or an axis; {_ADVICE}"
            )
    return axes


def _could_be_ids(cells: list[str], *, first: bool) -> bool:
    """Ids are distinct whole numbers that are consecutive, or rise down the first column."""
    ids = []
    for number in map(whole, cells):
        if number is None or number < 0:
            return False
        ids.append(number)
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
