"""Every row must have the header's shape, or its cells may have slipped into other columns."""

from collections import Counter
from collections.abc import Sequence

from solvers.basics.errors import InputError
from solvers.exact.numerals import is_quantity
from solvers.formats.notices import BY_NUMBER, Doubt
from solvers.formats.options import ReadOptions
from solvers.formats.tables.names import are_positions
from solvers.formats.tables.table import Table

_SAMPLE_ROWS = 200


def doubts_about_shape(table: Table, used: Sequence[int], options: ReadOptions) -> list[Doubt]:
    """Refuse a row that has a number too many or too few, and doubt any other misfit."""
    expected = len(table.header) if table.has_binding_header else _usual_width(table)
    misfit = _first_with_surplus(table, expected, used)
    shortest = int(table.widths.argmin())
    if table.widths[shortest] <= max([*used, *table.numeric]):
        raise InputError(f"{table.at(shortest)}: a cell is missing")
    if table.widths[shortest] < min(expected, table.width):
        misfit = shortest

    is_by_position = options.columns and are_positions(options.columns)
    if misfit is None or is_by_position or not table.has_binding_header:
        return []
    cause = f"{table.at(misfit)} has {table.widths[misfit]} cells under {expected} names"
    return [Doubt(f"{cause}, so a name may have slipped", BY_NUMBER)]


def _usual_width(table: Table) -> int:
    usual, _ = Counter(table.widths[:_SAMPLE_ROWS].tolist()).most_common(1)[0]
    return max([usual, *(column + 1 for column in table.numeric)])


def _first_with_surplus(table: Table, expected: int, used: Sequence[int]) -> int | None:
    """Return the first row with further cells, if these can be the rest of a remark."""
    words = set(range(expected)) - set(table.numeric)
    has_last_remark = table.delimiter == " " and min(words, default=0) > max(used)
    takes_words = table.delimiter == " " or not table.has_binding_header
    rows = []
    for column in range(expected, table.width):
        for row, cell in enumerate(table.texts(column)):
            if not cell:
                continue
            if not (has_last_remark if is_quantity(cell) else takes_words):
                found = f"{table.widths[row]} cells, where {expected} are expected"
                raise InputError(f"{table.at(row)}: {found}")
            rows.append(row)
    return min(rows, default=None)
