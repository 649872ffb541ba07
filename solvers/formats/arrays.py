"""JSON and NumPy files, turned into the rows of a table and then read as any other."""

import io
import json
import re
import tokenize
from collections.abc import Iterator
from dataclasses import replace
from math import prod
from typing import Any

import numpy as np
from numpy.typing import NDArray

from solvers import limits
from solvers.errors import InputError, printable
from solvers.exact import spell
from solvers.formats.reading import Reading
from solvers.formats.result_json import parse_json
from solvers.formats.table import Row
from solvers.formats.tabular import parse_table
from solvers.instances.base import Instance
from solvers.instances.matrix import Matrix

_EXPECTED = 'expected a list of points, such as [[0, 1], …] or [{"x": 0, "y": 1}, …]'


def parse_json_table(text: str, reading: Reading) -> Instance:
    limits.require_cells(text.count(","))
    items = _items(parse_json(text, numbers=str))  # as text, which no float has rounded
    if all(isinstance(item, dict) for item in items):
        names = list({name: None for item in items for name in item})
        limits.require_cells(len(items) * len(names))
        return _parse(names, [[item.get(name) for name in names] for item in items], reading)
    if not all(isinstance(item, list) for item in items):
        raise InputError(_EXPECTED)
    return _parse(None, items, reading)


def _items(document: Any) -> list[Any]:
    """Find the list of rows, also inside an object or in columns as pandas writes them."""
    if isinstance(document, dict):
        if "format" in document and "tour" in document:
            raise InputError("this JSON is a result, not an instance; `mstsp check` reads it")
        parts = [list(v.values()) if isinstance(v, dict) else v for v in document.values()]
        lists = [part for part in parts if isinstance(part, list) and part]
        nested = [part for part in lists if isinstance(part[0], list | dict)]
        keys = {
            tuple(v) if isinstance(v, dict) else len(v)
            for v in document.values()
            if isinstance(v, list | dict)
        }
        if len(nested) == 1 == len(lists):
            document = nested[0]
        elif not nested and len(lists) == len(parts) and len(keys) == 1:
            document = [dict(zip(document, row, strict=True)) for row in zip(*lists, strict=True)]
    if not isinstance(document, list) or not document:
        raise InputError(_EXPECTED)
    return document


def load_array(data: bytearray) -> NDArray[Any]:
    """Return the array in a .npy file. Objects are refused, since unpickling would run code."""
    stream, npy = io.BytesIO(data), np.lib.format
    try:
        is_first = npy.read_magic(stream) == (1, 0)
        read = npy.read_array_header_1_0 if is_first else npy.read_array_header_2_0
        shape, _, dtype = read(stream)
        if dtype.hasobject:
            raise InputError("the array holds Python objects; save it with a numeric dtype")
        limits.require_cells(prod(shape))
        if prod(shape) * dtype.itemsize > len(data):
            raise ValueError("it is cut short")
        stream.seek(0)
        return np.asarray(np.load(stream, allow_pickle=False))
    except InputError:
        raise
    except (ValueError, TypeError, SyntaxError, EOFError, tokenize.TokenError) as error:
        raise InputError(f"the .npy file is damaged: {printable(str(error))[:80]}") from None


def parse_npy(data: bytearray, reading: Reading) -> Instance:
    array = load_array(data)
    names = array.dtype.names
    is_table = array.ndim == 1 if names else array.ndim == 2 and array.dtype.kind in "iufU"
    if not (is_table and array.size):
        raise InputError(f"expected a table of numbers, not {array.dtype} of shape {array.shape}")
    size = len(array)
    # A large square can be nothing but a matrix, and is too large to go through text.
    if array.shape == (size, size) and size > 100 and reading.read in (None, "matrix"):
        replace(reading, read=None).refuse_options("a matrix in a .npy file")
        matrix = Matrix(array, name=reading.name)
        matrix.reading = f"a {'directed' if matrix.directed else 'symmetric'} matrix without labels"
        return matrix
    return _parse(list(names) if names else None, array, reading)


def _parse(names: list[str] | None, items: Any, reading: Reading) -> Instance:
    def cell(value: Any) -> str:
        return json.dumps(value) if isinstance(value, list | dict | None) else spell(value)

    def rows() -> Iterator[Row]:
        if names:
            yield Row(0, names)
        for number, item in enumerate(items, 1):
            if not (row := Row(number, list(map(cell, item)))).width:
                raise InputError(f"line {number}: it is empty")
            yield row

    if not names:  # no first item is a header unless the user says so
        reading = replace(reading, header=bool(reading.header))
    try:
        instance = parse_table(rows(), ",", reading)
    except InputError as error:
        cause = re.sub(r"\bline 0: ", "", str(error))
        raise InputError(re.sub(r"\bline (?=[0-9])", "item ", cause)) from None
    instance.reading = instance.reading.replace("skipped line", "skipped item")
    return instance
