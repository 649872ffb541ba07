"""The optimum of a grid or box, and the reason why no tour beats it; see docs/theorem.md."""

from fractions import Fraction
from itertools import combinations, product
from math import prod
from typing import NamedTuple, overload

from weave.box import Axis, Box, Pitch


class Certificate(NamedTuple):
    """Of the kind "separator", with the set X; or "counting", with the set S and an empty U."""

    kind: str
    points: list[tuple[int, ...]]


@overload
def optimum_squared(m: int, n: int, layers: int | None = None, *, path: bool = False) -> int: ...
@overload
def optimum_squared(
    m: int, n: int, layers: int | None = None, *, pitch: Pitch, path: bool = False
) -> int | Fraction: ...
def optimum_squared(
    m: int, n: int, layers: int | None = None, *, pitch: Pitch = None, path: bool = False
) -> int | Fraction:
    """Return the squared shortest edge of an optimal tour or open path, in constant time.

    No formula is known for a box with a side of 2, or for paths in a box: they raise ValueError.

    >>> optimum_squared(4, 10)
    25
    >>> optimum_squared(40, 60, pitch=(0.08, 0.1), path=True)
    Fraction(7069, 625)
    """
    box = Box.of(m, n, layers, pitch=pitch)
    box.require_formula(path)
    return box.squared_length(path_bound(box) if path else tour_bound(box)[0])


def certificate(
    m: int, n: int, layers: int | None = None, *, pitch: Pitch = None, path: bool = False
) -> Certificate:
    """Return the points that prove `optimum_squared` an upper bound; see docs/solver.md.

    >>> certificate(4, 6, path=True)
    Certificate(kind='counting', points=[(2, 3), (2, 4), (3, 3), (3, 4)])
    """
    box = Box.of(m, n, layers, pitch=pitch)
    box.require_formula(path)
    if path and len(_even(box)) == 2:
        middles = [sorted({(side + 1) // 2, side // 2 + 1}) for side in box.shape]
        return Certificate("counting", list(product(*middles)))
    far_axes = () if path else tour_bound(box)[1]
    if not far_axes:
        return Certificate("separator", [])  # a central point has no longer edge at all
    # The separator has the points at the far end of these axes, and anywhere on the others.
    far_strides = {axis.stride for axis in far_axes}
    places = [
        [side] if prod(box.shape[place + 1 :]) in far_strides else range(1, side + 1)
        for place, side in enumerate(box.shape)
    ]
    return Certificate("separator", list(product(*places)))


def separator(m: int, n: int) -> list[tuple[int, int]]:
    """Return a set X of points that proves `optimum_squared(m, n)` an upper bound.

    Without X, the edges longer than the optimum leave more than max(1, |X|) components.

    >>> separator(3, 8)
    [(1, 8), (2, 8), (3, 8)]
    """
    return [(row, column) for row, column in certificate(m, n).points]


def tour_bound(box: Box) -> tuple[int, tuple[Axis, ...]]:
    """Return the bound T in the box's weights, and the set J of even axes that gives it."""
    return min(tour_terms(box), key=lambda term: term[0])


def tour_terms(box: Box) -> list[tuple[int, tuple[Axis, ...]]]:
    """Return each bound on a tour with its set J, which is empty for the bound C."""
    terms: list[tuple[int, tuple[Axis, ...]]] = [(_central(box), ())]
    even = _even(box)
    for count in range(len(even), 0, -1):  # of equal terms, the smallest separator first
        for far in combinations(even, count):
            is_whole_box = count == 1 and far[0].side == 2  # then nothing is left to cut off
            if not is_whole_box:
                terms.append((_term(box, far), far))
    return terms


def _term(box: Box, far: tuple[Axis, ...]) -> int:
    """Return the longest edge from the middle of these axes that does not end at their far end."""
    spans = {axis: axis.half if axis in far else axis.side - 1 for axis in box.axes}
    longest = sum(axis.square(span) for axis, span in spans.items())
    return longest - min(axis.cost for axis in far)


def path_bound(box: Box) -> int:
    even = _even(box)
    return _central(box) - (min(axis.cost for axis in even) if len(even) == 2 else 0)


def _central(box: Box) -> int:
    return sum(axis.square(axis.half) for axis in box.axes)


def _even(box: Box) -> list[Axis]:
    return [axis for axis in box.axes if axis.side % 2 == 0]
