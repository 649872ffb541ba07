"""A first row of numbers may be data, the names of the columns, or a count of what follows.

The first case that fits decides. Where two readings are given, the second becomes a notice.

    the first row                          as in         is read as
    stands under a header                  x,y / 0,0     data
    counts the rows, and is narrower       5 0 / 1 2 3   counts
    counts the rows, and is as wide        5 0 / 1 2     data, or counts (in a .qs file: counts)
    has fewer cells than there are names   7 / 1 2 3     data
    labels a matrix from 0, no diagonal    ,0,1,2        a header
    labels such a matrix from 1            ,1,2,3        a header, or data
    labels such a matrix otherwise         ,5,9,7        data, or a header
    repeats the labels of the rows         km,5,9,7      a header
    counts from 0 beside the rows' names   ,0,1          a header, as pandas writes it
    counts the columns from 0              0,1           data, or a header
    has whole numbers above a square       5,9,7         data, or the labels of a matrix
    anything else                          2.5,4         data
"""

from dataclasses import replace

from solvers.basics.errors import InputError
from solvers.exact.numerals import is_word, whole
from solvers.formats.notices import Doubt
from solvers.formats.options import ReadOptions
from solvers.formats.tables.names import is_counted
from solvers.formats.tables.table import Table


def framings(table: Table, options: ReadOptions, *, from_concorde: bool = False) -> list[Table]:
    """Return the table with or without its first row. Where both could be, the likelier is first.

    Concorde's counts "7 0" above seven points are also an eighth point. No content can tell the two
    apart, so `from_concorde` breaks that tie.
    """
    if table.has_binding_header or options.header is False or table.height < 2:
        return [table]
    if (promised := _promised_rows(table)) is not None:
        under_counts = _under_counts(table, promised, options)
        stands_out = table.widths[0] != table.widths[-1]
        is_sure = stands_out or options.header or from_concorde
        return [under_counts] if is_sure else [table, under_counts]
    if from_concorde and table.widths[0] == 2 and None not in map(whole, table.row(0)):
        raise InputError(
            f"{table.at(0)}: these counts of points and edges do not fit the {table.height - 1} "
            "rows that follow; if the line is a point, pass --header no"
        )
    under_header = _under_header(table)
    return [under_header] if options.header else _by_names(table, under_header)


def _promised_rows(table: Table) -> int | None:
    """If the first row counts what follows, return how many of the rows belong to the table."""
    rest, width = table.height - 1, table.widths[1]
    match [whole(cell) for cell in table.row(0)]:
        case [int(points)] if points == rest:
            return rest
        case [int(points), int(other)] if points >= 3:
            pairs = points * (points - 1)
            if points == rest and other in (0, width):  # no edges, or the number of columns
                return rest
            if width > 2 and other == rest and rest in (pairs // 2, pairs, points**2):  # edges
                return rest
            if points + other == rest and width < table.widths[-1]:  # points, then edges
                return points
        case [int(rows), int(columns), int(entries)] if rows == columns >= 3 and entries == rest:
            return rest
    return None


def _under_counts(table: Table, promised: int, options: ReadOptions) -> Table:
    after = table.places[promised + 1 :].tolist()
    doubts = list(table.doubts)
    if after and not options.header:
        cause = (
            f"the edges from line {after[0]} on were skipped, as {table.at(0)} counts them apart"
        )
        doubts.append(Doubt(cause, "--header yes confirms this reading"))
    skipped = [*table.skipped, int(table.places[0]), *after]
    return replace(table.rows(slice(1, promised + 1)), skipped=skipped, doubts=doubts)


def _under_header(table: Table) -> Table:
    names = table.row(0)
    if len(names) == table.widths[1:].max() - 1:  # the column of row names has no cell in it
        names = ["", *names]
    return replace(
        table.rows(slice(1, None)),
        header=names,
        header_line=int(table.places[0]),
        header_is_comment=False,
        title_line=None,
    )


def _by_names(as_data: Table, as_header: Table) -> list[Table]:
    """Numbers are names if they count the columns, or if they repeat the labels of the rows."""
    if len(as_header.header) < as_header.width:
        return [as_data]
    names = list(as_header.header[: as_header.width])
    corner, *across = names
    is_square = as_header.height == len(across) >= 3
    repeats_labels = is_square and sorted(as_header.texts(0)) == sorted(across)
    counts_from_zero = (len(across) > 1 or not corner) and is_counted(across, [0])

    has_empty_diagonal = not corner and not as_header.cell(0, 1)
    if repeats_labels and has_empty_diagonal:
        # Without labels, such a matrix would repeat its first column too, if it is symmetric.
        if counts_from_zero:
            return [as_header]
        if is_counted(across):
            return [as_header, as_data]
        return [as_data, as_header] if _could_be_labels(across) else [as_data]
    if repeats_labels and _corner_is_no_data(as_header):
        return [as_header]
    if counts_from_zero and _stands_over_row_names(as_data, as_header):
        return [as_header]
    if is_counted(names, [0]) or (counts_from_zero and is_word(corner)):
        return [as_data, as_header]
    if as_header.height == len(names) and _could_be_labels(names):
        return [as_data, replace(as_header, holds="matrix")]  # any numbers can label a square
    return [as_data]


def _corner_is_no_data(as_header: Table) -> bool:
    """Whether the first name is empty, or a word above numbers; and the cells below it differ."""
    corner, below = as_header.name(0), as_header.sample(0)
    stands_out = not corner or (is_word(corner) and 0 in as_header.numeric)
    return stands_out and len(set(below)) == len(below)


def _stands_over_row_names(as_data: Table, as_header: Table) -> bool:
    if not _corner_is_no_data(as_header):
        return False
    is_a_cell_short = as_data.widths[0] < len(as_header.header)
    # Then it may also be a damaged row, unless the first column clearly holds names.
    below = as_header.sample(0)
    return not is_a_cell_short or is_counted(below) or all(map(is_word, below))


def _could_be_labels(cells: list[str]) -> bool:
    return len(set(map(whole, cells)) - {None}) == len(cells)
