"""What a row of data looks like in this text, and so which lines are data."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import dropwhile, islice, pairwise, takewhile
from typing import Self

from solvers.basics.errors import InputError
from solvers.exact.numerals import is_quantity, is_word, whole
from solvers.formats.tables.cells import TextRow

_SAMPLE_ROWS = 200
_TESTED_COLUMNS = 20  # the first few columns tell a row of a large matrix from a title


@dataclass(frozen=True)
class Shape:
    sample: list[TextRow]
    width: int
    most_cells: int
    """The width with the empty cells at the end, which a rarely filled column leaves."""

    numeric: list[int]
    is_triangle: bool
    """Whether each row is one cell longer than the last, or each one shorter."""

    @classmethod
    def of(cls, top: Sequence[TextRow]) -> Self:
        """Take the shape from the last of these rows, since titles stand above the data."""
        upwards = (row for row in reversed(top) if not row.is_comment)
        data = takewhile(lambda row: row.has_number, dropwhile(lambda r: not r.has_number, upwards))
        sample = list(islice(data, _SAMPLE_ROWS))[::-1]
        if not sample:
            raise InputError(f"line {top[0].line}: found no row with numbers")
        return cls.like(sample)

    @classmethod
    def like(cls, sample: list[TextRow]) -> Self:
        """Take the shape from some rows that are known to be data."""
        steps = {below.width - above.width for above, below in pairwise(sample[-4:])}
        is_triangle = steps in ({1}, {-1})
        uses = Counter(row.width for row in sample)
        width = max(uses, key=lambda width: (uses[width], width))
        numeric = [
            column
            for column in range(min(width, _TESTED_COLUMNS))
            if 2 * sum(is_quantity(row.cell(column)) for row in sample) >= len(sample)
        ]
        most_cells = max(len(row.cells) for row in sample if row.width == width)
        return cls(sample, width, most_cells, numeric, is_triangle)

    def fits(self, row: TextRow) -> bool:
        """Whether this row is like the data in every way."""
        has_numbers = all(is_quantity(row.cell(column)) for column in self.numeric)
        return self._is_as_wide(row) and has_numbers and row.has_number

    def resembles(self, row: TextRow) -> bool:
        """Whether this row looks like data, if not of this table then of another."""
        return self.fits(row) or 2 * row.numbers > sum(map(bool, row.cells))

    def is_remark(self, row: TextRow) -> bool:
        """Whether a row is a comment, and not data whose first cell is like #12."""
        if row.is_comment or not row.mark:
            return row.is_comment
        return 0 in self.numeric or not (self._is_as_wide(row) and row.has_number)

    def claims(self, row: TextRow) -> bool:
        """Whether this row is data, whole or damaged, and so must not be skipped as a title."""
        if self.is_remark(row) or (is_count(row) and self.width > 1):
            return False
        is_in_line = self._is_as_wide(row) or self.is_triangle or not is_word(row.cell(0))
        cells = row.cells if self.is_triangle else map(row.cell, self.numeric)
        has_value = any(cell and not is_word(cell) for cell in cells)
        return (is_in_line and has_value) or self.resembles(row)

    def _is_as_wide(self, row: TextRow) -> bool:
        return row.width <= self.most_cells and self.width <= len(row.cells)


def is_count(row: TextRow) -> bool:
    """Whether a row is a lone whole number, as many tools write above their data."""
    return len(row.cells) == 1 and whole(row.cells[0]) is not None
