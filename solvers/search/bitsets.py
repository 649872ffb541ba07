"""Sets of vertices as Python integers, vertex v being bit v.

Threshold graphs are dense: 10,000 points have tens of millions of edges. With a bit set per
vertex, a traversal takes one machine-speed AND per vertex instead of one step per edge.
"""

from collections.abc import Iterable, Iterator
from random import Random

import numpy as np
from numpy.typing import NDArray


def members(bits: int) -> Iterator[int]:
    """Yield the vertices of a set, highest first."""
    while bits:
        vertex = bits.bit_length() - 1
        yield vertex
        bits ^= 1 << vertex


def bitset(vertices: Iterable[int]) -> int:
    bits = 0
    for vertex in vertices:
        bits |= 1 << vertex
    return bits


def pick(bits: int, random: Random) -> int:
    """Return some vertex of a non-empty set. Each has a chance, though not the same one."""
    below = bits & ((1 << int(random.random() * (bits.bit_length() + 1))) - 1)
    return (below or bits).bit_length() - 1


def pack(table: NDArray[np.bool_]) -> list[int]:
    """Turn each row of a table into a set."""
    return [int.from_bytes(row, "little") for row in np.packbits(table, axis=1, bitorder="little")]
