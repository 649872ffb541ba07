"""Cycles as arrays of point numbers, and how splices join them."""

from collections.abc import Iterable, Iterator

import numpy as np
from numpy.typing import NDArray

from weave.grid import BLOCK_POINTS

Numbers = NDArray[np.int32]
"""Points by their numbers: a cycle, a piece of one, or the two ends of an edge."""


def whole(pieces: Iterable[Numbers]) -> Numbers:
    return np.concatenate(list(pieces))


def opened(cycle: Numbers, edge: Numbers) -> list[Numbers]:
    """Return, in two pieces, the path that is left without an edge, from its first end on."""
    at = int((cycle == edge[0]).argmax())
    if cycle[at - 1] == edge[1]:
        return [cycle[at:], cycle[:at]]
    return [cycle[at::-1], cycle[:at:-1]]


def spliced(one: Numbers, a: Numbers, other: Numbers, b: Numbers) -> list[Numbers]:
    """Replace the edges a and b of two cycles by a₁–b₀ and, as the closing edge, b₁–a₀."""
    return [*opened(one, a), *opened(other, b)]


def chained(cycle: Numbers, a: Numbers, b: Numbers, step: int, count: int) -> Iterator[Numbers]:
    """Yield the cycle through `count` copies, each a step on from the last and spliced to it.

    The later copy gives up its edge a, and the earlier one its edge b. These two cut every copy
    into two arcs. The tour goes out along one arc of each and back along the other.
    """
    path = whole(opened(cycle, a))
    at = int((path == b[0]).argmax())
    if at + 1 < len(path) and path[at + 1] == b[1]:
        p, q = path[: at + 1], path[at + 1 :]
        out, back = (p, q[::-1] + step), (p[::-1] + step, q)
    else:
        p, q = path[:at], path[at:]
        out, back = (p, p + step), (q + step, q)
    pairs = range(0, (count - 1) * step, 2 * step)
    yield from repeated(whole(out), pairs)
    if count % 2:
        yield path + (count - 1) * step
    yield from repeated(whole(back), pairs[::-1])


def repeated(pattern: Numbers, shifts: range) -> Iterator[Numbers]:
    """Yield a pattern plus each of the shifts, many at a time if it is short."""
    copies = max(1, min(len(shifts), BLOCK_POINTS // len(pattern)))
    if copies > 1:
        moves = np.arange(copies, dtype=np.int32) * shifts.step
        pattern = (moves[:, None] + pattern).ravel()
    for first in range(0, len(shifts), copies):
        yield pattern[: len(pattern) // copies * (len(shifts) - first)] + shifts[first]
