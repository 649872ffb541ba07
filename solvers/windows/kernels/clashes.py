"""The pairs of an order that fall short of a target, and what they cost.

A *clash* is a pair within a window that is closer than the target. Its cost is the square of its
shortfall, as an integer, so that the books stay exact however often they change.
"""

from typing import NamedTuple

import numpy as np

from solvers.coarse.kernels.compiling import compiled, inlined
from solvers.coarse.space import NOBODY
from solvers.instances.base import Indices
from solvers.windows.ground import Ground
from solvers.windows.kernels.orders import Order, measure_around, position_at

COST_OF_A_SPACING = 1024.0  # large enough for the rounding of a cost not to matter
_MOST_COST = 2.0**30  # of a pair, since the processor rounds to 32 bits faster than to 64


class Books(NamedTuple):
    squared_target: float
    unit_cost: float
    """Of a pair whose square is 1 too small."""

    costs: Indices
    """For each position, the sum over its clashes."""

    clashing: Indices
    """The positions that have a cost, in its first `filled[0]` entries."""

    filled: Indices
    entry_of: Indices
    """Where each position is in `clashing`, or else NOBODY."""


class Shortfalls(NamedTuple):
    clashes: int
    total: float
    least_length: float
    """Of all pairs that count, whether they clash or not."""


def open_books(ground: Ground, order: Order, target: float) -> Books:
    one_spacing_short = (2 * target + ground.spacing) * ground.spacing  # about so much, in squares
    books = Books(
        target * target,
        COST_OF_A_SPACING / (one_spacing_short * one_spacing_short),
        costs=np.zeros_like(order.points),
        clashing=np.empty_like(order.points),
        filled=np.zeros(1, np.intp),
        entry_of=np.full_like(order.points, NOBODY),
    )
    _book_all(ground, order, books)
    return books


@compiled
def _book_all(ground: Ground, order: Order, books: Books) -> None:
    for position in range(len(order.points)):
        renew(ground, order, books, position)


@inlined
def cost_at(ground: Ground, order: Order, books: Books, position: int) -> int:
    """Work out afresh what the clashes of a position cost."""
    measure_around(ground, order, position)
    squares = order.squares
    total = 0
    for slot in range(len(squares)):
        total += cost_of(books, squares[slot])
    return total


@inlined
def cost_of(books: Books, square: float) -> int:
    shortfall = max(books.squared_target - square, 0.0)
    cost = min(books.unit_cost * shortfall * shortfall, _MOST_COST)
    return int(np.int32(cost + 1.0 if shortfall > 0 else 0.0))  # the least clash costs something


@compiled
def book(ground: Ground, order: Order, books: Books, position: int, sign: int, but: int) -> None:
    """Add the clashes of a position with all `but` one, or with the sign −1 take them off."""
    measure_around(ground, order, position)
    squares = order.squares
    for slot in range(len(squares)):
        if squares[slot] < books.squared_target:
            other = position_at(ground, order, position, slot)
            if other != but:
                cost = sign * cost_of(books, squares[slot])
                _charge(books, position, cost)
                _charge(books, other, cost)


@inlined
def renew(ground: Ground, order: Order, books: Books, position: int) -> None:
    """Bring the cost of one position up to date, and of no other."""
    _charge(books, position, cost_at(ground, order, books, position) - books.costs[position])


@inlined
def _charge(books: Books, position: int, cost: int) -> None:
    books.costs[position] += cost
    entry = books.entry_of[position]
    if books.costs[position] and entry == NOBODY:
        books.entry_of[position] = books.filled[0]
        books.clashing[books.filled[0]] = position
        books.filled[0] += 1
    elif not books.costs[position] and entry != NOBODY:
        books.filled[0] -= 1
        last = books.clashing[books.filled[0]]  # it fills the hole
        books.clashing[entry] = last
        books.entry_of[last] = entry
        books.entry_of[position] = NOBODY


@compiled
def shortfalls(ground: Ground, order: Order, target: float) -> Shortfalls:
    clashes = 0
    total = 0.0
    least_square = np.inf
    for position in range(len(order.points)):
        measure_around(ground, order, position)
        for square in order.squares[ground.reach :]:
            least_square = min(least_square, square)
            if square < target * target:
                clashes += 1
                total += target - np.sqrt(square)
    return Shortfalls(clashes, total, np.sqrt(least_square))
