"""The Matrix Market format (Boisvert, Pozo and Remington, NIST), which SciPy's mmwrite writes."""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from solvers.basics import limits
from solvers.basics.errors import InputError, quote
from solvers.exact.numerals import whole
from solvers.formats.options import ReadOptions
from solvers.formats.tables.cells import split
from solvers.formats.tables.sources.delimited.text_table import table_of_rows
from solvers.formats.tables.table import TEXT, Entries, Table

_SUPPORTED = (
    {"matrix"},
    {"coordinate", "array"},
    {"real", "double", "integer", "unsigned-integer"},
    {"general", "symmetric"},
)
_Places = tuple[NDArray[np.intp], NDArray[np.intp]]


def is_matrix_market(text: str) -> bool:
    return text[:100].lstrip().casefold().startswith("%%matrixmarket")


def matrix_market_table(text: str) -> Table:
    """Return the matrix with all its cells. A dense one may hold points just as well."""
    layout, symmetry = _banner(text)
    rows = (row for row in split(text, " ", ReadOptions(comment="%")) if not row.is_comment)
    size_line = next(rows, None)
    sizes = [whole(cell) or 0 for cell in size_line.cells] if size_line else []
    if len(sizes) != (3 if layout == "coordinate" else 2) or min(sizes) < 1:
        raise InputError("the Matrix Market file has no line with its sizes")
    height, width = sizes[:2]
    limits.require_cells(height * width)
    if symmetry == "symmetric" and height != width:
        raise InputError("a symmetric matrix must be square")

    entries = table_of_rows(rows)
    if layout == "coordinate":
        places = _stated_places(entries, height, width, sizes[2])
    else:
        places = _column_by_column(entries, height, width, symmetry)
    cells = np.zeros((height, width), TEXT)
    if symmetry == "symmetric":
        cells.T[places] = entries.columns[-1]
    cells[places] = entries.columns[-1]
    _require_all(cells, places, entries, symmetry)
    return replace(Table.of(list(cells.T), "row"), holds="matrix" if height == width else None)


def _banner(text: str) -> tuple[str, str]:
    _, *words = text[:200].lstrip().partition("\n")[0].casefold().split()
    if len(words) != len(_SUPPORTED):
        raise InputError("line 1: a Matrix Market banner has an object, layout, field and symmetry")
    for word, supported in zip(words, _SUPPORTED, strict=True):
        if word not in supported:
            raise InputError(f"line 1: a Matrix Market file of the kind {quote(word)} is not read")
    return words[1], words[3]


def _stated_places(entries: Table, height: int, width: int, count: int) -> _Places:
    _require_entries(entries, count, 3)
    rows, columns = (np.array([whole(c) or 0 for c in entries.texts(end)]) for end in (0, 1))
    outside = (rows < 1) | (rows > height) | (columns < 1) | (columns > width)
    if outside.any():
        raise InputError(f"{entries.at(int(outside.argmax()))}: this is no place in the matrix")
    return rows - 1, columns - 1


def _column_by_column(entries: Table, height: int, width: int, symmetry: str) -> _Places:
    stored = np.tri(height, dtype=bool) if symmetry == "symmetric" else np.ones((height, width))
    columns, rows = np.nonzero(stored.T)
    _require_entries(entries, len(rows), 1)
    return rows, columns


def _require_entries(entries: Table, count: int, cells: int) -> None:
    if (misfits := entries.widths != cells).any():
        raise InputError(f"{entries.at(int(misfits.argmax()))}: an entry has {cells} number(s)")
    if entries.height != count:
        raise InputError(f"the sizes call for {count} entries, but there are {entries.height}")


def _require_all(cells: Entries, places: _Places, entries: Table, symmetry: str) -> None:
    """The format takes an absent entry as 0 and adds up repeated ones. Neither is safe here."""
    rows, columns = places
    if symmetry == "symmetric":
        rows, columns = np.maximum(rows, columns), np.minimum(rows, columns)
    if len(np.unique(np.ravel_multi_index((rows, columns), cells.shape))) < entries.height:
        raise InputError("an entry of the matrix is given twice")
    absent = cells == ""
    if cells.shape[0] == cells.shape[1]:
        np.fill_diagonal(absent, False)
    if absent.any():
        row, column = np.argwhere(absent)[0] + 1
        raise InputError(
            f"the entry in row {row} and column {column} is absent; write it, even if 0"
        )
