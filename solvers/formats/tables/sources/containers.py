"""Python's containers: data frames, arrays, mappings, and lists of rows or of records."""

from collections.abc import Mapping
from dataclasses import replace
from math import prod
from typing import Any

import numpy as np

from solvers import limits
from solvers.errors import InputError, quote
from solvers.formats.numerals import is_label
from solvers.formats.options import ReadOptions
from solvers.formats.tables.sources.mappings import mapping_table
from solvers.formats.tables.sources.sequences import (
    EXPECTED,
    ITEM,
    as_objects,
    field_names,
    rows_table,
)
from solvers.formats.tables.table import Cells, Table


def container_table(container: Any, options: ReadOptions) -> Table:
    if hasattr(container, "toarray"):
        raise InputError("a sparse array leaves entries out; pass its toarray() if they are 0")
    if hasattr(container, "columns") and hasattr(container, "items"):
        table = _from_pandas(container, options)
    elif names := field_names(container):
        columns = [_as_cells(container[name]) for name in names]
        table = Table.of(columns, ITEM, list(map(str, names)))
    elif isinstance(container, Mapping):
        table = mapping_table(container, options)
    elif getattr(container, "ndim", 1) == 2:
        limits.require_cells(prod(container.shape))
        cells = _as_cells(container)
        table = Table.of(list(cells.T), ITEM)
    else:
        table = rows_table(container)
    if not table.height or any(column.ndim != 1 for column in table.columns):
        raise InputError(EXPECTED)
    return _under_first_row(table, options)


def _as_cells(values: Any) -> Cells:
    if np.ma.is_masked(values):
        return np.fromiter(values.ravel(), object).reshape(values.shape)
    array = np.asarray(values)
    return array.astype(object) if array.dtype.kind in "Um" else array  # text, and durations


def _from_pandas(frame: Any, options: ReadOptions) -> Table:
    """Take a frame apart column by column: as one array, its numbers would be rounded."""
    is_matrix = options.read == "matrix" and len(frame.index) == len(frame.columns)
    if is_matrix and frame.index.is_unique and set(frame.index) == set(frame.columns):
        frame = frame[list(frame.index)]  # the columns in the order of the rows
    names = [str(name) for name in frame.columns]
    columns = [_from_series(series) for _, series in frame.items()]
    if is_matrix:
        return Table.of([as_objects(map(str, frame.index)), *columns], ITEM, ["", *names])
    return Table.of(columns, ITEM, names)


def _from_series(series: Any) -> Cells:
    # With a missing value, pandas would turn its nullable integers into floats.
    nullable_integers = series.dtype.kind in "iu" and series.hasnans
    return _as_cells(series.to_numpy(object) if nullable_integers else np.asarray(series))


def _under_first_row(table: Table, options: ReadOptions) -> Table:
    """Here numbers and text differ in type, so a first row is a header only if it is all words."""
    if table.header or options.header is False:
        return table
    first = table.row(0)
    is_text = all(isinstance(column[0], str) for column in table.columns)
    is_all_words = is_text and any(first) and all(is_label(cell) for cell in first if cell)
    if not (options.header or is_all_words):
        return table
    if table.height < 2:
        raise InputError(f"there is no row under the header {quote(first)}")
    return replace(table.rows(slice(1, None)), header=first)
