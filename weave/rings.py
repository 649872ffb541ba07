"""An optimal tour of every grid: Weave where it is optimal, rings and splices elsewhere.

docs/theorem.md proves the construction and derives the visiting order used here.
"""

from collections.abc import Iterator
from math import isqrt

import numpy as np
from numpy.typing import NDArray

from weave.bounds import case
from weave.generator import weave_blocks
from weave.grid import BLOCK_POINTS, Tour, block, join, sides, tour_size
from weave.optimum import optimum_squared


def optimal_tour(m: int, n: int) -> Tour:
    """Return a tour whose shortest edge is `optimum_squared(m, n)`, in linear time.

    >>> optimal_tour(3, 4)[:4].tolist()
    [[1, 1], [2, 4], [3, 2], [1, 4]]
    """
    return join(optimal_blocks(m, n), tour_size(m, n))


def optimal_blocks(m: int, n: int) -> Iterator[Tour]:
    """Yield the optimal tour piece by piece, in bounded memory."""
    if case(m, n) != "open":
        yield from weave_blocks(m, n)
        return
    transpose = m > n
    m, n = sides(m, n)
    k, s = n // 2, m // 2
    d = isqrt(optimum_squared(m, n) - (k - 1) ** 2 - 1) + 1
    b = (d - s - 1) % m

    # Ring 0 in its own order: (r, 0) at place 2r, then (r + s + 1, k). The splices cut every
    # ring into the arcs P and Q. The tour goes out along one arc of each and back along the other.
    place = np.arange(2 * m, dtype=np.int32)
    ring = np.stack([(place // 2 + place % 2 * (s + 1)) % m, place % 2 * k]) + 1
    p, q = ring[:, : 2 * b + 1], ring[:, 2 * b + 1 :]
    onward = np.array([[0], [1]], np.int32)

    yield from _repeat(np.hstack([p, q[:, ::-1] + onward]), range(0, k - 1, 2), transpose)
    if k % 2:
        yield from _repeat(ring, range(k - 1, k), transpose)
    yield from _repeat(np.hstack([p[:, ::-1] + onward, q]), range(k - 1)[::2][::-1], transpose)


def _repeat(pattern: NDArray[np.int32], shifts: range, transpose: bool) -> Iterator[Tour]:
    """Yield a pattern (a line of rows over a line of columns), moved right by each shift."""
    length = pattern.shape[1]
    copies = min(len(shifts), max(1, BLOCK_POINTS // length))
    rows, columns = np.tile(pattern, copies)
    columns += np.repeat(np.arange(copies, dtype=np.int32) * shifts.step, length)
    for first in range(0, len(shifts), copies):
        count = min(copies, len(shifts) - first) * length
        yield block(rows[:count], columns[:count] + shifts[first], transpose=transpose)
