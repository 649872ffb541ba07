"""Simulated annealing (Kirkpatrick, Gelatt and Vecchi, 1983) on one level, under a moving target.

A value is a minimum, which few moves change. So the annealing lowers a penalty instead: the cost
of all pairs that are closer than a *target* length. Each schedule here has three parts: how it
cools, the rule that moves the target, and its budget of iterations. Each runs through `in_child`.

Temperatures are in squared spacings of the level. The constants were chosen on seeded outlines of
parts, and on small grids.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solvers.instances.base import Indices, Places
from solvers.windows.landscape import Landscape, Shortfalls

_PRESSURE = 0.1  # spacings by which the pairs fall short of the target, summed for each point
_FIRST_TEMPERATURE, _LAST_TEMPERATURE = 0.3, 0.03  # hotter, a level would lose its coarser order
_FOCUS = 0.3
_MOST_TEMPERATURES = 20
_PASSES_PER_TEMPERATURE = 2  # over all points; with fewer, caching the costs takes longer than they

_TIGHTENING_TEMPERATURES = 0.8, 0.3, 0.1, 0.03  # large instances gain by the first, small the last
_TARGETS = 20  # that may fail before the budget is used up
_ITERATIONS_PER_CALL = 500  # take as long as the calls for one target do
_POINTS_PER_ITERATION = 4  # whose costs are cached in the time of one iteration

_REVERSALS = 0.6  # over the window, their share of the moves: under a wide one, few reversals fit
_MOST_REVERSED = 500  # points; a reversal takes linear time, and finer levels gain nothing by it

# For one threshold: the base cost of a violation, the temperature and the focus. A temperature just
# above the base cost lets a violation wander, but seldom multiply.
_WALKS = (0.3, 0.315, 0.3), (0.3, 0.37, 0.4)


def nearest_in_space(places: Places, norm: int, count: int) -> NDArray[np.int32]:
    from solvers.geometry.kernels.nearest import nearest_points

    return nearest_points(places, norm, count)


class Relaxed(NamedTuple):
    order: Indices
    target: float
    """For the next level to start from."""


def relax(landscape: Landscape, points: Indices, target: float, budget: int, seed: int) -> Relaxed:
    """Cool down under a target that is kept somewhat out of reach, so that all parts improve."""
    from solvers.windows.kernels.iterations import Settings, iterate
    from solvers.windows.kernels.orders import lay_out
    from solvers.windows.kernels.violations import cache_costs, shortfalls

    random = np.random.default_rng(seed)
    order = lay_out(landscape, points)
    affordable_steps = budget // (_PASSES_PER_TEMPERATURE * len(points))
    steps = min(max(2, affordable_steps), _MOST_TEMPERATURES)
    for temperature in _cooling_schedule(steps):
        cached = cache_costs(landscape, order, target)
        settings = Settings(temperature, _FOCUS, _reversals(landscape))
        iterate(landscape, order, cached, budget // steps, settings, random)
        target = _target_out_of_reach(landscape, target, shortfalls(landscape, order, target))
    return Relaxed(order.points, target)


def _cooling_schedule(steps: int) -> Iterator[float]:
    """It falls along a parabola, and so stays longest where it is cool."""
    for still_to_come in reversed(range(steps)):
        share = still_to_come / (steps - 1)
        yield _LAST_TEMPERATURE + (_FIRST_TEMPERATURE - _LAST_TEMPERATURE) * share * share


def _target_out_of_reach(landscape: Landscape, target: float, found: Shortfalls) -> float:
    """Take Newton's step to the target at which the pairs fall short by the wanted total.

    That total grows with the target, once for each violation. A step is at most one spacing.
    """
    wanted_total = _PRESSURE * landscape.spacing * len(landscape.places)
    step = (wanted_total - found.total) / max(found.violations, 1)
    damped_step = min(max(step, -landscape.spacing), landscape.spacing)
    return max(target + damped_step, found.least_length)


def tighten(landscape: Landscape, points: Indices, bound: float, budget: int, seed: int) -> Indices:
    """Clear all violations under ever higher targets, up to the bound. Return the best order."""
    from solvers.windows.kernels.iterations import Settings, iterate
    from solvers.windows.kernels.orders import lay_out
    from solvers.windows.kernels.violations import cache_costs, shortfalls

    random = np.random.default_rng(seed)
    order = lay_out(landscape, points)
    best = shortfalls(landscape, order, 0.0).least_length
    rise = landscape.spacing
    iterations_per_temperature = budget // (_TARGETS * len(_TIGHTENING_TEMPERATURES))
    overhead_per_target = _ITERATIONS_PER_CALL + len(points) // _POINTS_PER_ITERATION
    while budget > 0 and best < bound:
        target = min(best + rise, bound)
        cached = cache_costs(landscape, order, target)
        budget -= overhead_per_target
        for temperature in _TIGHTENING_TEMPERATURES:
            settings = Settings(temperature, focus=1.0, reversals=_reversals(landscape))
            budget -= iterate(
                landscape, order, cached, iterations_per_temperature, settings, random
            )
        reached = shortfalls(landscape, order, target).least_length
        rise = _next_rise(target - best, was_reached=reached >= target)
        if reached > best:
            points, best = order.points.copy(), reached
    return points


def _next_rise(rise: float, *, was_reached: bool) -> float:
    """As in a galloping search, the target's lead doubles on success and halves on failure."""
    return rise * 2 if was_reached else rise / 2


def reach(landscape: Landscape, points: Indices, target: float, budget: int, seed: int) -> Indices:
    """Walk at a fixed temperature under a fixed target, until no violation is left.

    The other schedules count a slight violation as almost none. On few points, those are all that
    stands between a tour and the optimum.
    """
    from solvers.windows.kernels.iterations import Settings, iterate
    from solvers.windows.kernels.orders import lay_out
    from solvers.windows.kernels.violations import cache_costs

    random = np.random.default_rng(seed)
    order = lay_out(landscape, points)
    for base, temperature, focus in _WALKS:
        cached = cache_costs(landscape, order, target, base)
        settings = Settings(temperature, focus, reversals=2 * _reversals(landscape))
        iterate(landscape, order, cached, budget // len(_WALKS), settings, random)
    return order.points


def _reversals(landscape: Landscape) -> float:
    return _REVERSALS / landscape.reach if len(landscape.places) <= _MOST_REVERSED else 0.0
