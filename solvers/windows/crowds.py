"""A narrow crowd (an independent set of a threshold graph), by a beam search over centres.

In the plane, no set of some diameter is larger than a disc (the isodiametric inequality). So a
crowd is made of the points that are nearest to a *centre*. That is the middle between two points,
so it can lie in a hole or between two parts. Many centres are tried on a coarse level, and each
finer one varies the best few. Any points make a crowd, so this needs to be right about nothing.
"""

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from solvers.basics.clock import Clock
from solvers.instances.base import Indices
from solvers.questions.problem import Problem
from solvers.questions.proofs import Crowd
from solvers.windows.levels import TrimmedLevel

_PAIRS = 8_000_000  # of points, that are looked at on each level
_RIM = 64  # the outermost points of a crowd; its diameter is sought there, and at as many others
_FEWEST_ROUNDS = 200  # on a coarser level, a diameter is too rough to rank the centres
_KEPT = 4  # one in so many centres comes from the level before, and the others are its variants
_CELLS_MOVED = 16  # in nested order, by one of the two points of a variant


def narrow_crowd(
    problem: Problem, levels: list[TrimmedLevel], random: Generator, clock: Clock
) -> Crowd:
    finest = levels[-1]
    fewest = min(_FEWEST_ROUNDS * (problem.window + 1), problem.size)
    # A centre's two points are numbered in nested order, in which a small change is a short way.
    centres = np.empty((0, 2), np.intp)
    every_other_level = [level for level in levels[::-2] if level.size >= fewest]
    # Invariant: the centres are ranked by the diameter of their crowds on the last level seen.
    for level in reversed(every_other_level):
        count = min(max(_KEPT, _PAIRS // (level.size + (2 * _RIM) ** 2)), problem.size**2)
        if len(centres):
            centres = _varied(centres[: count // _KEPT], problem.size, level.size, random)
        else:
            centres = _drawn(count, problem.size, random)
        diameters = []
        for centre in centres:
            clock.check()
            diameters.append(_diameter(problem, _around(problem, finest.points[centre], level)))
        centres = centres[np.argsort(diameters, kind="stable")]
    return Crowd(tuple(np.sort(_around(problem, finest.points[centres[0]], finest)).tolist()))


def _drawn(count: int, size: int, random: Generator) -> Indices:
    """Half of them are single points."""
    centres = random.integers(size, size=(count, 2))
    centres[::2, 1] = centres[::2, 0]
    return centres


def _varied(centres: Indices, size: int, cells: int, random: Generator) -> Indices:
    farthest = _CELLS_MOVED * size // cells
    variants = centres.repeat(_KEPT - 1, axis=0)
    variants += random.integers(-farthest, farthest + 1, size=variants.shape)
    return np.vstack([centres, variants.clip(0, size - 1)])


def _around(problem: Problem, centre: Indices, level: TrimmedLevel) -> Indices:
    """Return as many of a level's points as make a crowd there, with the rim last."""
    lengths = problem.estimates(centre[:, None], level.points).astype(np.int64)
    # By the parallelogram law, the sum of the two squares grows with the distance from the middle.
    remoteness = (lengths if problem.instance.squared else lengths * lengths).sum(axis=0)
    inside = _least(remoteness, problem.most_in_a_crowd(level.size) + 1)
    rim = _least(-remoteness[inside], min(_RIM, len(inside)))
    return level.points[np.append(np.delete(inside, rim), inside[rim])]


def _least(numbers: NDArray[np.int64], count: int) -> Indices:
    """Return where the least few are. Of equal ones it takes the first, on any processor."""
    last = np.partition(numbers, count - 1)[count - 1]
    return np.append(np.flatnonzero(numbers < last), np.flatnonzero(numbers == last))[:count]


def _diameter(problem: Problem, crowd: Indices) -> int:
    """Estimate it from below: take the widest pair of a few points, and move its ends outwards."""
    probes = np.append(crowd[-_RIM:], crowd[:: max(1, len(crowd) // _RIM)])
    one_end = probes[problem.estimates(probes[:, None], probes).max(axis=1).argmax(), None]
    other_end = crowd[problem.estimates(one_end, crowd).argmax(), None]
    return int(problem.estimates(other_end, crowd).max())
