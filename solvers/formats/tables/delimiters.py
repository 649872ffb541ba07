"""Which character separates the cells of a text."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import dropwhile, islice
from typing import NamedTuple

from solvers.exact.numerals import is_number, is_quantity
from solvers.formats.notices import Doubt
from solvers.formats.options import ReadOptions
from solvers.formats.tables.cells import (
    LONGEST_LINE,
    TextRow,
    comment_marks,
    lines_of,
    split,
    split_line,
)

DELIMITERS = ",\t;| "
_INSIDE_NUMBERS = ", "  # as a decimal mark, or between thousands
_EXCEL_HINT = re.compile(r'\s*"?sep=(.)"?[^\S\n]*(?=\n)', re.IGNORECASE)
_STARTS_EMPTY = re.compile(r";(?!\s)")
_OF_A_LINE = re.compile(r"(x|pos|position)\b[^,]*", re.IGNORECASE)
_MOST_COMMENTS = 10_000
_SAMPLE_LINES = 200
_SAMPLE_CHARACTERS = 1 << 16  # fewer lines will do if they are long, as those of a matrix are


@dataclass(frozen=True)
class Split:
    delimiter: str
    rows: Iterator[TextRow]
    doubts: list[Doubt]


class _Fit(NamedTuple):
    """How well a delimiter splits a sample. The fields stand in order of importance."""

    gives_table: bool
    is_unmistakable: bool
    matches_header: bool
    share_of_numbers: Fraction


def split_text(text: str, options: ReadOptions, longest: int = LONGEST_LINE) -> Split:
    """Split a text by the delimiter that fits it best."""
    if hint := _EXCEL_HINT.match(text):
        after_hint = replace(options, skip=max(options.skip or 0, hint[0].count("\n") + 1))
        return Split(hint[1], split(text, hint[1], after_hint, longest), [])
    lines = _sample(text, options, longest)
    fits = {delimiter: _fit(lines, delimiter) for delimiter in DELIMITERS}
    delimiter = max(DELIMITERS, key=fits.__getitem__)
    if delimiter == " " and (_has_empty_diagonal(lines) or _has_empty_diagonal(lines[1:])):
        text, delimiter = text.replace(" ", "\t"), "\t"
    doubts = []
    has_one_name = lines and _OF_A_LINE.fullmatch(lines[0])
    is_one_column = has_one_name and "," in "".join(lines) and all(map(is_number, lines[1:]))
    if delimiter == "," and (
        is_one_column or (fits[","] == fits[" "] and _has_spaced_number(lines))
    ):
        if options.decimal == "comma":
            delimiter = " "
        elif options.decimal is None:
            cause = "the cells were split at commas, but these could be decimal commas"
            remedy = "--decimal comma takes them so, and --decimal point confirms this reading"
            doubts.append(Doubt(cause, remedy))
    return Split(delimiter, split(text, delimiter, options, longest), doubts)


def _sample(text: str, options: ReadOptions, longest: int) -> list[str]:
    """Return the first lines that are surely no comments, or failing that any first lines."""
    marks = comment_marks(options)
    unmarked: list[str] = []
    marked: list[str] = []
    characters = 0
    for line in islice(lines_of(text, longest), options.skip, None):
        # A line such as ;x;y starts with an empty cell, not with a comment mark.
        if marks.match(line) and not _STARTS_EMPTY.match(line):
            marked.append(line[:_SAMPLE_CHARACTERS])
        elif line.strip():
            unmarked.append(line[:_SAMPLE_CHARACTERS])
            characters += len(line)
        if len(unmarked) == _SAMPLE_LINES or characters > _SAMPLE_CHARACTERS:
            return unmarked
        if len(marked) == _MOST_COMMENTS:
            break
    has_data = any(character.isdigit() for line in unmarked[1:] for character in line)
    return unmarked if has_data else unmarked + marked[:_SAMPLE_LINES]


def _fit(lines: list[str], delimiter: str) -> _Fit:
    rows = [split_line(line, delimiter) for line in lines]
    rows = [cells for cells in rows if any(cells)]
    data = list(dropwhile(lambda cells: _count_numbers(cells) < 2, rows)) or rows
    if not data:
        return _Fit(False, False, False, Fraction(0))
    widths = {len(cells) for cells in data}
    is_unmistakable = delimiter not in _INSIDE_NUMBERS
    gives_points = 2 * sum(_count_numbers(cells) > 1 for cells in data) > len(data)
    gives_edges = is_unmistakable and len(widths) == 1 and len(data[0]) > 2
    gives_table = gives_points or (gives_edges and _count_numbers(data[-1]) > 0)
    above = rows[: len(rows) - len(data)]
    matches_header = bool(above) and widths == {len(above[-1])} and not _count_numbers(above[-1])
    shares = [
        Fraction(_count_numbers(cells), sum(map(bool, cells))) for cells in data if len(cells) > 1
    ]
    return _Fit(
        gives_table,
        gives_table and is_unmistakable,
        gives_table and matches_header,
        sum(shares, Fraction(0)) / len(data),
    )


def _count_numbers(cells: list[str]) -> int:
    # "1," is a number with a decimal comma, but far more often a cell with its delimiter.
    return sum(is_quantity(cell) and not cell.endswith(",") for cell in cells)


def _has_spaced_number(lines: list[str]) -> bool:
    """Whether some line is like 0,5 100,25: three numbers by commas, and two by blanks."""
    cells = (cell for line in lines for cell in split_line(line, ","))
    return any(" " in cell and is_number(cell) for cell in cells)


def _has_empty_diagonal(lines: list[str]) -> bool:
    """Blanks usually pad the cells. But in such a square, each one is a delimiter."""
    rows = [line.split(" ") for line in lines]
    empty = [[column for column, cell in enumerate(row) if not cell] for row in rows]
    is_square = len(rows) > 2 and all(len(row) == len(rows) for row in rows)
    return is_square and empty == [[place] for place in range(len(rows))]
