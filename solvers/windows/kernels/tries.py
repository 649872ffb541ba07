"""Try moves at random, and allow each to raise the cost by a random share of the heat.

This is a form of annealing that needs no exponential, whose last bit could depend on the processor.
"""

from typing import NamedTuple

from numpy.random import Generator

from solvers.coarse.kernels.compiling import compiled, inlined
from solvers.windows.ground import Ground
from solvers.windows.kernels.clashes import COST_OF_A_SPACING, Books
from solvers.windows.kernels.moves import try_reversal, try_swap
from solvers.windows.kernels.orders import Order

_FAR_PARTNERS = 0.2  # the share of the tries whose partner is not one of the nearest points
_LARGER_CELL = 0.75  # the chance that such a partner is sought in a cell of twice the size


class Mix(NamedTuple):
    heat: float
    """In squared spacings."""

    focus: float
    """The share of the tries that go to a clash. The others take the positions in turn, and so
    make room where there is no clash yet."""

    reversals: float
    """The share of the tries that reverse a stretch."""


@compiled
def try_moves(
    ground: Ground, order: Order, books: Books, tries: int, mix: Mix, random: Generator
) -> int:
    """Return the tries that were made: all of them, unless the last clash went before."""
    size = len(order.points)
    first_free = int(ground.has_fixed_start)
    last_free = size - 1 - int(ground.has_fixed_end)
    in_turn = _below(size, random)
    for made in range(tries):
        if not books.filled[0]:
            return made
        if random.random() < mix.focus:
            here = _costly_position(books, random)
        else:
            in_turn = in_turn + 1 if in_turn < last_free else first_free
            here = in_turn
        partner = _partner(ground, order.points[here], random)
        if partner >= size:
            continue
        there = order.position_of[partner]
        first, last = min(here, there), max(here, there)
        if not first_free <= first < last <= last_free:
            continue
        allowance = mix.heat * COST_OF_A_SPACING * random.random()
        if mix.reversals and random.random() < mix.reversals:
            try_reversal(ground, order, books, first, last, allowance)
        else:
            try_swap(ground, order, books, here, there, allowance)
    return tries


@inlined
def _costly_position(books: Books, random: Generator) -> int:
    """Take the costlier of two, since it is the worst clash that decides the value."""
    one = books.clashing[_below(books.filled[0], random)]
    other = books.clashing[_below(books.filled[0], random)]
    return int(one if books.costs[one] >= books.costs[other] else other)


@inlined
def _partner(ground: Ground, point: int, random: Generator) -> int:
    """The number may be past the last point, which need not fill its cell."""
    size, near = ground.nearest.shape
    if random.random() >= _FAR_PARTNERS:
        return int(ground.nearest[point, _below(near, random)])
    cell_size = 32
    while cell_size < size and random.random() < _LARGER_CELL:
        cell_size *= 2
    return point ^ _below(cell_size, random)  # a cell's numbers differ in their last bits alone


@inlined
def _below(count: int, random: Generator) -> int:
    return int(random.random() * count)
