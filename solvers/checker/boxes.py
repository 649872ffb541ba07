"""Which pairs of points the checker may skip. This is all that makes it faster than quadratic.

Where lengths grow with the gaps along the axes, no point of a box is farther from you than the
box's farthest corner, or nearer than its nearest spot. If even that length makes no better edge,
you have none into the box. So a group of points is put in a box, whoever has no edge into it drops
out, and the rest go on to each half of the group. Instances without axes have all pairs looked at.
"""

from collections.abc import Callable, Iterator

import numpy as np
from numpy.typing import NDArray

from solvers.instances.base import ESTIMATE_ERROR, Indices, Instance
from solvers.problem import Problem, Score

PAIRS_PER_BLOCK = 1 << 15  # few enough for the processor's cache
SMALLEST_GROUP = 32  # the box of a smaller one would cost as much as the pairs that it spares

Flags = NDArray[np.bool_]
Interest = Callable[[Indices, Indices], Flags]
"""Maps points and a group to which of the points have a pair with it that matters to the caller."""


def blocks(
    problem: Problem, limit: Score, points: Indices, others: Indices, matters: Interest | None
) -> Iterator[tuple[Indices, Indices]]:
    """Yield some of the points with some of the others, again and again.

    No pair comes twice, and every pair comes that scores above the limit and matters.
    """
    waiting = [(points, others)] if len(others) else []
    while waiting:
        points, group = waiting.pop()
        if matters:
            points = points[matters(points, group)]
        if len(points) * len(group) > PAIRS_PER_BLOCK and problem.instance.axes:
            points = points[_may_have_an_edge(problem, limit, points, group)]
        if len(points) * len(group) > PAIRS_PER_BLOCK and len(group) > SMALLEST_GROUP:
            waiting += [(points, half) for half in _halves(problem.instance, group)]
            continue
        count = max(1, PAIRS_PER_BLOCK // len(group))
        for first in range(0, len(points), count):
            yield points[first : first + count], group


def _may_have_an_edge(problem: Problem, limit: Score, points: Indices, group: Indices) -> Flags:
    instance = problem.instance
    best_gaps = []
    for axis in instance.axes:
        own, boxed = axis[points], axis[group]
        low, high = boxed.min(), boxed.max()
        if problem.sign > 0:
            best_gaps.append(np.maximum(own - low, high - own))
        else:
            best_gaps.append(own - own.clip(low, high))
    best = problem.sign * instance.estimates_across(best_gaps)
    # An estimate is a weight without its low bits, and may be off by less than this error.
    return np.asarray(best + ESTIMATE_ERROR > limit >> instance.shift)


def _halves(instance: Instance, group: Indices) -> list[Indices]:
    """Any two halves are right. Cutting across the longest side gives the smallest boxes."""
    middle = len(group) // 2
    if instance.axes:
        longest_side = max((axis[group] for axis in instance.axes), key=np.ptp)
        group = group[np.argpartition(longest_side, middle)]
    return [group[:middle], group[middle:]]
