"""Data frames, and other objects with labels, which are read as the frames that they are."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from solvers.formats.options import ReadOptions
from solvers.formats.tables.names import axis_of
from solvers.formats.tables.sources.sequences import ITEM, as_cells, as_objects, listed_rows
from solvers.formats.tables.table import Entries, Table


def is_frame(container: Any) -> bool:
    return hasattr(container, "columns") and hasattr(container, "items")


def with_labels_kept(container: Any) -> Any:
    """Make a frame of an xarray or of labelled rows, and records of labelled members."""
    container = _in_pandas(container)
    if isinstance(container, Mapping):
        members = _alike_series(list(container.values()))
        records = (dict(zip(series.index, _from_series(series), strict=True)) for series in members)
        return dict(zip(container, records, strict=True)) if members else container
    if isinstance(container, Iterator):
        container = listed_rows(container)
    if isinstance(container, list | tuple) and (rows := _alike_series(container)):
        import pandas as pd  # whoever has a Series has loaded it

        return pd.DataFrame([series.astype(object) for series in rows])  # so nothing is rounded
    return container


def _in_pandas(container: Any) -> Any:
    has_coordinates = hasattr(container, "coords") and hasattr(container, "to_pandas")
    return container.to_pandas() if has_coordinates else container


def _alike_series(items: list[Any] | tuple[Any, ...]) -> list[Any]:
    """Return the items as Series if all have the same labels, once each. Else return none."""
    found: list[Any] = []
    for series in map(_in_pandas, items):
        index = getattr(series, "index", None)
        if getattr(series, "ndim", 0) != 1 or not getattr(index, "is_unique", False):
            return []
        if found and not found[0].index.equals(index) and set(series.index) != set(found[0].index):
            return []
        found.append(series)
    return found


def frame_table(frame: Any, options: ReadOptions) -> Table:
    """Take a frame apart column by column: as one array, its numbers would be rounded."""
    is_matrix = options.read == "matrix" and len(frame.index) == len(frame.columns)
    if is_matrix and frame.index.is_unique and set(frame.index) == set(frame.columns):
        frame = frame[list(frame.index)]  # the columns in the order of the rows
    names = [str(name) for name in frame.columns]
    columns = [_from_series(series) for _, series in frame.items()]
    if is_matrix:
        return Table.of([as_objects(map(str, frame.index)), *columns], ITEM, ["", *names])
    for level, name in enumerate(map(str, frame.index.names)):
        if axis_of(name) and name not in names:  # an axis counts, wherever the frame keeps it
            names.append(name)
            columns.append(_from_series(frame.index.get_level_values(level)))
    row_names = [] if frame.index.dtype.kind in "iuf" else list(map(str, frame.index))
    return replace(Table.of(columns, ITEM, names), row_names=row_names)


def _from_series(series: Any) -> Entries:
    # With a missing value, pandas would turn its nullable integers into floats.
    nullable_integers = series.dtype.kind in "iu" and series.hasnans
    return as_cells(series.to_numpy(object) if nullable_integers else np.asarray(series))
