"""The inner loop of the annealing: threshold accepting (Dueck and Scheuer, 1990).

Each iteration proposes a move, and allows it to raise the cost by a random share of the
temperature. That needs no exponential, whose last bit could depend on the processor.
"""

from typing import NamedTuple

from numpy.random import Generator

from solvers.compiling.decorators import compiled, inlined
from solvers.windows.kernels.moves import try_reversal, try_swap
from solvers.windows.kernels.orders import Order
from solvers.windows.kernels.violations import COST_OF_A_SPACING, CachedCosts
from solvers.windows.landscape import Landscape

_FAR_PARTNERS = 0.2  # the share of the iterations whose partner is not one of the nearest points
_SMALLEST_CELL = 32  # points; such a partner lies in a cell that holds more than the nearest
_LARGER_CELL = 0.75  # the chance that such a partner is sought in a cell of twice the size


class Settings(NamedTuple):
    temperature: float
    """In squared spacings."""

    focus: float
    """The share of the iterations that go to a violation, as in min-conflicts search. The others
    take the positions in turn, and so make room where there is no violation yet."""

    reversals: float
    """The share of the iterations that reverse a segment."""


@compiled
def iterate(
    landscape: Landscape,
    order: Order,
    cached: CachedCosts,
    iterations: int,
    settings: Settings,
    random: Generator,
) -> int:
    """Return the iterations that were made: all of them, unless the last violation went before."""
    size = len(order.points)
    first_free = int(landscape.has_fixed_start)
    last_free = size - 1 - int(landscape.has_fixed_end)
    in_turn = _below(size, random)
    for made in range(iterations):
        if not cached.filled[0]:
            return made
        if random.random() < settings.focus:
            here = _costly_position(cached, random)
        else:
            in_turn = in_turn + 1 if in_turn < last_free else first_free
            here = in_turn
        partner = _partner(landscape, order.points[here], random)
        if partner >= size:
            continue
        there = order.position_of[partner]
        first, last = min(here, there), max(here, there)
        if not first_free <= first < last <= last_free:
            continue
        allowance = settings.temperature * COST_OF_A_SPACING * random.random()
        if settings.reversals and random.random() < settings.reversals:
            try_reversal(landscape, order, cached, first, last, allowance)
        else:
            try_swap(landscape, order, cached, here, there, allowance)
    return iterations


@inlined
def _costly_position(cached: CachedCosts, random: Generator) -> int:
    """Take the costlier of two, since it is the worst violation that decides the value."""
    one = cached.violating[_below(cached.filled[0], random)]
    other = cached.violating[_below(cached.filled[0], random)]
    return int(one if cached.costs[one] >= cached.costs[other] else other)


@inlined
def _partner(landscape: Landscape, point: int, random: Generator) -> int:
    """The number may be past the last point, which need not fill its cell."""
    size, near = landscape.nearest.shape
    if random.random() >= _FAR_PARTNERS:
        return int(landscape.nearest[point, _below(near, random)])
    cell_size = _SMALLEST_CELL
    while cell_size < size and random.random() < _LARGER_CELL:
        cell_size *= 2
    return point ^ _below(cell_size, random)  # a cell's numbers differ in their last bits alone


@inlined
def _below(count: int, random: Generator) -> int:
    return int(random.random() * count)
