"""Which columns of a table are coordinates, judging by their names."""

import re
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from solvers.errors import InputError, quote

_ID = re.compile(
    r"|#|unnamed: 0|(.*[ _])?(id|no|nr|number|index|idx|step|point|node|spot|name|label)\.?"
)


def is_id(name: str) -> bool:
    return _ID.fullmatch(name.strip().casefold()) is not None


def named_axes(names: Sequence[str]) -> list[int] | None:
    """Return the columns of x, y and perhaps z, if there are such."""
    # "X [mm]" is the axis x with the qualifier ("mm",).
    found: dict[str, list[tuple[tuple[str, ...], int]]] = {"x": [], "y": [], "z": []}
    for column, name in enumerate(names):
        spaced = re.sub(r"(?<=[a-z])(?=[XYZ]\b)|(?<=\b[xyzXYZ])(?=[A-Z][a-z]|coord|pos)", " ", name)
        words = re.findall(r"[^\W_]+", spaced.casefold())
        letters = [word for word in words if word in found]
        if len(letters) == 1 and len(words) <= 4:
            found[letters[0]].append((tuple(word for word in words if word not in found), column))
    if not (found["x"] and found["y"]):
        return None
    axes = [
        [(q, c) for q, c in options if not q] or options for options in found.values() if options
    ]
    qualifiers = [options[0][0] for options in axes]
    if any(len(options) > 1 for options in axes) or len(set(qualifiers)) > 1:
        shown = ", ".join(quote(names[c].strip()) for options in axes for _, c in options[:2])
        raise InputError(f"unclear which of {shown} are coordinates in one unit")
    return [options[0][1] for options in axes]


def named_columns(table: Any) -> list[tuple[str, NDArray[Any]]] | None:
    """Take apart a data frame or a structured array, which as one array would be rounded."""
    if hasattr(table, "columns") and hasattr(table, "items"):
        return [(str(name), _series(series)) for name, series in table.items()]
    names = getattr(table, "columns", None) or getattr(getattr(table, "dtype", None), "names", None)
    return [(str(name), np.asanyarray(table[name])) for name in names] if names else None


def _series(series: Any) -> NDArray[Any]:
    # With a missing value, pandas would turn its nullable integers into floats.
    nullable_integers = series.dtype.kind in "iu" and series.hasnans
    return np.asarray(series.to_numpy(object) if nullable_integers else series)
