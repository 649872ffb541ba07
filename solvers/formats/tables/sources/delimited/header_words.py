"""Match the words of a header to the columns below it.

Between blanks, a name such as `x [mm]` or `Spot No` has several words. Giving each column the next
word would let the names slip, so each way of grouping the words has to account for all of them.

These ways are tried in turn. The first that names the axes or ends is taken, or else the first.

    the words                           over 3 columns    give the names
    follow a label                      columns: id x y   id | x | y, by any of the ways below
    line up with padded columns         Spot No   x   y   Spot No | x | y
    are one to a column                 id x [mm] y [mm]  id | x [mm] | y [mm]
    have a delimiter of their own       id;x;y            id | x | y
    end in a word about all columns     # x y points      x | y and one without, with a notice
    are one too few                     x y               (the rows' names) | x | y
    are too many, and can be grouped    Spot No x y       Spot No | x | y, if all groupings agree
    fit in none of these ways           x y z power       word by word, to be doubted or refused
"""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import chain, combinations, pairwise
from math import comb

from solvers.exact.numerals import is_word
from solvers.formats.notices import BY_NUMBER, Doubt
from solvers.formats.tables.cells import TextRow, split_line
from solvers.formats.tables.delimiters import DELIMITERS
from solvers.formats.tables.names import Meaning, is_counted
from solvers.formats.tables.sources.delimited.shape import Shape

_WORD = re.compile(r"\S+")
_WIDE_GAP = re.compile(r"\s{2,}|\t")
_PROSE = {"and", "are", "as", "by", "for", "in", "is", "of", "the", "with"}
_ABOUT_ALL_COLUMNS = re.compile(r"(coord|coordinate|position|point|pair|value|column)s|data", re.I)
_LABEL = re.compile(r"\s*[^\W\d][\w ]+[:=]")  # as in "columns: x y"
_MOST_GROUPINGS = 2_000  # trying these takes a tenth of a second


@dataclass(frozen=True)
class Header:
    row: TextRow
    names: list[str]
    doubt: Doubt | None = None


@dataclass(frozen=True)
class HeaderMatcher:
    shape: Shape
    delimiter: str
    meaning: Meaning
    first_cells: list[str]
    """The first cell of each of the first rows of data, which may be the row's name."""

    def match(self, row: TextRow) -> Header | None:
        """Return the best way to take a row as the header, or None if its words do not fit."""
        ways = [way for way in self._ways_with_or_without_label(row) if not self._is_prose(way)]
        meaningful = [way for way in ways if self.has_meaning(way)]
        return next(iter(meaningful or ways), None)

    def has_meaning(self, header: Header) -> bool:
        return self.meaning(header.names) is not None

    def _ways_with_or_without_label(self, row: TextRow) -> Iterator[Header]:
        """A label before the names is none of them. But "pos: x" may be a name as a whole."""
        label = _LABEL.match(row.after_mark)
        if label is None:
            yield from self._ways(row)
            return
        text = row.text[: label.end()].replace(label[0].strip(), " " * len(label[0].strip()))
        text += row.text[label.end() :]
        unlabelled = row._replace(text=text, cells=split_line(text, self.delimiter))
        yield from (replace(way, row=row) for way in self._ways(unlabelled))
        for way in self._ways(row):
            if not any(name.endswith((":", "=")) for name in way.names[:2]):
                yield way

    def _ways(self, row: TextRow) -> Iterator[Header]:
        """Yield the ways to give each column a name, the most reliable first."""
        text, width = row.after_mark, self.shape.width
        cells = split_line(text, self.delimiter) if row.mark else row.cells
        if aligned := self._aligned(row):
            yield self._one_to_a_column(row, aligned)
            return
        words = _with_units(cells) if self.delimiter == " " else cells
        splits = [words]
        if self.delimiter == " " or len(cells) == 1:  # a header may have a delimiter of its own
            splits.append(_WIDE_GAP.split(text.strip()))
            splits += [split_line(text, other) for other in DELIMITERS if other != self.delimiter]
        for names in splits:
            if _count(names) <= self.shape.most_cells and width <= len(names):
                yield self._one_to_a_column(row, names)
        if len(words) == width - 1:
            yield from self._over_row_names(row, words)
        if self.delimiter == " ":
            yield from self._grouped(row, words)
        yield from self._word_by_word(row, cells)

    def _one_to_a_column(self, row: TextRow, names: list[str]) -> Header:
        *others, last = names[: self.shape.width]
        if row.mark and self.meaning(others) and _ABOUT_ALL_COLUMNS.fullmatch(last):
            # As in "x y coordinates", one column has no name: the rows' count, or else the last.
            nameless = 0 if is_counted(self.first_cells) else len(others)
            others.insert(nameless, "")
            cause = f"the comment in line {row.line} was taken to leave out column {nameless + 1}"
            return Header(row, others, Doubt(cause, BY_NUMBER))
        if self.delimiter == " " and len(set(names)) < len(names):
            # A word that comes twice is most likely a part of two longer names.
            cause = f"line {row.line}: each word was taken as a name, though some repeat"
            return Header(row, names, Doubt(cause, BY_NUMBER))
        return Header(row, names)

    def _aligned(self, row: TextRow) -> list[str] | None:
        names = _by_alignment(row.text, self.shape) if self.delimiter == " " else None
        if not names or not row.mark or (row.mark == "#" and "#" in names):  # # may name the ids
            return names
        # A comment may be shifted by its mark, which would leave the first column without a name.
        names[0] = names[0].removeprefix(row.mark).strip()
        return names if all(names) else None

    def _over_row_names(self, row: TextRow, names: list[str]) -> Iterator[Header]:
        """R and pandas give the column of row names no cell in the header."""
        labels = self.first_cells
        is_a_title = len(names) == 1 and not self.meaning(names) and not row.is_quoted
        if is_a_title or len(set(labels)) < len(labels):
            return
        if all(data.is_quoted for data in self.shape.sample):
            yield Header(row, ["", *names])
        elif is_counted(labels) or all(map(is_word, labels)) or row.mark == "#":
            cause = f"line {row.line} has a name too few, so column 1 was taken as the rows' names"
            yield Header(row, ["", *names], Doubt(cause, BY_NUMBER))

    def _grouped(self, row: TextRow, words: list[str]) -> Iterator[Header]:
        """Group the words into names. That is sure if all groupings that mean something agree."""
        width = self.shape.width
        if len(words) <= width or comb(len(words) - 1, width - 1) > _MOST_GROUPINGS:
            return
        by_meaning: dict[tuple[int, ...], list[list[str]]] = defaultdict(list)
        for cuts in combinations(range(1, len(words)), width - 1):
            names = [" ".join(words[a:b]) for a, b in pairwise([0, *cuts, len(words)])]
            if columns := self.meaning(names):
                by_meaning[tuple(columns)].append(names)
        if not by_meaning:
            return
        # A grouping that finds z as well is better than one that hides it in another name.
        most = max(map(len, by_meaning))
        fullest = [groupings for columns, groupings in by_meaning.items() if len(columns) == most]
        most_even = min(chain(*fullest), key=lambda names: max(name.count(" ") for name in names))
        cause = f"the words of line {row.line} can be matched to the columns in several ways"
        yield Header(row, most_even, Doubt(cause, BY_NUMBER) if len(fullest) > 1 else None)

    def _word_by_word(self, row: TextRow, cells: list[str]) -> Iterator[Header]:
        """The last resort. A header of another width than its rows is doubted or refused later."""
        columns = self.meaning(cells)
        is_wider = _count(cells) > self.shape.width
        if columns is None:
            if is_wider and self.delimiter != " " and not row.mark:
                yield Header(row, cells)
        elif not row.mark or max(columns) < self.shape.width <= len(cells):
            cause = f"line {row.line}: a word in brackets was taken as the name of a column"
            doubt = Doubt(cause, BY_NUMBER)
            yield Header(row, cells, doubt if len(cells) == self.shape.width else None)

    def _is_prose(self, header: Header) -> bool:
        return bool(header.row.mark) and not _PROSE.isdisjoint(header.names[: self.shape.width])


def _count(names: list[str]) -> int:
    """The number of names, without empty ones at the end."""
    return TextRow(0, "", names).width


def _with_units(words: list[str]) -> list[str]:
    """Join what is in brackets, or follows a slash, to the word before it."""
    names: list[str] = []
    for word in words:
        last = names[-1] if names else ""
        is_open = sum(map(last.count, "([{")) > sum(map(last.count, ")]}")) or last.endswith("/")
        if names and (is_open or word.startswith(("(", "[", "{", "/"))):
            names[-1] += f" {word}"
        else:
            names.append(word)
    return names


def _by_alignment(text: str, shape: Shape) -> list[str] | None:
    """In a table padded with blanks, cut the header where the columns start, or where they end."""
    rows = [row.text for row in shape.sample if row.width == shape.width]
    is_padded = any("  " in row or row.startswith(" ") for row in rows)
    if not is_padded or any('"' in line or "\t" in line for line in (text, *rows)):
        return None
    spans = [[word.span() for word in _WORD.finditer(row)] for row in rows]
    if {len(row) for row in spans} != {shape.width}:
        return None
    starts = [min(start for start, _ in column) for column in zip(*spans, strict=True)]
    ends = [max(end for _, end in column) for column in zip(*spans, strict=True)]
    if any(end >= start for end, start in zip(ends, starts[1:], strict=False)):
        return None

    # The first column is left out of both tests: it may hold row names, which have no name.
    words = list(_WORD.finditer(text))
    is_flush_right = {word.end() for word in words} >= set(ends[1:])
    is_flush_left = {word.start() for word in words} >= set(starts[1:])
    splits_a_word = any(word.start() < ends[0] < word.end() for word in words)
    if is_flush_right and not splits_a_word and words[-1].end() == ends[-1]:
        cuts = ends[:-1]
    elif is_flush_left:
        cuts = starts[1:]
    else:
        return None
    return [text[a:b].strip() for a, b in pairwise([0, *cuts, len(text)])]
