"""Weave(m, n), vectorised.

The tour is m laps of n steps. Every lap takes the columns in the order of the line tour, while
its rows alternate within a pair or rotate through the triple.
"""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from weave.box import Box
from weave.grid import BLOCK_POINTS, Tour, block, join, sides

_PERIOD = 6  # of the rows in a lap, for a pair and for the triple alike


def weave_tour(m: int, n: int) -> Tour:
    """Return the paper's Weave(m, n), in linear time.

    Parameters
    ----------
    m : int
        The number of rows.
    n : int
        The number of columns. It may be below `m`.

    Returns
    -------
    numpy.ndarray
        A row for each point, in visiting order: (row, column) from 1, as int32.

    Raises
    ------
    ValueError
        If a side is not positive, or there are fewer than 3 or more than 10⁸ points.

    Examples
    --------
    >>> weave_tour(2, 3).tolist()
    [[1, 3], [2, 2], [1, 1], [2, 3], [1, 2], [2, 1]]

    References
    ----------
    I. Hoffmann, S. Kurz and J. Rambau, "The Maximum Scatter TSP on a Regular Grid",
    arXiv:1512.02054, Section 2.
    """
    box = Box.of(m, n)
    box.require_tour_size()
    return join(weave_blocks(m, n), box.size)


def weave_blocks(m: int, n: int) -> Iterator[Tour]:
    """Yield Weave(m, n) piece by piece, in bounded memory."""
    transpose = m > n
    m, n = sides(m, n)
    if n == 2:
        yield np.array([[1, 1], [1, 2], [2, 2], [2, 1]], np.int32)
        return
    patterns = _row_patterns(m, n)
    width = min(n, BLOCK_POINTS // _PERIOD * _PERIOD)
    laps = BLOCK_POINTS // width if width == n else 1
    for lap in range(0, m, laps):
        rows = np.tile(patterns[lap : lap + laps], -(-width // _PERIOD))
        for start in range(0, n, width):
            columns = _line(n, start, min(start + width, n))
            yield block(rows[:, : len(columns)], columns, transpose=transpose)


def _line(n: int, start: int, stop: int) -> NDArray[np.int32]:
    """Steps start..stop-1 of the line tour that begins in column k + 2; start is even."""
    k = n // 2
    steps = np.arange(start + 1, stop + 1, dtype=np.int32)  # taken since column 1
    if n % 2:
        columns = (steps >> 1) + 1
        columns[::2] += k + 1
    else:
        columns = np.minimum(steps + 1, n - steps)
        columns[::2] += k
    if stop == n:
        columns[-1] = 1
    return columns


def _row_patterns(m: int, n: int) -> NDArray[np.int32]:
    """The first six rows of every lap."""
    if m == 1:
        return np.ones((1, _PERIOD), np.int32)
    t = m // 2
    upper = np.arange(1 + m % 2, t + 1, dtype=np.int32)
    downward = np.stack([upper, upper + t], axis=1)
    # For odd n a pair is finished before the next; for even n its second lap has to wait.
    laps = np.stack([downward, downward[:, ::-1]], axis=n % 2).reshape(-1, 2)
    pairs = np.tile(laps, 3)
    if m % 2 == 0:
        return pairs
    triple = np.array([1, t + 1, m], np.int32)
    shift = n % 3 or 1
    return np.vstack([triple[(shift * np.arange(3)[:, None] + np.arange(_PERIOD)) % 3], pairs])
