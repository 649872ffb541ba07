"""A distance matrix in a table, with or without labels. Its diagonal may hold anything."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass

import numpy as np

from solvers import limits
from solvers.errors import InputError, quote
from solvers.formats.lengths import table_array
from solvers.formats.numerals import NOT_FINITE, is_number, whole
from solvers.formats.reading import Reading, skipped
from solvers.formats.table import Row
from solvers.instances.matrix import NEED_FINITE, Matrix


@dataclass(frozen=True)
class Square:
    """The rows of a matrix, the labels above it, and whether each row starts with its label."""

    body: list[Row]
    header: Row | None
    labelled: bool

    def cell(self, row: int, column: int) -> str:
        return self.body[row].cell(column + self.labelled)

    @property
    def across(self) -> list[str] | None:
        header, size = self.header, len(self.body)
        return header and [header.cell(c) for c in range(header.width - size, header.width)]

    @property
    def down(self) -> list[str] | None:
        return [row.cell(0) for row in self.body] if self.labelled else None

    @property
    def is_named_twice(self) -> bool:
        """Whether the same words label the rows and the columns, as only a matrix has it."""
        down = self.down or []
        return set(down) == set(self.across or []) and not all(map(is_number, down))

    @property
    def looks_like_distances(self) -> bool:
        """Whether the diagonal holds one filler, or the first rows mirror the first columns."""
        size = len(self.body)
        pairs = [(a, b) for a in range(min(size, 20)) for b in range(a)]
        mirrored = all(self.cell(a, b) == self.cell(b, a) for a, b in pairs)
        return mirrored or len({self.cell(v, v) for v in range(size)}) == 1


def find_square(rows: list[Row], header: bool | None) -> Square:
    rows = [row for row in rows if not row.is_comment]
    width = max((row.width for row in rows[-2:]), default=0)  # the last may end in an empty cell
    while rows and rows[0].width < width - 1:  # a title, or the number of points
        rows = rows[1:]
    if len(rows) >= 3:
        first, starts = rows[0], [row.cell(0) for row in rows]
        if len(rows) == width + 1 and (header or _are_labels(first.cells[: first.width])):
            return Square(rows[1:], first, labelled=False)
        if len(rows) == width - 1 and _are_labels(starts):
            return Square(rows, None, labelled=True)
        if len(rows) == width:
            labelled = _has_both_labels(rows) if header is None else header
            return Square(rows[1:], first, True) if labelled else Square(rows, None, False)
    raise InputError(f"a matrix is square, but this table has {len(rows)} rows of {width} cells")


def _are_labels(cells: Sequence[str]) -> bool:
    """Words, or the numbers from 0 or 1 in order."""
    numbers = [whole(cell.strip()) for cell in cells]
    counted = any(numbers == list(range(first, first + len(cells))) for first in (0, 1))
    return counted or 2 * sum(map(is_number, cells)) < len(cells)


def _has_both_labels(rows: list[Row]) -> bool:
    """The corner above the labels is no number, and unlike a filler is not repeated below."""
    first, down = rows[0], [row.cell(0) for row in rows[1:]]
    if first.width < len(rows) or not any(map(is_number, down)):
        return True
    corner, across = first.cell(0), [first.cell(column) for column in range(1, len(rows))]
    if is_number(corner) or NOT_FINITE.fullmatch(corner) or len(down) < 3:
        return False
    is_repeated = corner == rows[1].cell(1)
    return _are_labels(down) if is_repeated else sorted(down) == sorted(across)


def parse_matrix(rows: list[Row], delimiter: str, reading: Reading) -> Matrix:
    square = find_square(rows, reading.header)
    body, size = square.body, len(square.body)
    limits.require_size(size, limits.MATRIX_POINTS, "a matrix")
    across, down = square.across, square.down
    names = down or across or [str(number) for number in range(1, size + 1)]

    cells: list[str] = []
    for point, row in enumerate(body):
        if row.width > size + square.labelled:
            raise InputError(
                f"line {row.line}: {row.width} cells, where {size + square.labelled} are expected"
            )
        entries = ([cell.strip() for cell in row.cells[square.labelled :]] + [""] * size)[:size]
        entries[point] = "0"
        if "" in entries:
            pair = f"from {quote(names[point])} to {quote((across or names)[entries.index('')])}"
            raise InputError(f"line {row.line}: the length {pair} is missing; {NEED_FINITE}")
        cells += entries
    if across and down and across != down and sorted(across) == sorted(down):
        raise InputError(
            f"line {body[0].line}: rows and columns have their labels in different orders"
        )
    lengths = table_array(cells, delimiter, reading.decimal, lambda place: body[place // size].line)
    lengths = lengths.reshape(size, size)

    matrix = Matrix(lengths, name=reading.name, ids=as_ids(names))
    used = {row.line for row in body} | {square.header.line if square.header else 0}
    matrix.reading = (
        f"a {'directed' if matrix.directed else 'symmetric'} matrix "
        f"{'with' if across or down else 'without'} labels"
        + skipped([row.line for row in rows if row.line not in used])
    )
    unsettled = not (across or down) and reading.header is None
    if unsettled and size > 3 and _are_labels(body[0].cells[1:size]):
        reading.notices.append(
            f"line {body[0].line} and the first column were read as lengths, but could be labels; "
            "--header yes takes them so, and --header no confirms this reading"
        )
    if matrix.directed and not (np.tril(lengths, -1).any() and np.triu(lengths, 1).any()):
        reading.notices.append(
            "one triangle is all zero, and was read as lengths; for a symmetric matrix, fill it in"
        )
    return matrix


def as_ids(names: Sequence[str]) -> list[Hashable]:
    """Labels are numbers if all of them are whole numbers."""
    numbers = [whole(name) for name in names]
    return list(names if None in numbers else numbers)
