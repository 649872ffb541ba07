"""An instance as JSON, complete enough to check a result with nothing else at hand."""

from collections.abc import Hashable
from numbers import Integral
from typing import Any

import numpy as np

from solvers.basics import limits
from solvers.basics.errors import InputError, quote
from solvers.exact.arrays import ExactArray, exact_array, parse_if_plain
from solvers.exact.single import to_text
from solvers.formats.contents import Coordinates, Lengths
from solvers.formats.objects import Matrix, Points
from solvers.instances.base import Instance
from solvers.instances.euclidean import Lattice
from solvers.instances.tsplib_metrics import TsplibPoints


def json_ids(instance: Instance) -> list[Hashable]:
    """Return the ids as JSON holds them: whole numbers and strings, or else each one's repr."""
    if isinstance(instance.ids, range) or set(map(type, instance.ids)) <= {int, str}:
        return list(instance.ids)
    if all(isinstance(i, Integral | str) and not isinstance(i, bool) for i in instance.ids):
        return [int(i) if isinstance(i, Integral) else i for i in instance.ids]
    return [repr(i) for i in instance.ids]


def encode(instance: Instance) -> dict[str, Any]:
    if isinstance(instance, Lattice):
        pitch = [to_text(step) for step in instance.pitch]
        return {"kind": "lattice", "shape": list(instance.shape), "pitch": pitch}
    if isinstance(instance, Points):
        coordinates = list(zip(*instance.written_axes(), strict=True))
        return {"kind": "points", "name": instance.name, "coordinates": coordinates}
    named = {"name": instance.name, "ids": json_ids(instance)}
    if isinstance(instance, TsplibPoints):
        points = instance.coordinates.tolist()
        return {"kind": "tsplib", **named, "metric": instance.metric, "coordinates": points}
    if isinstance(instance, Matrix):
        distinct, positions = instance.distinct, instance.positions()
        if distinct.dtype.kind not in "iu" and distinct.dtype != np.float64:
            distinct = np.array(
                [to_text(instance.measure(i)) for i in range(len(distinct))], object
            )
        lengths = distinct[instance.ranks]
        np.fill_diagonal(lengths, 0)
        drawn = None if positions is None else positions.tolist()
        return {"kind": "matrix", **named, "lengths": lengths.tolist(), "positions": drawn}
    raise InputError(f"an instance of {type(instance).__name__} cannot be saved")


def decode(document: dict[str, Any]) -> Instance:
    match document["kind"]:
        case "lattice":
            return Lattice(document["shape"], pitch=document["pitch"])
        case "points":
            return Points(_coordinates(document["coordinates"]), name=document["name"])
        case "tsplib":
            metric, coordinates = document["metric"], document["coordinates"]
            return TsplibPoints(metric, coordinates, name=document["name"], ids=document["ids"])
        case "matrix":
            name, ids, positions = document["name"], document["ids"], document["positions"]
            return Matrix(_lengths(document["lengths"]), name=name, ids=ids, positions=positions)
    raise InputError(f"unknown kind of instance {quote(document['kind'])}")


# A result has one layout, so its numbers are taken as they stand, with nothing to decide.
def _coordinates(rows: Any) -> Coordinates:
    limits.require_size(len(rows), limits.FILE_POINTS, "a point set")
    width = len(rows[0])
    if width not in (2, 3):
        raise InputError("all points need two coordinates, or all three")
    numbers = _numbers(_cells(rows, width), limits.DIGITS)
    return Coordinates(list(numbers.reshape(-1, width).T))


def _lengths(rows: Any) -> Lengths:
    size = len(rows)
    limits.require_size(size, limits.MATRIX_POINTS, "a weight matrix")
    cells = _cells(rows, size)
    cells[:: size + 1] = [cells[1]] * size  # the diagonal is ignored, whatever it holds
    return Lengths(_numbers(cells, limits.DERIVED_DIGITS).reshape(size, size))


def _cells(rows: Any, width: int) -> list[Any]:
    if any(type(row) is not list or len(row) != width for row in rows):
        raise InputError(f"each row of the instance needs {width} numbers")
    return [cell for row in rows for cell in row]


def _numbers(cells: list[Any], digits: int) -> ExactArray:
    numbers = parse_if_plain(cells) if set(map(type, cells)) == {str} else None
    return exact_array(np.fromiter(cells, object), digits) if numbers is None else numbers
