"""From text to rows of cells."""

import csv
import re
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from typing import NamedTuple

from solvers.basics.errors import InputError
from solvers.exact.numerals import is_number, is_quantity
from solvers.formats.options import ReadOptions

LONGEST_LINE = 1 << 20  # characters; a row of the largest matrix has 300 for each cell
_BLOCK = 1 << 16  # characters that are split into lines at a time
_BLANKS = re.compile(r"[ \t]+")

# Any symbols with a blank after them can start a comment, unless they could start a number or
# a bracket. Only the usual marks need no blank, and Excel's #N/A or #DIV/0! is not one of them.
_SET_APART = r"""(?:[^\w\s"+.,(\[{|−]+|REM)(?=\s|$)"""
_USUAL_MARK = r"(?!#N/A|#[A-Z/0]+[!?])(?:[#%;!]+|//+)"


class TextRow(NamedTuple):
    line: int
    text: str
    cells: list[str]
    mark: str = ""
    """The comment mark that the line starts with. It may yet be a part of the first cell."""

    is_comment: bool = False
    """Whether the mark is surely one, and no part of a cell as in #12 or #00ff00."""

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""

    @property
    def width(self) -> int:
        """The number of cells, not counting empty ones at the end."""
        width = len(self.cells)
        while width and not self.cells[width - 1]:
            width -= 1
        return width

    @property
    def numbers(self) -> int:
        return sum(map(is_quantity, self.cells))

    @property
    def has_number(self) -> bool:
        return any(map(is_quantity, self.cells))

    @property
    def is_quoted(self) -> bool:
        return self.text.startswith('"')

    @property
    def after_mark(self) -> str:
        """The text, with blanks in place of the mark so that all words keep their offsets."""
        return self.text.replace(self.mark, " " * len(self.mark), 1)

    def uncommented(self, delimiter: str) -> "TextRow":
        return TextRow(self.line, self.after_mark, split_line(self.after_mark, delimiter))


def split(
    text: str, delimiter: str, options: ReadOptions, longest: int = LONGEST_LINE
) -> Iterator[TextRow]:
    """Yield the rows that are not empty, after any lines that the user wants skipped."""
    marks = comment_marks(options)
    numbered = islice(enumerate(lines_of(text, longest), 1), options.skip, None)
    further_lines = (line for _, line in numbered)
    for number, line in numbered:
        # Most lines start with a digit, and need none of the care below.
        if line[:1].isdigit() and '"' not in line and options.comment is None:
            yield TextRow(number, line, _split_unquoted(line, delimiter))
            continue
        found = marks.match(line)
        if found and found[1].startswith(delimiter):
            found = None
        try:
            # A quoted cell may span lines, but a quote in a comment means nothing.
            cells = split_line(line, delimiter, () if found else further_lines)
        except InputError as error:
            raise InputError(f"line {number}: {error}") from None
        if found:
            is_set_apart = len(cells) < 2 or line[found.end() :].startswith((" ", "\t"))
            yield TextRow(number, line, cells, found[1], is_set_apart or bool(options.comment))
        elif any(cells):
            yield TextRow(number, line, cells)


def comment_marks(options: ReadOptions) -> re.Pattern[str]:
    """Return the pattern whose first group is the comment mark of a line."""
    if options.comment is None:
        return re.compile(rf"\s*+({_SET_APART}|{_USUAL_MARK})")
    if options.comment == "none":
        return re.compile(r"(?!)")  # matches nothing
    return re.compile(rf"\s*+({re.escape(options.comment.strip())})")


def split_line(line: str, delimiter: str, further: Iterable[str] = ()) -> list[str]:
    """Return the cells of a line, without the blanks around them."""
    if '"' in line:
        return _split_quoted(chain([line], further), delimiter)
    return _split_unquoted(line, delimiter)


def _split_unquoted(line: str, delimiter: str) -> list[str]:
    if delimiter != " ":
        return list(map(str.strip, line.split(delimiter)))
    # Python would also split at a no-break space, which groups thousands.
    return line.split() if line.isascii() else _BLANKS.split(line.strip())


def _split_quoted(lines: Iterator[str], delimiter: str) -> list[str]:
    if delimiter == " ":
        lines = (line.strip().replace("\t", " ") for line in lines)
    reader = csv.reader((line + "\n" for line in lines), delimiter=delimiter, skipinitialspace=True)
    try:
        cells = next(reader)
    except csv.Error as error:
        raise InputError(str(error)) from None
    swallowed = (line for cell in cells for line in islice(cell.split("\n"), 1, None))
    if reader.line_num > 1 and any(_holds_numbers(line, delimiter) for line in swallowed):
        raise InputError("a quote opens here and runs over rows of numbers")
    return [cell.strip() for cell in cells]


def _holds_numbers(line: str, delimiter: str) -> bool:
    return sum(map(is_number, line.split(delimiter))) > 1


def lines_of(text: str, longest: int = LONGEST_LINE) -> Iterator[str]:
    """Yield the lines, and refuse an endless one before it is copied."""
    start = 0
    while start < len(text):
        end = text.find("\n", start + _BLOCK)
        if end < 0:
            end = len(text)
        last_start = max(start, text.rfind("\n", start, end) + 1)
        if end - last_start > longest:
            number = text.count("\n", 0, last_start) + 1
            raise InputError(f"line {number} is past the limit of {longest:,} characters")
        yield from text[start:end].split("\n")
        start = end + 1
