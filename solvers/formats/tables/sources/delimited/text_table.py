"""From delimited text to a table."""

from array import array
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import chain, compress, cycle, islice

import numpy as np

from solvers.basics import limits
from solvers.basics.errors import InputError
from solvers.exact.numerals import whole
from solvers.formats.options import ReadOptions
from solvers.formats.tables.cells import TextRow, lines_of
from solvers.formats.tables.delimiters import Split, split_text
from solvers.formats.tables.names import are_positions
from solvers.formats.tables.oversize import require_few_rows
from solvers.formats.tables.printed import without_brackets
from solvers.formats.tables.sources.delimited import skipping
from solvers.formats.tables.sources.delimited.header_words import Header
from solvers.formats.tables.sources.delimited.layout import find_layout
from solvers.formats.tables.sources.delimited.shape import Shape
from solvers.formats.tables.table import TEXT, Table

_TOP_NUMERIC_ROWS = 400  # the header and the start of the data are sought among so many rows
_TOP_CELLS = 100_000  # or among fewer, in a large matrix
_MOST_SKIPPED = 1_000_000  # lines, each of which is kept until it has been looked at
_SAMPLE_LINES = 100_000  # so that each of 3,000 points is in some of the edges among them
_BLOCK_CELLS = 1 << 16  # so many cells at a time are Python strings, which take much memory


def text_table(text: str, options: ReadOptions) -> Table:
    if (lines := text.count("\n") - (options.skip or 0)) > limits.FILE_POINTS:
        _require_few_rows(text, _SAMPLE_LINES / lines, options)
    return _table_in(text, options)


def _table_in(text: str, options: ReadOptions) -> Table:
    return table_of_split(split_text(without_brackets(text), options), options)


def _require_few_rows(text: str, share: float, options: ReadOptions) -> None:
    """Judge a long text by its top, and by this share of its other lines."""
    lines = islice(lines_of(text), options.skip, None)
    top = [line for line in islice(lines, _TOP_NUMERIC_ROWS) if whole(line) is None]  # no count
    is_drawn = np.random.default_rng(0).random(1 << 20) < share  # a fixed step could miss a point
    thinned = "\n".join([*top, *compress(lines, cycle(is_drawn.tolist()))])
    try:
        sample = _table_in(thinned, replace(options, skip=None))
    except InputError:
        return  # reading all of it names the fault by its true line
    if sample.widths[:2][-1] == sample.widths[-1]:  # else points may be followed by edges
        estimate = (sample.height - len(top)) / share
        require_few_rows(sample, int(0.95 * estimate), options)  # a close case is read whole


def table_of_split(split: Split, options: ReadOptions) -> Table:
    """Find the data among the rows, and the header above it."""
    top = _take_top(split.rows)
    shape = Shape.of(top)
    layout = find_layout(top, shape, split.delimiter, options)
    header = layout.header
    above = [row for row in top[: layout.start] if not (header and row is header.row)]

    remarks: list[TextRow] = []
    marked_data: dict[int, str] = {}  # the mark of each line that starts like a comment

    def data() -> Iterator[TextRow]:
        for row in chain(top[layout.start :], split.rows):
            if row.mark and shape.is_remark(row):
                remarks.append(row)
                _require_few_skipped(len(above) + len(remarks))
                continue
            if row.mark:
                marked_data[row.line] = row.mark
            yield row

    table = table_of_rows(data())
    unexplained = skipping.without_count(above, table.height) + remarks
    doubts = [
        *split.doubts,
        *skipping.doubts_about_skipped(unexplained, shape, split.delimiter, options),
        *skipping.doubts_about_kept(marked_data, table.height),
    ]
    skipped = [*range(1, (options.skip or 0) + 1), *(row.line for row in above + remarks)]
    table = replace(table, delimiter=split.delimiter, skipped=skipped, doubts=doubts)
    table = _with_title(table, above)
    return _with_header(table, header, options) if header else table


def _take_top(rows: Iterator[TextRow]) -> list[TextRow]:
    top = []
    numeric_rows = cells = 0
    for row in rows:
        top.append(row)
        if not row.is_comment and row.has_number:
            numeric_rows += 1
            cells += len(row.cells)
        _require_few_skipped(len(top) - numeric_rows - (not row.is_comment))  # or the header
        if numeric_rows == _TOP_NUMERIC_ROWS or cells > _TOP_CELLS:
            break
    if not top:
        raise InputError("the file has only empty cells")
    return top


def _require_few_skipped(lines: int) -> None:
    if lines > _MOST_SKIPPED:
        raise InputError(f"the file is past the limit of {_MOST_SKIPPED:,} comments and titles")


def _with_header(table: Table, header: Header, options: ReadOptions) -> Table:
    names_matter = not (options.columns and are_positions(options.columns))
    doubts = [header.doubt] if header.doubt and names_matter else []
    return replace(
        table,
        header=header.names,
        header_line=header.row.line,
        header_is_comment=bool(header.row.mark),
        doubts=[*table.doubts, *doubts],
    )


def _with_title(table: Table, above: Sequence[TextRow]) -> Table:
    """A line of several words may have been meant as the header."""
    for row in reversed(above):
        if len(row.after_mark.replace(table.delimiter, " ").split()) > 1:
            return replace(table, title_line=row.line)
    return table


def table_of_rows(rows: Iterable[TextRow]) -> Table:
    """Gather rows into columns, in memory that is linear in the text."""
    lines, widths = array("q"), array("q")
    blocks = []
    block: list[str] = []
    stored = 0
    for row in rows:
        lines.append(row.line)
        widths.append(len(row.cells))
        block += row.cells
        if len(block) >= _BLOCK_CELLS:
            stored += len(block)
            limits.require_cells(stored)
            blocks.append(np.array(block, TEXT))
            block = []
    blocks.append(np.array(block, TEXT))

    if not lines:
        raise InputError("found no row with numbers")
    height, width = len(lines), max(widths)
    limits.require_cells(height * width)
    cells = np.concatenate(blocks)
    if len(cells) < height * width:
        padded = np.zeros((height, width), TEXT)
        padded[np.arange(width) < np.array(widths)[:, None]] = cells
        cells = padded
    columns = list(cells.reshape(height, width).T)
    return Table(columns=columns, widths=np.array(widths), places=np.array(lines))
