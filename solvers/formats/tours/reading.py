"""The points in a tour file, whichever tool wrote it.

A tour is one of the `lists`, or a table in one of the `layouts`. `numbering` then says which point
each of its labels is. Or else it lists the points by their `coordinates`.
"""

import re
from dataclasses import replace

from solvers.basics.errors import CheckError, InputError
from solvers.basics.files import FilePath
from solvers.formats.notices import Doubt, notice
from solvers.formats.npy import load_array
from solvers.formats.options import ReadOptions
from solvers.formats.tables.cells import LONGEST_LINE
from solvers.formats.tables.delimiters import Split, split_text
from solvers.formats.text import Content, opened
from solvers.formats.tours import lists
from solvers.formats.tours.coordinates import ListedPlaces
from solvers.formats.tours.layouts import from_table
from solvers.formats.tours.numbering import Listed, Numbered, resolve
from solvers.formats.tours.tabulating import tour_table
from solvers.formats.tours.vocabulary import Vocabulary
from solvers.formats.tsplib.syntax import is_tsplib
from solvers.instances.base import Instance
from solvers.instances.matching import is_a_line, same_places

_CHARACTERS = 50  # allowed for each point of a tour that stands on one line
_PANDAS_HEADERS = 0, (0, 1), (0, 1, 2)  # above one, two or three columns without names
_TAKES_NUMBERS = "--tour-by takes the numbers, and a header with the axes alone the coordinates"


def load_tour(
    path: FilePath, instance: Instance, *, encoding: str | None = None, by: str | None = None
) -> tuple[list[int], str | None]:
    """Return a tour as indices, and how its points were numbered if that is worth saying.

    `by` is "id" or "position", for a tour whose numbers could be either.
    """
    return TourFile(path, instance, encoding).as_indices(by)


class TourFile:
    def __init__(self, path: FilePath, instance: Instance, encoding: str | None) -> None:
        self._path, self._instance, self._words = path, instance, Vocabulary(instance)
        with opened(path, encoding=encoding) as content:
            self._places = ListedPlaces(content, self._words)
            try:
                self.listed = _labels_in(content, self._words)
            except InputError:
                if not self._places.found:
                    raise
                self.listed = Listed([])
            if self.listed.header and not (self.listed.labels or self._places.found):
                raise self._places.objection or InputError("these are not the instance's axes")

    def as_indices(self, by: str | None) -> tuple[list[int], str | None]:
        if not self.listed.labels and self._places.found:
            numbered = self._places.resolve()
        elif by or self.listed.is_our_own:
            numbered = self._by_labels(by)
        else:
            numbered = self._by_labels_or_places()
        if numbered.doubt:
            notice(self._path, numbered.doubt)
        return numbered.tour, numbered.numbering

    def _by_labels(self, by: str | None) -> Numbered:
        return resolve(_without_extra_label(self.listed, self._instance.size), self._instance, by)

    def _by_labels_or_places(self) -> Numbered:
        """Labels beside named axes may just count the rows, so there the coordinates come first."""
        names_axes = self._words.names_axes(self.listed.header)
        try:
            by_labels = self._by_labels(None)
        except CheckError as error:
            try:
                if self._places.found:
                    return self._places.resolve()
            except CheckError:
                if not self._words.sides:  # on a lattice, a fault is named by row and column
                    raise
            raise error
        if not ((names_axes or is_a_line(self._instance)) and self._places.found):
            return by_labels
        try:
            by_places = self._places.resolve()
        except CheckError as error:
            doubt = Doubt(f"its coordinates were left out, since in {error}", _TAKES_NUMBERS)
            return by_labels._replace(doubt=doubt) if names_axes else by_labels
        if same_places(self._instance, by_labels.tour, by_places.tour):
            return by_labels
        taken, other = ("coordinates", "numbers") if names_axes else ("numbers", "coordinates")
        doubt = Doubt(f"its points were taken by {taken}, but differ by {other}", _TAKES_NUMBERS)
        return (by_places if names_axes else by_labels)._replace(doubt=doubt)


def _labels_in(content: Content, words: Vocabulary) -> Listed:
    if content.is_array:
        return Listed(lists.as_labels(load_array(content.data).tolist()))
    if content.is_workbook:
        from solvers.formats.tables.sources.workbooks.sheets import read_sheet  # slow to load

        return _from_rows(read_sheet(content.data, None).split(ReadOptions()), words)
    return _from_text(content.text, words)


def _without_extra_label(listed: Listed, size: int) -> Listed:
    """One label too many may be a return to the start, or else a count or a header of numbers."""
    labels = listed.labels
    if len(labels) != size + 1:
        return listed
    if labels[0] == labels[-1]:
        return replace(listed, labels=labels[:-1])
    if labels[0] in (size, *_PANDAS_HEADERS) and len(set(labels[1:])) == size:
        return replace(listed, labels=labels[1:])
    return listed


def _from_text(text: str, words: Vocabulary) -> Listed:
    if is_tsplib(text):
        return lists.from_tsplib(text, words.size)
    if re.match(r"\s*\{", text):
        return lists.from_json_object(text)
    longest = LONGEST_LINE + _CHARACTERS * words.size
    if not lists.is_printed_list(text):
        return _from_rows(split_text(text, ReadOptions(), longest), words)
    if len(text) > longest:
        raise InputError(f"the list is too long for a tour of {words.size:,} points")
    return lists.from_printed_list(text)


def _from_rows(split: Split, words: Vocabulary) -> Listed:
    table = tour_table(split, words)
    has_axes_alone = words.names_axes(table.header) and not words.point_columns(table.header)
    return replace(Listed([]) if has_axes_alone else from_table(table, words), header=table.header)
