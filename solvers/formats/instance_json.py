"""An instance as JSON, complete enough to check a result with nothing else at hand."""

from collections.abc import Hashable
from numbers import Integral
from typing import Any

import numpy as np

from solvers.errors import InputError, quote
from solvers.exact import to_text
from solvers.instances.base import Instance
from solvers.instances.euclidean import Lattice, Points
from solvers.instances.matrix import Matrix
from solvers.instances.tsplib_metrics import TsplibPoints


def json_ids(instance: Instance) -> list[Hashable]:
    """Return the ids as JSON holds them: whole numbers and strings, or else each one's repr."""
    if all(isinstance(i, Integral | str) and not isinstance(i, bool) for i in instance.ids):
        return [int(i) if isinstance(i, Integral) else i for i in instance.ids]
    return [repr(i) for i in instance.ids]


def encode(instance: Instance) -> dict[str, Any]:
    if isinstance(instance, Lattice):
        pitch = [to_text(step) for step in instance.pitch]
        return {"kind": "lattice", "shape": list(instance.shape), "pitch": pitch}
    if isinstance(instance, Points):
        coordinates = [[to_text(x) for x in point] for point in instance.coordinates]
        return {"kind": "points", "name": instance.name, "coordinates": coordinates}
    named = {"name": instance.name, "ids": json_ids(instance)}
    if isinstance(instance, TsplibPoints):
        points = instance.coordinates.tolist()
        return {"kind": "tsplib", **named, "metric": instance.metric, "coordinates": points}
    if isinstance(instance, Matrix):
        levels, positions = instance.levels, instance.positions()
        if levels.dtype.kind not in "iu" and levels.dtype != np.float64:
            levels = np.array([to_text(instance.measure(i)) for i in range(len(levels))], object)
        lengths = levels[instance.ranks]
        np.fill_diagonal(lengths, 0)
        drawn = None if positions is None else positions.tolist()
        return {"kind": "matrix", **named, "lengths": lengths.tolist(), "positions": drawn}
    raise InputError(f"an instance of {type(instance).__name__} cannot be saved")


def decode(document: dict[str, Any]) -> Instance:
    match document["kind"]:
        case "lattice":
            return Lattice(document["shape"], pitch=document["pitch"])
        case "points":
            return Points(document["coordinates"], name=document["name"])
        case "tsplib":
            metric, coordinates = document["metric"], document["coordinates"]
            return TsplibPoints(metric, coordinates, name=document["name"], ids=document["ids"])
        case "matrix":
            name, ids, positions = document["name"], document["ids"], document["positions"]
            return Matrix(document["lengths"], name=name, ids=ids, positions=positions)
    raise InputError(f"unknown kind of instance {quote(document['kind'])}")
