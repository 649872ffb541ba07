"""Delimited text as people save it, split into cells; and cells joined again."""

import csv
import io
import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from solvers.errors import InputError
from solvers.formats.numerals import is_number

_HINT = re.compile(r'\s*"?sep=(.)"?[^\S\n]*(?=\n)', re.IGNORECASE)  # Excel's first line
_SAMPLE_CHARACTERS, _SAMPLE_ROWS = 1 << 16, 200


class Row(NamedTuple):
    line: int
    cells: list[str]

    def cell(self, column: int) -> str:
        return self.cells[column].strip() if column < len(self.cells) else ""

    @property
    def width(self) -> int:
        """The number of cells, not counting empty ones at the end."""
        return max(column for column, cell in enumerate(self.cells, 1) if cell.strip())

    @property
    def numbers(self) -> int:
        return sum(map(is_number, self.cells))

    @property
    def is_comment(self) -> bool:
        """Whether it starts with #, other than in a cell such as #12, #00ff00 or #N/A."""
        first = self.cell(0)
        is_value = len(self.cells) > 1 and re.fullmatch(r"#[\w/!?]+", first)
        return first.startswith("#") and not is_value


def split(text: str) -> tuple[str, Iterator[Row]]:
    """Return the delimiter and the rows that are not empty."""
    if hint := _HINT.match(text):
        return hint[1], _rows("\n" * hint[0].count("\n") + text[hint.end() :], hint[1])

    def fit(delimiter: str) -> tuple[bool, bool, float]:
        try:
            rows = _rows(text[:_SAMPLE_CHARACTERS], delimiter, strict=False)
            sample = [row for row in islice(rows, _SAMPLE_ROWS) if not row.is_comment]
        except InputError:
            return False, False, 0
        sample = sample[next((i for i, row in enumerate(sample) if row.numbers > 1), 0) :]
        works = 2 * sum(row.numbers > 1 for row in sample) > len(sample)
        share = sum(row.numbers / row.width for row in sample if len(row.cells) > 1)
        # Commas and spaces also occur inside numbers, so any other delimiter that works wins.
        return works, works and delimiter not in ", ", share

    delimiter = max(",\t;| ", key=fit)
    return delimiter, _rows(text, delimiter)


def _rows(text: str, delimiter: str, *, strict: bool = True) -> Iterator[Row]:
    lines: Iterable[str] = (match[0] for match in re.finditer(r".*\n|.+", text))
    if delimiter == " ":
        lines = (line.strip().replace("\t", " ") + "\n" for line in lines)
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    line = 1
    try:
        for cells in reader:
            if strict and reader.line_num > line:
                _require_closed_quotes(cells, delimiter, line)
            if any(cell.strip() for cell in cells):
                yield Row(line, cells)
            line = reader.line_num + 1
    except csv.Error as error:
        raise InputError(f"line {line}: {error}") from None


def _require_closed_quotes(cells: list[str], delimiter: str, line: int) -> None:
    """A quoted cell may span lines, but a stray quote must not swallow the rows after it."""
    for cell in cells:
        for swallowed in cell.split("\n")[1:]:
            if sum(map(is_number, swallowed.split(delimiter))) > 1:
                raise InputError(f"line {line}: a quote opens here and runs over rows of numbers")


def as_text(cell: str) -> str:
    """Put an apostrophe before text that a spreadsheet would run as a formula."""
    formula = cell.lstrip().startswith(("=", "+", "-", "@")) and not is_number(cell)
    return "'" + cell if formula else cell


def join(rows: Iterable[Sequence[object]], delimiter: str = ",") -> str:
    """Write rows as CSV in which text stays text."""
    output = io.StringIO()
    writer = csv.writer(output, delimiter=delimiter, lineterminator="\n")
    writer.writerows([as_text(str(cell)) for cell in row] for row in rows)
    return output.getvalue()
