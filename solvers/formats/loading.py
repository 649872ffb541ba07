"""From what a user types, a grid size or a file name, to an instance."""

import os
import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from solvers.errors import InputError, quote
from solvers.formats.files import FilePath
from solvers.formats.notices import notice
from solvers.formats.npy import load_array
from solvers.formats.objects import Matrix
from solvers.formats.options import ReadOptions, as_names
from solvers.formats.table_points import TablePoints
from solvers.formats.tables.decision import Decision, decide
from solvers.formats.tables.readings.base import Lengths
from solvers.formats.tables.readings.points import PointsReading
from solvers.formats.tables.sources.containers import container_table
from solvers.formats.tables.sources.delimited.first_row import framings
from solvers.formats.tables.sources.delimited.text_table import text_table
from solvers.formats.tables.sources.json_tables import is_json, json_table
from solvers.formats.tables.sources.matrix_market import is_matrix_market, matrix_market_table
from solvers.formats.tables.sources.networkx_edges import is_networkx_edges, networkx_table
from solvers.formats.text import Content, opened
from solvers.formats.tsplib.instances import parse_instance
from solvers.formats.tsplib.syntax import is_tsplib
from solvers.instances.base import Instance
from solvers.instances.euclidean import Lattice

_SHAPE = re.compile(r"\s*[0-9]{1,18}(\s*[xX×]\s*[0-9]{1,18}){1,2}\s*")
_MEANT_AS_SHAPE = re.compile(r"[-+\d.,\s]*([xX×*][-+\d.,\s]*)*")
_ENDINGS = {  # these choose the files in a folder; how a file is read depends on its content
    *(".tsp", ".atsp", ".hcp", ".sop", ".vrp", ".qs", ".mtx", ".edgelist"),
    *(".csv", ".tsv", ".txt", ".dat", ".xy", ".xyz", ".json", ".jsonl", ".npy"),
}
_OF_TEXT = "skip", "comment"  # options that only delimited text has a use for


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
    columns: Sequence[str | int] | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    header: bool | None = None,
    read: str | None = None,
    skip: int | None = None,
    comment: str | None = None,
    symmetric: bool | None = None,
) -> Instance:
    """Return the lattice of a size such as "5x8", or the instance in a file.

    `pitch` is for lattices. Whatever the reading of a file leaves unexplained is logged or refused,
    with the option that settles it: `read` ("points", "matrix" or "edges"), `columns` (names, or
    numbers from 1), `header` (whether a first row of numbers is one), `skip` (a number of first
    lines), `comment` (a mark, or "none"), `decimal` ("point" or "comma") and `symmetric`.

    >>> load_instance("4x6x3").size
    72
    """
    options = ReadOptions(
        read=read,
        columns=as_names(columns),
        header=header,
        skip=skip,
        comment=comment,
        decimal=decimal,
        symmetric=symmetric,
    )
    if names_a_grid(source):
        options.refuse("a grid")
        return Lattice(parse_shape(str(source)), pitch=pitch)
    if pitch is not None:
        raise InputError("--pitch applies to a grid, not to a file")
    with opened(source, encoding=encoding) as content:
        instance, notices = _read(content, Path(source).name, options)
    for text in notices:
        notice(source, text)
    return instance


def _read(content: Content, name: str, options: ReadOptions) -> tuple[Instance, list[str]]:
    if content.is_array:
        options.refuse("an array", _OF_TEXT)
        decision = decide([container_table(load_array(content.data), options)], options)
    elif is_tsplib(text := content.text()):
        options.refuse("TSPLIB")
        return parse_instance(text, name)
    else:
        decision = _decide_on_text(text, name, options)
    return _instance(decision, name), decision.notices


def _decide_on_text(text: str, name: str, options: ReadOptions) -> Decision:
    if is_json(text):
        options.refuse("JSON", _OF_TEXT)
        table, options = json_table(text, options)
        return decide([table], options)
    if is_matrix_market(text):
        options.refuse("Matrix Market", [*_OF_TEXT, "header"])
        return decide([matrix_market_table(text)], options)
    if options.read != "points" and is_networkx_edges(text, options):
        return decide([networkx_table(text, options)], options)
    table = text_table(text, options)
    return decide(framings(table, options, from_concorde=_ending(name) == ".qs"), options)


def _instance(decision: Decision, name: str) -> Instance:
    numbers = decision.content.numbers
    instance: Instance
    if isinstance(numbers, Lengths):
        instance = Matrix(numbers, name=name, ids=numbers.ids)
    else:
        assert isinstance(decision.reading, PointsReading)
        instance = TablePoints(numbers, decision.reading, name)
    instance.reading = decision.content.description
    return instance


def _ending(name: str) -> str:
    return Path(name.lower().removesuffix(".gz")).suffix
