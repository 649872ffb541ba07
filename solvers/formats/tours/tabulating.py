"""From the rows of a tour file to a table, by the stages that read the table of an instance."""

from collections.abc import Iterator
from dataclasses import replace

from solvers.basics.errors import InputError
from solvers.formats.tables.cells import TextRow
from solvers.formats.tables.delimiters import Split
from solvers.formats.tables.names import is_counted
from solvers.formats.tables.sources.delimited.header_words import Header, HeaderMatcher
from solvers.formats.tables.sources.delimited.shape import Shape
from solvers.formats.tables.sources.delimited.text_table import table_of_rows
from solvers.formats.tables.table import Table
from solvers.formats.tours.vocabulary import Vocabulary

_TOP_ROWS = 100  # among which the header is sought
_MOST_OTHER_ROWS = 1_000  # titles and comments


def tour_table(split: Split, words: Vocabulary) -> Table:
    rows = list(_within_limit(split.rows, words.size))
    uncommented = [row for row in rows if not row.is_comment]
    points = [row for row in uncommented if words.names_a_point(row)]
    if not points:
        raise words.no_tour_at(rows[-1].line if rows else 1)
    shape = Shape.like(points[-_TOP_ROWS:])
    first_cells = [row.cell(0) for row in shape.sample]
    matcher = HeaderMatcher(shape, split.delimiter, words.point_columns, first_cells)

    header = _naming_the_points(rows[:_TOP_ROWS], matcher, points[-1])
    if header:
        first_line = header.row.line + 1
    else:
        first_line = points[0].line
        if _is_pandas_header(points[0]):  # its numbers made it look like a point
            first_line += 1
        above = [row for row in uncommented if row.line < first_line]
        header = _as_it_stands(above[-1], points[-1]) if above else None
    table = table_of_rows(row for row in uncommented if row.line >= first_line)
    return replace(table, header=header.names, header_line=header.row.line) if header else table


def _within_limit(rows: Iterator[TextRow], size: int) -> Iterator[TextRow]:
    for count, row in enumerate(rows):
        if count > 2 * size + _MOST_OTHER_ROWS:
            raise InputError(f"line {row.line}: too many rows for a tour of {size:,} points")
        yield row


def _naming_the_points(top: list[TextRow], matcher: HeaderMatcher, data: TextRow) -> Header | None:
    """Such a row is the header wherever it is. A comment with numbers in it is none."""
    for row in top:
        if not (row.is_comment and row.numbers) and matcher.meaning(_names_in(row)):
            header = matcher.match(row)
            is_sure = header and not header.doubt and matcher.has_meaning(header)
            return header if is_sure else _as_it_stands(row, data)
    return None


def _as_it_stands(row: TextRow, data: TextRow) -> Header:
    """Take each cell as a name. R quotes the names of the rows, and gives their column none."""
    is_from_r = data.is_quoted and row.width == data.width - 1 and not row.is_comment
    return Header(row, ["", *_names_in(row)] if is_from_r else _names_in(row))


def _names_in(row: TextRow) -> list[str]:
    return [cell.strip(f"{row.mark} \t") for cell in row.cells]


def _is_pandas_header(row: TextRow) -> bool:
    """Above an index, pandas numbers the columns that have no names."""
    return not row.cell(0) and is_counted(row.cells[1:], [0])
