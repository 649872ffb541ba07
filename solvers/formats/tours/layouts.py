"""Tours that are tables. Each layout is a function, which returns None if a table is not in it."""

from collections.abc import Sequence
from typing import Any

from solvers.basics.errors import InputError, quote
from solvers.exact.numerals import whole
from solvers.formats.tables.table import Table
from solvers.formats.tours.numbering import Listed
from solvers.formats.tours.vocabulary import Vocabulary

_MOST_COUNTS = 2  # before the points, as in "size value"


def from_table(table: Table, words: Vocabulary) -> Listed:
    for layout in _named_columns, _after_an_index, _edges_in_order, _many_to_a_line, _bare_columns:
        if listed := layout(table, words):
            return listed
    raise words.no_tour_at(table.header_line or table.places[0])


def _named_columns(table: Table, words: Vocabulary) -> Listed | None:
    """As the workbench writes it, and any table whose header names the points."""
    columns = words.point_columns(table.header)
    if columns is None:
        return None
    labels = _labels(table, columns, words, step=words.step_column(table.header))
    if words.is_our_header(table.header):
        return Listed(labels, is_our_own=True)
    return Listed(labels, table.name(columns[0]).casefold())


def _after_an_index(table: Table, words: Vocabulary) -> Listed | None:
    """As pandas and R write it, with a first column that has no name."""
    if len(table.header) < 2 or table.name(0):
        return None
    width = max(len(_filled(table.header)), len(_filled(table.row(-1))))
    return Listed(_labels(table, range(1, width), words)) if width > 1 else None


def _edges_in_order(table: Table, words: Vocabulary) -> Listed | None:
    """As Concorde's linkern writes it: a line of counts, and then each edge with its length."""
    if table.height not in (words.size, words.size + 1):
        return None
    edges = table.rows(slice(-words.size, None))
    tails, heads = edges.texts(0), edges.texts(1)
    if len(set(tails)) < words.size or heads != tails[1:] + tails[:1]:
        return None
    return Listed(_labels(edges, [0], words))


def _many_to_a_line(table: Table, words: Vocabulary) -> Listed | None:
    """All in one line, or as in Concorde's .sol files: their count, and then ten to a line."""
    if table.height >= words.size:
        return None
    cells = [(row, cell) for row in range(table.height) for cell in table.row(row) if cell]
    has_all_points = words.size <= len(cells) <= words.size + _MOST_COUNTS
    if table.height > 1 and not has_all_points:
        return None
    if len(cells) > words.size:
        (_, first), (row_of_second, _) = cells[:2]
        is_count_line = row_of_second > 0 and whole(first) == words.size
        if is_count_line:
            del cells[0]
    return Listed([_label(cell, table, row, words.has_ids) for row, cell in cells])


def _bare_columns(table: Table, words: Vocabulary) -> Listed | None:
    """One point to a line, without names. On a lattice, a step may stand before its place."""
    width, sides = len(_filled(table.row(0))), len(words.sides)
    has_other_names = width > 1 and len(_filled(table.header)) == width
    if has_other_names or width not in (1, sides, sides + 1):
        return None
    for row in range(table.height) if table.width > width else ():
        if (found := len(_filled(table.row(row)))) > width:
            raise InputError(f"{table.at(row)}: {found} cells, where {width} are expected")
    if sides and width > sides:
        return Listed(_labels(table, range(1, width), words, step=0))
    return Listed(_labels(table, range(width), words))


def _filled(cells: Sequence[str]) -> list[str]:
    """Drop the empty cells at the end."""
    filled = list(cells)
    while filled and not filled[-1]:
        filled.pop()
    return filled


def _labels(
    table: Table, columns: Sequence[int], words: Vocabulary, step: int | None = None
) -> list[Any]:
    """Return what the columns hold, as tuples if they are several, in the order of the steps."""
    parts = [_column(table, column, words.has_ids) for column in columns]
    labels = parts[0] if len(parts) == 1 else list(zip(*parts, strict=True))
    return [labels[row] for row in rows_by_step(table, step)]


def rows_by_step(table: Table, step: int | None) -> Sequence[int]:
    rows = range(table.height)
    return rows if step is None else sorted(rows, key=_column(table, step, False).__getitem__)


def _column(table: Table, column: int, takes_words: bool) -> list[Any]:
    return [_label(cell, table, row, takes_words) for row, cell in enumerate(table.texts(column))]


def _label(cell: str, table: Table, row: int, takes_words: bool) -> int | str:
    if (number := whole(cell)) is not None:
        return number
    if cell and takes_words:
        return cell
    fault = f"{quote(cell)} is not a whole number" if cell else "a cell is missing"
    raise InputError(f"{table.at(row)}: {fault}")
