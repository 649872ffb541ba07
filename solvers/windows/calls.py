"""What the kernels are called for. Each function is run through `in_child`.

Heats are in squared spacings of the level. The constants were chosen on seeded outlines of parts,
and on small grids.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solvers.instances.base import Indices, Places
from solvers.windows.ground import Ground

_PRESSURE = 0.1  # spacings by which the pairs fall short of the target, summed for each point
_FIRST_HEAT, _LAST_HEAT = 0.3, 0.03  # with more, a level would lose what it has inherited
_FOCUS = 0.3
_MOST_HEATS = 20
_SWEEPS_PER_HEAT = 2  # with fewer tries than so many for each point, opening the books costs more

_TIGHTENING_HEATS = 0.8, 0.3, 0.1, 0.03  # large instances gain from the first, small from the last
_TARGETS = 20  # that may fail before the tries are used up
_TRIES_PER_CALL = 500  # take as long as the calls for one target do

_REVERSALS = 0.6  # over the window, the share of the tries: under a wide one, few reversals fit
_MOST_REVERSED = 500  # points; a reversal takes linear time, and finer levels gain nothing by it


def nearest_in_space(places: Places, norm: int, count: int) -> NDArray[np.int32]:
    from solvers.windows.kernels.nearest import nearest_points

    return nearest_points(places, norm, count)


class Relaxed(NamedTuple):
    order: Indices
    target: float
    """For the next level to start from."""


def relax(ground: Ground, points: Indices, target: float, tries: int, seed: int) -> Relaxed:
    """Cool down under a target that is kept somewhat out of reach, so that all parts improve."""
    from solvers.windows.kernels.clashes import open_books, shortfalls
    from solvers.windows.kernels.orders import lay_out
    from solvers.windows.kernels.tries import Mix, try_moves

    random = np.random.default_rng(seed)
    order = lay_out(ground, points)
    heats = min(max(2, tries // (_SWEEPS_PER_HEAT * len(points))), _MOST_HEATS)
    for still_to_come in reversed(range(heats)):
        share = still_to_come / (heats - 1)
        heat = _LAST_HEAT + (_FIRST_HEAT - _LAST_HEAT) * share * share  # longest where it is cool
        books = open_books(ground, order, target)
        mix = Mix(heat, _FOCUS, _reversals(ground))
        try_moves(ground, order, books, tries // heats, mix, random)
        # Newton's step: the total shortfall grows with the target, once for each clash.
        found = shortfalls(ground, order, target)
        lacking = _PRESSURE * ground.spacing * len(points) - found.total
        target += min(max(lacking / max(found.clashes, 1), -ground.spacing), ground.spacing)
        target = max(target, found.least_length)
    return Relaxed(order.points, target)


def tighten(ground: Ground, points: Indices, ceiling: float, tries: int, seed: int) -> Indices:
    """Clear all clashes under ever higher targets, up to the ceiling. Return the best order."""
    from solvers.windows.kernels.clashes import open_books, shortfalls
    from solvers.windows.kernels.orders import lay_out
    from solvers.windows.kernels.tries import Mix, try_moves

    random = np.random.default_rng(seed)
    order = lay_out(ground, points)
    best = shortfalls(ground, order, 0.0).least_length
    rise = ground.spacing
    tries_per_heat = tries // (_TARGETS * len(_TIGHTENING_HEATS))
    while tries > 0 and best < ceiling:
        target = min(best + rise, ceiling)
        books = open_books(ground, order, target)
        for heat in _TIGHTENING_HEATS:
            mix = Mix(heat, 1.0, _reversals(ground))
            tries -= try_moves(ground, order, books, tries_per_heat, mix, random)
        tries -= _TRIES_PER_CALL + len(points) // 4  # what opening the books is worth
        reached = shortfalls(ground, order, target).least_length
        rise = (target - best) * (2 if reached >= target else 0.5)
        if reached > best:
            points, best = order.points.copy(), reached
    return points


def _reversals(ground: Ground) -> float:
    return _REVERSALS / ground.reach if len(ground.places) <= _MOST_REVERSED else 0.0
