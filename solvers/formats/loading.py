"""From what a user types, a grid size or a file name, to an instance."""

import os
import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from solvers.errors import InputError, quote
from solvers.formats import arrays, files, table, tabular, tsplib
from solvers.formats.files import FilePath
from solvers.formats.reading import Reading
from solvers.formats.tsplib_syntax import is_tsplib
from solvers.instances.base import Instance
from solvers.instances.euclidean import Lattice

_SHAPE = re.compile(r"\s*[0-9]{1,18}(\s*[xX×]\s*[0-9]{1,18}){1,2}\s*")
_MEANT_AS_SHAPE = re.compile(r"[-+\d.,\s]*([xX×*][-+\d.,\s]*)*")
_TSPLIB_ENDINGS = {".tsp", ".atsp", ".hcp", ".sop", ".vrp"}
_ENDINGS = _TSPLIB_ENDINGS | {".csv", ".tsv", ".txt", ".dat", ".xy", ".xyz", ".qs", ".json", ".npy"}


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
        path for path in folder.glob("[!.]*") if path.is_file() and _ending(path.name) in _ENDINGS
    )


def load_instance(
    source: FilePath,
    *,
    pitch: Sequence[Any] | None = None,
    columns: Sequence[str] | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    header: bool | None = None,
    read: str | None = None,
) -> Instance:
    """Return the lattice of a size such as "5x8", or the instance in a file.

    `pitch` is for lattices. The others settle what a table leaves ambiguous: `columns` (names, or
    numbers from 1), `decimal` ("point" or "comma"), `header` (whether a first row of numbers is
    one) and `read` ("points", "matrix" or "edges"). A second plausible reading is logged.

    >>> load_instance("4x6x3").size
    72
    """
    reading = Reading(Path(source).name, columns, decimal, header, read)
    if names_a_grid(source):
        reading.refuse_options("a grid")
        return Lattice(parse_shape(str(source)), pitch=pitch)
    if pitch is not None:
        raise InputError("--pitch applies to a grid, not to a file")
    with files.opened(source, encoding=encoding) as content:
        if content.is_array:
            instance = arrays.parse_npy(content.data, reading)
        else:
            instance = _parse(content.text(), reading)
    for text in reading.notices:
        files.notice(source, text)
    return instance


def _parse(text: str, reading: Reading) -> Instance:
    if is_tsplib(text) or _ending(reading.name) in _TSPLIB_ENDINGS:
        reading.refuse_options("TSPLIB")
        return tsplib.parse_instance(text, reading)
    if re.match(r'\s*+(\{\s*"|\[\s*[\[{])', text):
        return arrays.parse_json_table(text, reading)
    delimiter, rows = table.split(text)
    return tabular.parse_table(rows, delimiter, reading)


def _ending(name: str) -> str:
    return Path(name.lower().removesuffix(".gz")).suffix
