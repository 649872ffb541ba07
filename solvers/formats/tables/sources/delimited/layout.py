"""Where the data of a text starts, and which line above it is the header."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from itertools import islice, pairwise

from solvers.basics.errors import InputError
from solvers.exact.numerals import is_word
from solvers.formats.options import ReadOptions
from solvers.formats.tables.cells import TextRow
from solvers.formats.tables.names import are_positions, meaning
from solvers.formats.tables.sources.delimited.header_words import Header, HeaderMatcher
from solvers.formats.tables.sources.delimited.shape import Shape, is_count

_MOST_TRIED = 200  # lines that are tried as the header; matching one can take a tenth of a second


@dataclass(frozen=True)
class Layout:
    start: int
    """The place of the first row of data."""

    header: Header | None


def find_layout(
    top: Sequence[TextRow], shape: Shape, delimiter: str, options: ReadOptions
) -> Layout:
    start = _first_data(top, shape)
    first_cells = [row.cell(0) for row in top[start:] if not shape.is_remark(row)]
    matcher = HeaderMatcher(shape, delimiter, partial(meaning, wanted=options.columns), first_cells)
    layout = _under_telling_names(top, start, matcher)
    if layout is None:
        layout = Layout(start, _header_above(top[:start], matcher))
    is_too_short = layout.header and len(layout.header.names) < shape.width
    if is_too_short and options.columns and are_positions(options.columns):
        return Layout(layout.start, None)  # the user has no need of it
    return layout


def _first_data(top: Sequence[TextRow], shape: Shape) -> int:
    start = next((place for place, row in enumerate(top) if shape.claims(row)), None)
    if start is None:
        raise InputError(f"line {top[0].line}: found no row with coordinates or lengths")
    if shape.is_triangle and start:
        # The tip of a triangle is a lone number or a lone label, like a count or a title.
        tip, below = top[start - 1], top[start]
        is_alike = is_word(tip.cell(0)) == is_word(below.cell(0))
        if (tip.width, below.width) == (1, 2) and is_alike and not tip.mark:
            return start - 1
    return start


def _under_telling_names(
    top: Sequence[TextRow], start: int, matcher: HeaderMatcher
) -> Layout | None:
    """A row that names the axes, the ends or the chosen columns is the header wherever it is."""
    shape = matcher.shape

    def could_be_header(place: int, row: TextRow) -> bool:
        most_numbers = 1 if place <= start else 0  # one column may be named 2020
        return not shape.fits(row) and row.numbers <= most_numbers

    rows = [(place, row) for place, row in enumerate(top) if not shape.is_remark(row)]
    candidates = (pair for pair in pairwise(rows) if could_be_header(*pair[0]))
    far_from_data = None
    for (place, row), (_, below) in islice(candidates, _MOST_TRIED):
        header = matcher.match(row)
        if header is None or not matcher.has_meaning(header):
            continue
        if shape.claims(below):
            return Layout(place + 1, header)
        if far_from_data is None and matcher.meaning(row.cells):
            far_from_data = Layout(place + 1, header)  # then the rows in between get refused
    return far_from_data


def _header_above(above: Sequence[TextRow], matcher: HeaderMatcher) -> Header | None:
    """Take the last line of words if it fits. NumPy and others write the header as a comment."""
    wordy = [row for row in above if not is_count(row) and not _is_commented_data(row, matcher)]
    plain = [row for row in wordy if not row.mark]
    comments = [row for row in wordy if row.mark]
    if plain and (header := matcher.match(plain[-1])):
        return header
    for row in reversed(comments[-_MOST_TRIED:]):
        if (header := matcher.match(row)) and matcher.has_meaning(header):
            return header
    return matcher.match(wordy[-1]) if wordy and wordy[-1].mark else None


def _is_commented_data(row: TextRow, matcher: HeaderMatcher) -> bool:
    return bool(row.mark) and matcher.shape.resembles(row.uncommented(matcher.delimiter))
