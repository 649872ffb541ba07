"""A table as points: one to a row, with one, two or three coordinates."""

import re
from collections.abc import Sequence
from math import isqrt

import numpy as np

from solvers.basics import limits
from solvers.basics.errors import InputError, quote
from solvers.exact.arrays import BadNumberError
from solvers.exact.numerals import is_word, split_unit, whole
from solvers.formats.contents import Coordinates
from solvers.formats.notices import BY_NUMBER, Doubt
from solvers.formats.options import ReadOptions
from solvers.formats.tables import names
from solvers.formats.tables.hints import CONDENSED, IN_COLUMNS
from solvers.formats.tables.quantities import read_quantities
from solvers.formats.tables.readings.base import Content, Reading, Support
from solvers.formats.tables.readings.row_shapes import doubts_about_shape
from solvers.formats.tables.readings.statistics import doubts_about_statistics
from solvers.formats.tables.table import Table, side_by_side, text_of

_NAME_THEM = "name the coordinates x, y, z in a header, or pass --columns"
_DAMAGED = re.compile(r"\d|^#")  # as in "about 5" or #REF!
_IN_DEGREES = Doubt(
    "degrees were taken as coordinates in a plane",
    "for distances on the globe, write a TSPLIB file with EDGE_WEIGHT_TYPE GEO "
    "(or GEOM, for decimal degrees)",
)


class PointsReading(Reading):
    kind = "points"
    noun = "points"

    def __init__(self, table: Table, options: ReadOptions) -> None:
        super().__init__(table, options)
        if options.columns:
            self.axes = self._chosen_axes(options.columns)
        elif named := self._named_axes():
            self.axes = named
            self.support = Support.NAMED
        else:
            self.axes = self._unnamed_axes()
        if table.height < 3:
            limits.require_size(table.height, limits.FILE_POINTS, "a point set")
        for axis in self.axes:
            if axis not in table.numeric and all(map(is_word, table.sample(axis))):
                raise InputError(f"{table.at(0)}: {quote(table.cell(0, axis))} is not a number")

    def _chosen_axes(self, wanted: Sequence[str]) -> list[int]:
        axes = self.table.chosen(wanted)
        could_be_a_length = len(axes) == 1 and self.table.width > 2 and not self.is_asked_for
        if len(axes) > 3 or could_be_a_length:
            raise InputError("--columns takes two or three columns, or one with --read points")
        self.support = Support.PART if any(map(self._is_named_id, axes)) else Support.WHOLE
        return axes

    def _named_axes(self) -> list[int] | None:
        try:
            return names.named_axes(self.table.header)
        except InputError as error:
            raise InputError(f"{self.table.at_header}{error}") from None

    def _unnamed_axes(self) -> list[int]:
        table = self.table
        axes = _with_a_shared_unit(table, [c for c in table.numeric if not self._is_named_id(c)])
        is_a_line = len(axes) == 1 and len(table.left_out(axes)) < 2  # else it may list edges
        if len(axes) not in (2, 3) and not is_a_line:
            count = f"{len(axes)} column{'s' * (len(axes) != 1)}"
            raise InputError(f"{table.at_header}{count} could be coordinates; {_NAME_THEM}")
        self.doubts = (
            self._doubts_about_line(axes) if is_a_line else _doubts_about_unnamed(table, axes)
        )
        if not self.doubts:
            self.support = Support.WHOLE
        elif not any(doubt.grave for doubt in self.doubts):
            self.support = Support.PART
        return axes

    def _doubts_about_line(self, axes: list[int]) -> list[Doubt]:
        """Positions on a line may be what is left of points, or the lengths of all pairs."""
        table = self.table
        if not all(map(self._is_named_id, table.left_out(axes))):
            cause = f"{table.at_header}only column {table.shown(axes)} holds numbers"
            remedy = f"if the points lie on a line, pass --columns {table.numbers(axes)}"
            return [Doubt(cause, remedy, grave=True)]
        name = table.name(axes[0])
        if (
            table.header_line
            and table.width == 1
            and not self.options.header
            and _DAMAGED.search(name)
        ):
            cause = f"{table.at_header}{quote(name)} was taken as a name, and not as a position"
            return [Doubt(cause, "--header yes confirms this reading")]
        is_triangular = isqrt(8 * table.height + 1) ** 2 == 8 * table.height + 1
        could_be_lengths = is_triangular and table.width == 1 and not table.has_names
        if could_be_lengths and not self.is_asked_for and 0 not in map(whole, table.sample(0)):
            return [Doubt(CONDENSED, "for positions on a line, pass --read points", grave=True)]
        return []

    def _is_named_id(self, column: int) -> bool:
        table = self.table
        if column >= len(table.header) or not names.is_id(table.name(column)):
            return False
        # A comment may be a sentence that only happens to have a word for each column.
        return not table.header_is_comment or _distinct_ids(table, column) is not None

    def _doubts_about_names(self) -> list[Doubt]:
        table, wanted = self.table, self.options.columns
        if wanted and names.are_positions(wanted):
            return []
        if table.height <= 3 and not names.meaning(table.header, wanted):
            labels = table.row_names or table.texts(0)
            if names.meaning(labels, None):
                return [Doubt("the rows are named as axes", IN_COLUMNS)]
        has_spare_numbers = not set(table.numeric) <= set(self.axes)
        if table.header_is_comment and has_spare_numbers:  # names from a comment are a guess
            for axis in self.axes:
                if names.is_counted(table.sample(axis)):
                    cause = f"column {table.number(axis)} counts the rows"
                    return [Doubt(f"{cause}, but a comment names it an axis", BY_NUMBER)]
        return []

    def content(self) -> Content:
        table, axes = self.table, self.axes
        limits.require_size(table.height, limits.FILE_POINTS, "a point set")
        doubts_about_statistics(table)  # so that a summary is refused as one, not for its gaps
        doubts = self._doubts_about_names()
        doubts += doubts_about_shape(table, axes, self.options)
        cells = side_by_side([table.column(axis) for axis in axes]).ravel()
        try:
            found = read_quantities(cells, table.delimiter, self.options.decimal, limits.DIGITS)
        except BadNumberError as error:
            raise table.fault(error.place // len(axes), error) from None
        doubts += found.doubts
        if found.unit == "°" or any(names.is_in_degrees(table.name(axis)) for axis in axes):
            doubts.append(_IN_DEGREES)
        unit = f" ({found.unit})" if found.unit else ""
        columns = list(found.numbers.reshape(-1, len(axes)).T)
        doubts += doubts_about_statistics(table, columns)
        where = "in columns" if len(axes) > 1 else "on a line, in column"
        description = f"points {where} {table.shown(axes)}{unit}{table.describe_rest(axes)}"
        if len(axes) == 1:
            columns.append(np.zeros(table.height, np.int64))
        return Content(Coordinates(columns), description, doubts)


def _with_a_shared_unit(table: Table, columns: list[int]) -> list[int]:
    """Leave out a column whose unit no other has: it cannot be an axis."""
    units = [split_unit(table.cell(0, column))[1] for column in columns]
    return [c for c, unit in zip(columns, units, strict=True) if not unit or units.count(unit) > 1]


def _doubts_about_unnamed(table: Table, axes: list[int]) -> list[Doubt]:
    """Coordinates without names are beyond doubt only as all columns of a table without names."""
    shown, where = table.shown(axes), table.at_header
    confirm = f"--columns {table.numbers(axes)} confirms this reading"
    is_in_space = len(axes) == 3  # two numbers leave no choice, but of three one may be anything
    axes_have_names = not all(names.is_anonymous(table.name(axis)) for axis in axes)
    if is_in_space and axes_have_names and table.has_sure_header:
        return [Doubt(f"{where}3 columns could be coordinates: {shown}", _NAME_THEM, grave=True)]
    for axis in axes if is_in_space else ():
        if _could_be_ids(table, axis, is_first=axis == axes[0]):
            cause = f"{where}column {table.number(axis)} could be an id or an axis"
            return [Doubt(cause, _NAME_THEM, grave=True)]

    taken = f"columns {shown} were taken as coordinates"
    if table.has_names:
        return [Doubt(f"{taken}, though they are not named x, y or z", confirm)]
    is_row_name = [bool(table.header) and not table.name(c) for c in table.left_out(axes)]
    if not all(is_row_name):
        return [Doubt(f"{taken}, and {table.shown(table.left_out(axes))} left out", confirm)]
    if is_in_space and table.title_line:
        cause = f"{taken}, but line {table.title_line} may name them otherwise"
        return [Doubt(cause, confirm)]
    return []


def _could_be_ids(table: Table, column: int, *, is_first: bool) -> bool:
    """Ids are consecutive in some order, or rise down the first column."""
    ids = _distinct_ids(table, column)
    if ids is None:
        return False
    are_consecutive = max(ids) - min(ids) == len(ids) - 1
    return are_consecutive or (is_first and ids == sorted(ids))


def _distinct_ids(table: Table, column: int) -> list[int] | None:
    """Return the cells of a column if they are distinct whole numbers, none of them negative."""
    ids: dict[int, None] = {}
    for cell in table.column(column):
        number = whole(text_of(cell))
        if number is None or number < 0 or number in ids:
            return None
        ids[number] = None
    return list(ids)
