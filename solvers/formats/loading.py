"""From what a user types, a grid size or a file name, to an instance."""

import os
import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from solvers.errors import InputError, quote
from solvers.formats import csv_points, tsplib
from solvers.formats.files import FilePath, reading
from solvers.formats.tsplib_syntax import is_tsplib
from solvers.instances.base import Instance
from solvers.instances.euclidean import Lattice

_SHAPE = re.compile(r"\s*[0-9]{1,18}(\s*[xX×]\s*[0-9]{1,18}){1,2}\s*")
_MEANT_AS_SHAPE = re.compile(r"[-+\d.,\s]*([xX×*][-+\d.,\s]*)*")
_ENDINGS = {".tsp", ".atsp", ".csv", ".tsv", ".txt", ".dat", ".xy", ".xyz", ".qs", ".json", ".npy"}


def parse_shape(text: str) -> tuple[int, ...]:
    """Read a size such as 5x8, 5X8, 5×8 or 4x6x3."""
    if not _SHAPE.fullmatch(text):
        raise InputError(f"{quote(text)} is not a grid size: write whole numbers, such as 5x8")
    return tuple(map(int, re.findall(r"[0-9]+", text)))


def names_a_grid(source: FilePath) -> bool:
    """Whether this is a grid size, or a failed attempt at one, and not a file."""
    if not isinstance(source, str):
        return False
    return bool(
        _SHAPE.fullmatch(source)
        or (_MEANT_AS_SHAPE.fullmatch(source) and not os.path.exists(source))
    )


def instance_files(folder: Path) -> list[Path]:
    """Return the files in a folder whose names end as those of instances do."""
    return sorted(
        path
        for path in folder.glob("[!.]*")
        if path.is_file() and Path(path.name.lower().removesuffix(".gz")).suffix in _ENDINGS
    )


def load_instance(
    source: FilePath,
    *,
    pitch: Sequence[Any] | None = None,
    columns: Sequence[str] | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
) -> Instance:
    """Return the lattice of a size such as "5x8", or the instance in a CSV or TSPLIB file.

    `pitch` is for lattices. `columns` (names, or numbers from 1) and `decimal` ("point" or
    "comma") settle what a CSV file leaves ambiguous.

    >>> load_instance("4x6x3").size
    72
    """
    if names_a_grid(source):
        if columns or decimal:
            raise InputError("--columns and --decimal apply to CSV files, not to a grid")
        return Lattice(parse_shape(str(source)), pitch=pitch)
    if pitch is not None:
        raise InputError("--pitch applies to a grid, not to a file")
    with reading(source, encoding=encoding) as text:
        path = Path(source)
        if is_tsplib(text) or {".tsp", ".atsp"} & {suffix.lower() for suffix in path.suffixes[-1:]}:
            if columns or decimal:
                raise InputError("--columns and --decimal apply to CSV files, not to TSPLIB")
            return tsplib.parse_instance(text, path.name)
        if re.match(r'\s*\{\s*"', text):
            raise InputError("this is JSON, where CSV points or a TSPLIB instance are expected")
        return csv_points.parse_points(text, path.name, columns, decimal)
