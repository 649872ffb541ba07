"""Python's containers: data frames, arrays, mappings, and lists of rows or of records."""

from collections.abc import Mapping
from dataclasses import replace
from math import prod
from typing import Any

from solvers.basics import limits
from solvers.basics.errors import InputError, quote
from solvers.exact.numerals import is_label
from solvers.formats.options import ReadOptions
from solvers.formats.tables.sources.frames import frame_table, is_frame, with_labels_kept
from solvers.formats.tables.sources.mappings import mapping_table
from solvers.formats.tables.sources.sequences import (
    EXPECTED,
    ITEM,
    as_cells,
    field_names,
    rows_table,
)
from solvers.formats.tables.table import Table


def container_table(container: Any, options: ReadOptions) -> Table:
    if hasattr(container, "toarray"):
        raise InputError("a sparse array leaves entries out; pass its toarray() if they are 0")
    container = with_labels_kept(container)
    if is_frame(container):
        table = frame_table(container, options)
    elif names := field_names(container):
        columns = [as_cells(container[name]) for name in names]
        table = Table.of(columns, ITEM, list(map(str, names)))
    elif isinstance(container, Mapping):
        table = mapping_table(container, options)
    elif getattr(container, "ndim", 1) == 2:
        limits.require_cells(prod(container.shape))
        cells = as_cells(container)
        table = Table.of(list(cells.T), ITEM)
    else:
        table = rows_table(container)
    if not table.height or any(column.ndim != 1 for column in table.columns):
        raise InputError(EXPECTED)
    return _under_first_row(table, options)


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
