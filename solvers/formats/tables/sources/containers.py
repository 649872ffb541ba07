"""Python's containers: data frames, arrays, mappings, and lists of rows or of records."""

from collections.abc import Hashable, Iterable, Mapping, Sequence, Set
from dataclasses import replace
from itertools import islice, zip_longest
from math import prod
from typing import Any

import numpy as np

from solvers import limits
from solvers.errors import InputError, quote
from solvers.formats.notices import Doubt
from solvers.formats.numerals import is_word
from solvers.formats.options import ReadOptions
from solvers.formats.tables.names import is_counted, meaning
from solvers.formats.tables.table import Cells, Table

_ROW = "item"
_EXPECTED = 'expected rows of numbers, such as [[0, 1], …] or [{"x": 0, "y": 1}, …]'


def container_table(container: Any, options: ReadOptions) -> Table:
    if hasattr(container, "toarray"):
        raise InputError("a sparse array leaves entries out; pass its toarray() if they are 0")
    if hasattr(container, "columns") and hasattr(container, "items"):
        table = _from_pandas(container, options)
    elif names := _field_names(container):
        columns = [_as_cells(container[name]) for name in names]
        table = Table.of(columns, _ROW, list(map(str, names)))
    elif isinstance(container, Mapping):
        table = _from_mapping(container, options)
    elif getattr(container, "ndim", 1) == 2:
        limits.require_cells(prod(container.shape))
        cells = _as_cells(container)
        table = Table.of(list(cells.T), _ROW)
    else:
        table = _from_rows(container)
    if not table.height or any(column.ndim != 1 for column in table.columns):
        raise InputError(_EXPECTED)
    return _under_first_row(table, options)


def _field_names(container: Any) -> Sequence[Any]:
    """The names in a structured array, or in a data frame of another library than pandas."""
    fields = getattr(getattr(container, "dtype", None), "names", None)
    return fields or getattr(container, "column_names", None) or getattr(container, "columns", ())


def _as_cells(values: Any) -> Cells:
    if np.ma.is_masked(values):
        return np.fromiter(values.ravel(), object).reshape(values.shape)
    array = np.asarray(values)
    return array.astype(object) if array.dtype.kind == "U" else array


def _from_pandas(frame: Any, options: ReadOptions) -> Table:
    """Take a frame apart column by column: as one array, its numbers would be rounded."""
    is_matrix = options.read == "matrix" and len(frame.index) == len(frame.columns)
    if is_matrix and frame.index.is_unique and set(frame.index) == set(frame.columns):
        frame = frame[list(frame.index)]  # the columns in the order of the rows
    names = [str(name) for name in frame.columns]
    columns = [_from_series(series) for _, series in frame.items()]
    if is_matrix:
        return Table.of([_objects(map(str, frame.index)), *columns], _ROW, ["", *names])
    return Table.of(columns, _ROW, names)


def _from_series(series: Any) -> Cells:
    # With a missing value, pandas would turn its nullable integers into floats.
    nullable_integers = series.dtype.kind in "iu" and series.hasnans
    return np.asarray(series.to_numpy(object) if nullable_integers else series)


def _from_rows(rows: Iterable[Any]) -> Table:
    if not isinstance(rows, Iterable) or isinstance(rows, str | bytes):
        raise InputError(_EXPECTED)
    header, cells = _aligned(list(islice(rows, limits.FILE_CELLS // 2 + 1)))
    table = Table.of(
        [_objects(column) for column in zip_longest(*cells, fillvalue="")], _ROW, header
    )
    return replace(table, widths=np.array(list(map(len, cells))))


def _aligned(rows: Sequence[Any], order: Sequence[Hashable] = ()) -> tuple[list[str], list[Any]]:
    """Return the names that the rows give their cells, if any, and each row as a sequence."""
    if rows and all(isinstance(row, Mapping) for row in rows):
        keys = list({key: None for row in rows for key in row})
        keys = list(order) if set(keys) == set(order) else keys
        limits.require_cells(len(rows) * len(keys))
        return list(map(str, keys)), [[row.get(key, "") for key in keys] for row in rows]
    if not rows or not all(map(_is_row, set(map(type, rows)))):
        raise InputError(_EXPECTED)
    names = getattr(rows[0], "_fields", None) or _field_names(rows[0])  # as named tuples have
    cells = [tuple(row) for row in rows]
    limits.require_cells(len(cells) * max(map(len, cells)))
    return list(names), cells


def _is_row(kind: type) -> bool:
    is_ordered = hasattr(kind, "__iter__") or hasattr(kind, "__len__")
    return is_ordered and not issubclass(kind, str | bytes | Mapping | Set)


def _objects(cells: Iterable[Any]) -> Cells:
    return np.fromiter(cells, object)


def _from_mapping(mapping: Mapping[Any, Any], options: ReadOptions) -> Table:
    """The keys name either the columns or the rows. Names tell which, or else tables are tall."""
    keys, values = list(mapping), list(mapping.values())
    if all(isinstance(key, tuple) for key in keys) and not _are_rows(values, options):
        return _from_keys(keys, values)
    outer = list(map(str, keys))
    inner, cells = _aligned(values, keys)
    if len(set(map(len, cells))) > 1 and options.read != "matrix":
        raise InputError("the members of the mapping differ in length")
    length = max(map(len, cells))

    doubt = None
    if meaning(outer, options.columns) or meaning(inner, options.columns):
        keys_name_columns = bool(meaning(outer, options.columns))
    elif len(keys) != length or isinstance(values[0], tuple):
        keys_name_columns = len(keys) < length
        is_like_a_frame = keys_name_columns and (not inner or is_counted(inner))
        if not is_like_a_frame and options.read is None:
            cause = f"each key was taken as a {'column' if keys_name_columns else 'row'}"
            doubt = Doubt(cause, "--read confirms this reading")
    else:
        keys_name_columns = all(isinstance(key, str) for key in keys)
        doubt = _doubt_about_square(cells, keys_name_columns, options)

    if keys_name_columns:
        table = Table.of(
            [_objects([*row, *[""] * (length - len(row))]) for row in cells], _ROW, outer
        )
    else:
        columns = [_objects(column) for column in zip_longest(*cells, fillvalue="")]
        names = inner or [str(number) for number in range(length)]
        table = Table.of([_objects(outer), *columns], _ROW, ["", *names])
    return replace(table, doubts=[doubt] if doubt else [])


def _are_rows(values: list[Any], options: ReadOptions) -> bool:
    if values and isinstance(values[0], Mapping):
        return bool(meaning(list(map(str, values[0])), options.columns))
    return all(_is_row(type(value)) and np.ndim(value) == 1 for value in values)


def _from_keys(keys: list[Any], values: list[Any]) -> Table:
    """Points may be the keys, as they are of a grid graph's nodes."""
    cause = "the keys were taken as the rows, and the values left out"
    doubt = Doubt(cause, "a list of the keys confirms this reading")
    are_empty = all(value is None or (isinstance(value, Mapping) and not value) for value in values)
    return replace(_from_rows(keys), doubts=[] if are_empty else [doubt])


def _doubt_about_square(cells: list[Any], as_columns: bool, options: ReadOptions) -> Doubt | None:
    transposed = zip_longest(*cells, fillvalue="")
    is_symmetric = all(
        list(map(str, row)) == list(map(str, column))
        for row, column in zip(cells, transposed, strict=True)
    )
    if is_symmetric or options.columns or options.symmetric is not None:
        return None
    taken, other = ("column", "row") if as_columns else ("row", "column")
    cause = f"each key was taken as a {taken}, but could be a {other}"
    return Doubt(cause, "a list of rows leaves no doubt, and --columns or --symmetric confirms it")


def _under_first_row(table: Table, options: ReadOptions) -> Table:
    """Here numbers and text differ in type, so a first row is a header only if it is all words."""
    if table.header or options.header is False:
        return table
    first = table.row(0)
    is_all_words = any(first) and all(is_word(cell) and "/" not in cell for cell in first if cell)
    if not (options.header or is_all_words):
        return table
    if table.height < 2:
        raise InputError(f"there is no row under the header {quote(first)}")
    return replace(table.rows(slice(1, None)), header=first)
