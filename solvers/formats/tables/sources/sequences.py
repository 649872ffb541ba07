"""Lists of rows, each of which is a sequence, a named tuple or a record."""

from collections.abc import Hashable, Iterable, Mapping, Sequence, Set
from dataclasses import replace
from itertools import islice, zip_longest
from numbers import Number
from typing import Any

import numpy as np

from solvers.basics import limits
from solvers.basics.errors import InputError
from solvers.formats.tables.table import Entries, Table

ITEM = "item"  # what a message calls a row here
EXPECTED = 'expected rows of numbers, such as [[0, 1], …] or [{"x": 0, "y": 1}, …]'


def listed_rows(rows: Iterable[Any]) -> list[Any]:
    if not isinstance(rows, Iterable) or isinstance(rows, str | bytes):
        raise InputError(EXPECTED)
    too_many = limits.FILE_CELLS // 2 + 1  # so that an endless iterator is refused
    return list(islice(rows, too_many))


def rows_table(rows: Iterable[Any]) -> Table:
    listed = listed_rows(rows)
    is_an_array = isinstance(rows, Sequence) or hasattr(rows, "ndim")  # and no graph or set
    if is_an_array and listed and isinstance(listed[0], Number):
        return Table.of([as_objects(listed)], ITEM)
    header, cells = named_cells(listed)
    table = Table.of(transposed(cells), ITEM, header)
    return replace(table, widths=np.array(list(map(len, cells))))


def named_cells(rows: Sequence[Any], order: Sequence[Hashable] = ()) -> tuple[list[str], list[Any]]:
    """Return the names that the rows give their cells, if any, and each row as a sequence.

    Records whose keys are those of `order` are put in that order.
    """
    if rows and all(isinstance(row, Mapping) for row in rows):
        keys = list({key: None for row in rows for key in row})
        if set(keys) == set(order):
            keys = list(order)
        limits.require_cells(len(rows) * len(keys))
        return list(map(str, keys)), [[row.get(key, "") for key in keys] for row in rows]
    if not rows or not all(map(can_be_row, set(map(type, rows)))):
        raise InputError(EXPECTED)
    names = getattr(rows[0], "_fields", None) or field_names(rows[0])
    cells = [tuple(row) for row in rows]
    limits.require_cells(len(cells) * max(map(len, cells)))
    return list(names), cells


def field_names(container: Any) -> Sequence[Any]:
    """The names in a structured array, or in a data frame of another library than pandas."""
    fields = getattr(getattr(container, "dtype", None), "names", None)
    return fields or getattr(container, "column_names", None) or getattr(container, "columns", ())


def can_be_row(kind: type) -> bool:
    has_members = hasattr(kind, "__iter__") or hasattr(kind, "__len__")
    return has_members and not issubclass(kind, str | bytes | Mapping | Set)


def transposed(rows: Iterable[Iterable[Any]]) -> list[Entries]:
    """Return the columns, with empty cells where a row is short."""
    return [as_objects(column) for column in zip_longest(*rows, fillvalue="")]


def as_objects(cells: Iterable[Any]) -> Entries:
    return np.fromiter(cells, object)


def as_cells(values: Any) -> Entries:
    if np.ma.is_masked(values):
        return np.fromiter(values.ravel(), object).reshape(values.shape)
    array = np.asarray(values)
    return array.astype(object) if array.dtype.kind in "Um" else array  # text, and durations
