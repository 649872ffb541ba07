"""Delimited text as people save it, split into cells; and cells joined again."""

import csv
import io
import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from solvers.errors import InputError
from solvers.formats.files import line_spans
from solvers.formats.numerals import is_number, split_unit

_HINT = re.compile(r'\s*"?sep=(.)"?[^\S\n]*(?=\n)', re.IGNORECASE)  # Excel's first line
_SAMPLE_CHARACTERS, _SAMPLE_ROWS = 1 << 16, 200
LONGEST_LINE = 1 << 20  # characters; a row of the largest matrix has 300 for each cell


class Row(NamedTuple):
    line: int
    cells: list[str]
    quoted: bool = False
    """Whether the line starts with a quotation mark."""

    def cell(self, column: int) -> str:
        return self.cells[column].strip() if column < len(self.cells) else ""

    @property
    def width(self) -> int:
        """The number of cells, not counting empty ones at the end."""
        return next((n for n in range(len(self.cells), 0, -1) if self.cells[n - 1].strip()), 0)

    @property
    def numbers(self) -> int:
        return sum(map(is_number, self.cells))

    @property
    def is_comment(self) -> bool:
        """Whether it starts with #, other than in a cell such as #12, #00ff00 or #N/A."""
        first = self.cell(0)
        is_value = len(self.cells) > 1 and re.fullmatch(r"#[\w/!?]+", first)
        return first.startswith("#") and not is_value

    def find(self, wanted: Sequence[str]) -> list[int] | None:
        """Return the columns with these names, if the row has them all."""
        names = [cell.strip().casefold() for cell in self.cells]
        wanted = [str(name).strip().casefold() for name in wanted]
        if not set(wanted) <= set(names):
            return None
        if any(names.count(name) > 1 for name in wanted):
            raise InputError(f"line {self.line}: that name stands twice; pass column numbers")
        return [names.index(name) for name in wanted]

    def without_units(self) -> "Row":
        return self._replace(cells=[split_unit(cell)[0] for cell in self.cells])


def is_default_header(row: Row) -> bool:
    """Whether this is 0, 1, … as pandas names columns, perhaps after a blank for the index."""
    names = [row.cell(column) for column in range(not row.cell(0), row.width)]
    return names == [str(number) for number in range(len(names))]


def split(text: str, longest: int = LONGEST_LINE) -> tuple[str, Iterator[Row]]:
    """Return the delimiter and the rows that are not empty."""
    if hint := _HINT.match(text):
        return hint[1], (
            row for row in _rows(text, hint[1], longest) if row.line > hint[0].count("\n") + 1
        )

    def fit(delimiter: str) -> tuple[bool, bool, float]:
        try:
            rows = _rows(text[:_SAMPLE_CHARACTERS], delimiter, longest, strict=False)
            sample = [r.without_units() for r in islice(rows, _SAMPLE_ROWS) if not r.is_comment]
        except InputError:
            return False, False, 0
        sample = sample[next((i for i, row in enumerate(sample) if row.numbers > 1), 0) :]
        works = 2 * sum(row.numbers > 1 for row in sample) > len(sample)
        if delimiter not in ", " and len({len(row.cells) for row in sample}) == 1:
            works |= len(sample[0].cells) > 2 and bool(sample[-1].numbers)  # edges between names
        share = sum(row.numbers / row.width for row in sample if len(row.cells) > 1)
        # Commas and spaces also occur inside numbers, so any other delimiter that works wins.
        return works, works and delimiter not in ", ", share

    delimiter = max(",\t;| ", key=fit)
    return delimiter, _rows(text, delimiter, longest)


def _rows(text: str, delimiter: str, longest: int, *, strict: bool = True) -> Iterator[Row]:
    quoted = False

    def lines() -> Iterator[str]:
        nonlocal quoted
        for number, (start, end) in enumerate(line_spans(text), 1):
            if end - start > longest:
                raise InputError(f"line {number} is past the limit of {longest:,} characters")
            line = text[start:end]
            quoted = line.startswith('"')
            yield (line.strip().replace("\t", " ") if delimiter == " " else line) + "\n"

    reader = csv.reader(lines(), delimiter=delimiter, skipinitialspace=True)
    line = 1
    try:
        for cells in reader:
            if strict and reader.line_num > line:
                _require_closed_quotes(cells, delimiter, line)
            if any(cell.strip() for cell in cells):
                yield Row(line, cells, quoted)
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
