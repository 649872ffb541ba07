"""JSON that holds a table: as a whole, one row to a line, or as one member among others."""

import re
from collections.abc import Iterable
from dataclasses import replace
from functools import partial
from numbers import Number
from typing import Any

from solvers.basics import limits
from solvers.basics.errors import InputError
from solvers.formats.json_text import parse_json
from solvers.formats.notices import Doubt, listed
from solvers.formats.options import ReadOptions
from solvers.formats.tables.cells import lines_of
from solvers.formats.tables.oversize import require_few_rows
from solvers.formats.tables.sources.containers import container_table
from solvers.formats.tables.table import Table

_START = re.compile(r'\s*+(\{\s*"|\[\s*[\[{]|\[[-+.,eE\d\s]*+\]\s*$)')
_ONE_TO_A_LINE = re.compile(r"\s*+\{[^\n]*\}[^\S\n]*\n\s*\{")
_MATRIX_KEY = re.compile(r"durations|distances|.*matrix", re.IGNORECASE)  # as routing services say
_SAMPLE_CHARACTERS = 1 << 20


def is_json(text: str) -> bool:
    return _START.match(text) is not None


def json_table(text: str, options: ReadOptions) -> tuple[Table, ReadOptions]:
    """Return the table, and the options that are left once `--columns` has chosen a member."""
    limits.require_cells(text.count(","))
    for row_end in "]}":
        if (rows := text.count(row_end)) > limits.FILE_POINTS:
            _require_few_rows(text[: text.find(row_end, _SAMPLE_CHARACTERS) + 1], rows, options)
    return _parsed_table(text, options)


def _parsed_table(text: str, options: ReadOptions) -> tuple[Table, ReadOptions]:
    repeated: set[str] = set()
    parse = partial(parse_json, repeated_keys=repeated)
    if _ONE_TO_A_LINE.match(text):
        lines = enumerate(lines_of(text), 1)
        document = [parse(line, number) for number, line in lines if line.strip()]
    else:
        document = parse(text)
    table, options = _table_in(document, options)
    if repeated:
        cause = f"only the last value was read where a key comes twice: {listed(sorted(repeated))}"
        table = replace(table, doubts=[*table.doubts, Doubt(cause, "give each its own key")])
    return table, options


def _require_few_rows(head: str, brackets: int, options: ReadOptions) -> None:
    """Judge a long text by its head, which ends in a bracket of which the text has so many."""
    for closing in ("", "]", "]}") if head else ():
        try:
            sample, rest = _parsed_table(head + closing, options)
        except InputError:
            continue
        require_few_rows(sample, (brackets - 2) * sample.height // head.count(head[-1]), rest)


def _table_in(document: Any, options: ReadOptions) -> tuple[Table, ReadOptions]:
    if not isinstance(document, dict):
        return container_table(document, options), options
    if "format" in document and "tour" in document:
        raise InputError("this JSON is a result, not an instance; `mstsp check` reads it")
    if {"columns", "data"} <= document.keys() <= {"columns", "data", "index"}:
        return _from_split(document, options), options
    if any(map(_is_nested, document.values())):
        return _from_member(document, options)
    return container_table(document, options), options


def _from_split(document: dict[str, Any], options: ReadOptions) -> Table:
    """As pandas writes a frame with orient="split"."""
    table = container_table(document["data"], replace(options, header=False))
    if not isinstance(document["columns"], list):
        raise InputError('"columns" is no list of names')
    return replace(table, header=list(map(str, document["columns"])))


def _from_member(document: dict[str, Any], options: ReadOptions) -> tuple[Table, ReadOptions]:
    if options.columns and _is_nested(document.get(options.columns[0])):
        key, *columns = options.columns
        options = replace(options, columns=columns or None)
        return _member_table(document, key, options), options

    tables = {}
    nested = [key for key, member in document.items() if _is_nested(member)]
    for key in nested:
        try:
            tables[key] = _member_table(document, key, options)
        except InputError:
            if len(nested) == 1:  # among several, one that is no table is just no candidate
                raise
    keys = [key for key, table in tables.items() if len(table.numeric) > 1 or len(nested) == 1]
    keys = keys or [key for key, table in tables.items() if table.width > 2 and table.numeric]
    if len(keys) != 1:
        raise InputError(
            f"unclear which of {listed(keys or nested)} is the instance; "
            f"pass its key first, as in --columns {listed((keys or nested)[:1])}"
        )
    table = tables[keys[0]]
    others = [key for key in document if key != keys[0] and _is_unexplained(document[key], table)]
    if others:
        cause = f"{listed(keys)} was read, and the numbers in {listed(others)} were left out"
        doubt = Doubt(cause, f"--columns {listed(keys)} confirms this reading")
        table = replace(table, doubts=[*table.doubts, doubt])
    return table, options


def _member_table(document: dict[str, Any], key: str, options: ReadOptions) -> Table:
    table = container_table(document[key], options)
    return replace(table, holds="matrix") if _MATRIX_KEY.fullmatch(key) else table


def _is_unexplained(member: Any, table: Table) -> bool:
    """Whether this holds numbers, other than to describe each of a matrix's points."""
    if not isinstance(member, list | dict):
        return False
    describes_points = table.holds == "matrix" and len(member) == table.height
    return not describes_points and _holds_number(member)


def _items(member: Any) -> Iterable[Any]:
    if isinstance(member, dict):
        return member.values()
    return member if isinstance(member, list) else ()


def _is_nested(member: Any) -> bool:
    return isinstance(next(iter(_items(member)), None), list | dict)


def _holds_number(member: Any) -> bool:
    waiting = [member]
    while waiting:
        item = waiting.pop()
        if isinstance(item, Number) and not isinstance(item, bool):
            return True
        waiting += _items(item)
    return False
