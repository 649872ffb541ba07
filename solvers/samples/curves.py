"""Seeded points on thin curves."""

from collections.abc import Callable
from math import tau

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from solvers.formats.objects import Points

_Floats = NDArray[np.float64]
_SIZE = 1_000  # of a curve, whose points get four decimals


def _around(turns: _Floats, radii: _Floats | float) -> list[_Floats]:
    return [radii * np.cos(tau * turns), radii * np.sin(tau * turns)]


CURVES: dict[str, Callable[[_Floats, Generator], list[_Floats]]] = {
    "line": lambda along, _: [along, 0 * along],
    "thin strip": lambda along, random: [along, random.uniform(0, 0.002, len(along))],
    "circle": lambda along, _: _around(along, 1),
    "wavy contour": lambda along, _: _around(along, 1 + 0.2 * np.sin(7 * tau * along)),
}


def on_curve(name: str, count: int, seed: int) -> Points:
    random = np.random.default_rng(seed)
    places = np.column_stack(CURVES[name](random.random(count), random))
    return Points((_SIZE * places).round(4), name=f"{name} {seed}")
