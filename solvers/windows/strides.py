"""Tours that go through a listing of the points at a fixed stride.

A *listing* has the points as they were given, or sorted axis by axis. A stride that has no
factor in common with their number meets each once. Where the points fill a raster evenly, some
strides keep them in a sliding pattern that is more regular than annealing finds.
"""

from collections.abc import Iterator
from math import gcd

import numpy as np

from solvers.instances.base import Indices, Weights
from solvers.questions.problem import Problem
from solvers.running.clock import Clock
from solvers.scores.nesting import Nesting
from solvers.search.standing import Standing

_SAMPLES = 512  # points from which each stride is measured, unless it fails sooner
_PAIRS_PER_BLOCK = 1 << 15
_MOST_MEASURED = 8  # strides of one order, in whole


def first_tour(problem: Problem, nesting: Nesting) -> Indices:
    """Cut the points into q + 1 slabs across their longest side, and visit these by turns."""
    longest_side = nesting.places[:, np.ptp(nesting.places, axis=0).argmax()]
    order = nesting.order[np.argsort(longest_side, kind="stable")]
    slab = max(1, problem.size // (problem.window + 1))
    stride = next(stride for stride in range(slab, 0, -1) if gcd(stride, problem.size) == 1)
    return _at_stride(order, stride)


def offer_best_strides(standing: Standing, nesting: Nesting, seed: int, clock: Clock) -> None:
    """Try every stride. The better the standing is, the sooner most of them fail."""
    samples = np.random.default_rng(seed).permutation(standing.problem.size)[:_SAMPLES]
    for order in _listings(nesting):
        strides, ceilings = _promising(standing, order, samples, clock)
        for best in np.argsort(-ceilings, kind="stable")[:_MOST_MEASURED]:
            clock.check()
            if ceilings[best] > _as_estimate(standing) and not standing.is_settled:
                standing.offer_tour(_at_stride(order, strides[best]))


def _listings(nesting: Nesting) -> Iterator[Indices]:
    """Yield the points as they were given, and then in each sorted order that differs."""
    orders = [np.arange(len(nesting.order))]
    yield orders[0]
    for axes in nesting.places.T, nesting.places.T[::-1]:
        order = nesting.order[np.lexsort(axes)]
        if not any(np.array_equal(order, earlier) for earlier in orders):
            orders.append(order)
            yield order


def _promising(
    standing: Standing, order: Indices, samples: Indices, clock: Clock
) -> tuple[Indices, Weights]:
    """Return the strides that beat the standing from each sample, with their worst estimates."""
    problem, size = standing.problem, len(order)
    strides = np.arange(1, size // 2 + 1)  # the others give the same tours backwards
    strides = strides[np.gcd(strides, size) == 1]
    ceilings = np.full(len(strides), np.iinfo(np.int32).max)
    while len(samples) and len(strides):
        batch, samples = np.split(samples, [max(1, _PAIRS_PER_BLOCK // len(strides))])
        for lag in problem.lags(size):
            clock.check()
            partners = (batch[:, None] + lag * strides) % size
            estimates = problem.estimates(order[batch, None], order[partners])
            ceilings = np.minimum(ceilings, estimates.min(axis=0))
            may_win = ceilings > _as_estimate(standing)
            strides, ceilings = strides[may_win], ceilings[may_win]
    return strides, ceilings


def _as_estimate(standing: Standing) -> int:
    return standing.value >> standing.problem.instance.shift


def _at_stride(order: Indices, stride: int) -> Indices:
    return order[np.arange(len(order)) * stride % len(order)]
