"""Cycles as arrays of point numbers, and how splices join them.

A splice takes one edge out of each of two cycles, and joins the two paths into one cycle. Points
are numbered row by row, so moving a cycle along an axis adds one number to all its points.
"""

from collections.abc import Iterable, Iterator

import numpy as np
from numpy.typing import NDArray

from weave.grid import BLOCK_POINTS

Numbers = NDArray[np.int32]
"""Points by their numbers, in the order of a cycle or of a piece of one."""

Edge = NDArray[np.int32]
"""The numbers of its two ends."""


def whole(pieces: Iterable[Numbers]) -> Numbers:
    return np.concatenate(list(pieces))


def opened(cycle: Numbers, edge: Edge) -> list[Numbers]:
    """Return, in two pieces, the path that is left without an edge, from its first end on."""
    start = _place(cycle, edge[0])
    runs_forward = cycle[start - 1] == edge[1]  # away from the other end
    if runs_forward:
        return [cycle[start:], cycle[:start]]
    return [cycle[start::-1], cycle[:start:-1]]


def spliced(one: Numbers, a: Edge, other: Numbers, b: Edge) -> list[Numbers]:
    """Replace the edges a and b of two cycles by a₁–b₀ and, as the closing edge, b₁–a₀."""
    return [*opened(one, a), *opened(other, b)]


def chained(cycle: Numbers, a: Edge, b: Edge, step: int, count: int) -> Iterator[Numbers]:
    """Yield the cycle through `count` copies, each a step on from the last and spliced to it.

    The later copy gives up its edge a, and the earlier one its edge b, for a₀–b₁ and a₁–b₀. These
    two edges cut every copy into two arcs. The tour goes out along one arc of each copy and back
    along the other, in a pattern that repeats with every second copy.
    """
    path = whole(opened(cycle, a))
    outward, homeward = _through_two_copies(path, b, step)
    shifts = range(0, (count - 1) * step, 2 * step)
    yield from repeated(outward, shifts)
    if count % 2:  # the last copy has no partner, and turns the tour round
        yield path + (count - 1) * step
    yield from repeated(homeward, shifts[::-1])


def _through_two_copies(path: Numbers, b: Edge, step: int) -> tuple[Numbers, Numbers]:
    """Return the way out through a path from a₀ to a₁ and its next copy, and the way back."""
    b0, b1 = _place(path, b[0]), _place(path, b[1])
    first_arc, second_arc = np.split(path, [max(b0, b1)])
    if b0 < b1:  # the first arc ends in b₀, so the next copy is entered at a₁
        outward = first_arc, second_arc[::-1] + step
        homeward = first_arc[::-1] + step, second_arc
    else:  # it ends in b₁, so the next copy is entered at a₀
        outward = first_arc, first_arc + step
        homeward = second_arc + step, second_arc
    return whole(outward), whole(homeward)


def repeated(pattern: Numbers, shifts: range) -> Iterator[Numbers]:
    """Yield a pattern plus each of the shifts, many at a time if it is short."""
    at_a_time = max(1, min(len(shifts), BLOCK_POINTS // len(pattern)))
    block = pattern
    if at_a_time > 1:
        offsets = np.arange(at_a_time, dtype=np.int32) * shifts.step
        block = (offsets[:, None] + pattern).ravel()
    for first in range(0, len(shifts), at_a_time):
        copies_left = len(shifts) - first
        yield block[: copies_left * len(pattern)] + shifts[first]


def _place(cycle: Numbers, point: int) -> int:
    return int((cycle == point).argmax())
