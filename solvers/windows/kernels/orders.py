"""An order that can be changed, laid out so that the lengths within a window are quick to get.

A *position* is an index into the order. The coordinates are kept by position, so that those of a
window lie side by side, and the compiler can measure several pairs at once. Lengths are squared,
since a root would take longer than all the rest.
"""

from typing import NamedTuple

import numpy as np

from solvers.compiling.decorators import inlined
from solvers.geometry.kernels.tree import EUCLIDEAN, length_of
from solvers.instances.base import Indices, Places
from solvers.windows.landscape import Landscape


class Order(NamedTuple):
    points: Indices
    position_of: Indices
    axes: Places
    """A row for each axis, with `reach` more columns at either end. On a tour, these repeat the
    other end. On a path, they lie at infinity."""

    squares: Places
    """Room for the squared lengths from one position to all that are within reach."""


def lay_out(landscape: Landscape, points: Indices) -> Order:
    position_of = np.empty_like(points)
    position_of[points] = np.arange(len(points))
    margins = (0, 0), (landscape.reach, landscape.reach)
    if landscape.path:
        axes = np.pad(landscape.places[points].T, margins, constant_values=np.inf)
    else:
        axes = np.pad(landscape.places[points].T, margins, mode="wrap")
    squares = np.empty(2 * landscape.reach + 1)
    return Order(points.copy(), position_of, np.ascontiguousarray(axes), squares)


@inlined
def exchange(landscape: Landscape, order: Order, here: int, there: int) -> None:
    was_here = order.points[here]
    _put(landscape, order, here, order.points[there])
    _put(landscape, order, there, was_here)


@inlined
def _put(landscape: Landscape, order: Order, position: int, point: int) -> None:
    order.points[position] = point
    order.position_of[point] = position
    size, column = len(order.points), position + landscape.reach
    for axis in range(3):
        coordinate = landscape.places[point, axis]
        order.axes[axis, column] = coordinate
        if not landscape.path and position < landscape.reach:
            order.axes[axis, column + size] = coordinate
        if not landscape.path and column >= size:
            order.axes[axis, column - size] = coordinate


@inlined
def measure_around(landscape: Landscape, order: Order, position: int) -> None:
    """Fill in `squares`, from `reach` steps back to as many ahead. Where no pair is, it has ∞."""
    if len(landscape.table):
        _look_up(landscape, order, position)
    elif (
        landscape.norm == EUCLIDEAN
    ):  # only with a constant norm are several pairs measured at once
        _measure(EUCLIDEAN, order, position)
    else:
        _measure(landscape.norm, order, position)
    order.squares[landscape.reach] = np.inf


@inlined
def _look_up(landscape: Landscape, order: Order, position: int) -> None:
    for slot in range(len(order.squares)):
        other = position_at(landscape, order, position, slot)
        went_round_an_end = other != position + slot - landscape.reach
        if landscape.path and went_round_an_end:
            order.squares[slot] = np.inf
        else:
            order.squares[slot] = square_between(
                landscape, order.points[position], order.points[other]
            )


@inlined
def _measure(norm: int, order: Order, position: int) -> None:
    xs, ys, zs = order.axes[0, position:], order.axes[1, position:], order.axes[2, position:]
    own = len(order.squares) // 2
    x, y, z = xs[own], ys[own], zs[own]
    for slot in range(len(order.squares)):
        gaps = abs(xs[slot] - x), abs(ys[slot] - y), abs(zs[slot] - z)
        order.squares[slot] = _square(norm, *gaps)


@inlined
def position_at(landscape: Landscape, order: Order, position: int, slot: int) -> int:
    """Return whom a slot of `squares` stands for."""
    return wrapped(order, position + slot - landscape.reach)


@inlined
def wrapped(order: Order, position: int) -> int:
    """As `position % size`, without the slow division."""
    size = len(order.points)
    if position < 0:
        return position + size
    return position if position < size else position - size


@inlined
def square_between(landscape: Landscape, one: int, other: int) -> float:
    if len(landscape.table):
        length = float(landscape.table[one, other])
        return length * length
    places = landscape.places
    x = abs(places[one, 0] - places[other, 0])
    y = abs(places[one, 1] - places[other, 1])
    z = abs(places[one, 2] - places[other, 2])
    return _square(landscape.norm, x, y, z)


@inlined
def _square(norm: int, x: float, y: float, z: float) -> float:
    if norm == EUCLIDEAN:
        return x * x + y * y + z * z
    length = length_of(norm, x, y, z)
    return length * length
