"""Mappings, whose keys name either the columns of a table or its rows."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from solvers.basics.errors import InputError
from solvers.formats.notices import Doubt
from solvers.formats.options import ReadOptions
from solvers.formats.tables.names import is_counted, meaning
from solvers.formats.tables.sources.sequences import (
    ITEM,
    as_objects,
    can_be_row,
    named_cells,
    rows_table,
    transposed,
)
from solvers.formats.tables.table import Table


def mapping_table(mapping: Mapping[Any, Any], options: ReadOptions) -> Table:
    keys, values = list(mapping), list(mapping.values())
    if all(isinstance(key, tuple) for key in keys) and not _are_rows(values, options):
        return _table_of_keys(keys, values)
    outer_names = list(map(str, keys))
    inner_names, members = named_cells(values, keys)
    length = max(map(len, members))
    is_ragged = min(map(len, members)) < length
    if is_ragged and options.read != "matrix":  # half a matrix may be
        raise InputError("the members of the mapping differ in length")

    keys_name_columns, doubts = _orientation(mapping, inner_names, members, options)
    if keys_name_columns:
        columns = [as_objects([*member, *[""] * (length - len(member))]) for member in members]
        header = outer_names
    else:
        columns = [as_objects(outer_names), *transposed(members)]
        header = ["", *(inner_names or map(str, range(length)))]
    return replace(Table.of(columns, ITEM, header), doubts=doubts)


def _orientation(
    mapping: Mapping[Any, Any], inner_names: list[str], members: list[Any], options: ReadOptions
) -> tuple[bool, list[Doubt]]:
    """Return whether the keys name the columns. Telling names decide, or else tables are tall."""
    if meaning(list(map(str, mapping)), options.columns):
        return True, []
    if meaning(inner_names, options.columns):
        return False, []

    length = max(map(len, members))
    holds_points = isinstance(next(iter(mapping.values())), tuple)  # as a column hardly is
    if len(mapping) != length or holds_points:
        as_columns = len(mapping) < length
        is_like_a_frame = as_columns and (not inner_names or is_counted(inner_names))
        is_sure = is_like_a_frame or options.read is not None
        remedy = "--read confirms this reading"
    else:
        as_columns = all(isinstance(key, str) for key in mapping)
        is_confirmed = bool(options.columns) or options.symmetric is not None
        is_sure = is_confirmed or _is_symmetric(members)
        remedy = "a list of rows leaves no doubt, and --columns or --symmetric confirms it"
    taken, other = ("column", "row") if as_columns else ("row", "column")
    cause = f"each key was taken as a {taken}, but could be a {other}"
    return as_columns, [] if is_sure else [Doubt(cause, remedy)]


def _is_symmetric(square: list[Any]) -> bool:
    pairs = zip(square, transposed(square), strict=True)
    return all(list(map(str, row)) == list(map(str, column)) for row, column in pairs)


def _are_rows(values: list[Any], options: ReadOptions) -> bool:
    if values and isinstance(values[0], Mapping):
        return bool(meaning(list(map(str, values[0])), options.columns))
    return all(can_be_row(type(value)) and np.ndim(value) == 1 for value in values)


def _table_of_keys(keys: list[Any], values: list[Any]) -> Table:
    """Points may be the keys, as they are of a grid graph's nodes."""
    cause = "the keys were taken as the rows, and the values left out"
    doubt = Doubt(cause, "a list of the keys confirms this reading")
    are_empty = all(value is None or (isinstance(value, Mapping) and not value) for value in values)
    return replace(rows_table(keys), doubts=[] if are_empty else [doubt])
