"""Sets of vertices as Python integers, vertex v being bit v.

Threshold graphs are dense: 10,000 points have tens of millions of edges. With a bit set per
vertex, a traversal takes one machine-speed AND per vertex instead of one step per edge.
"""

from collections.abc import Collection, Iterator
from random import Random

import numpy as np
from numpy.typing import NDArray

from solvers.instances.base import Indices

_FEW = 40  # beyond so many members, NumPy converts a set faster than a loop does


def members(bits: int) -> Iterator[int]:
    """Yield the vertices of a set, highest first."""
    if bits.bit_count() > _FEW:
        yield bits.bit_length() - 1  # which is often all that is wanted
        yield from unpack(bits)[-2::-1].tolist()
        return
    while bits:
        vertex = bits.bit_length() - 1
        yield vertex
        bits ^= 1 << vertex


def bitset(vertices: Collection[int] | Indices) -> int:
    if len(vertices) > _FEW:
        array = np.asarray(vertices)
        flags = np.zeros(array.max() + 1, np.bool_)
        flags[array] = True
        return pack(flags[None])[0]
    bits = 0
    for vertex in vertices:
        bits |= 1 << int(vertex)
    return bits


def pick(bits: int, random: Random) -> int:
    """Return some vertex of a non-empty set. Each has a chance, though not the same one."""
    below = bits & ((1 << int(random.random() * (bits.bit_length() + 1))) - 1)
    return (below or bits).bit_length() - 1


def pack(table: NDArray[np.bool_]) -> list[int]:
    """Turn each row of a table into a set."""
    return [int.from_bytes(row, "little") for row in np.packbits(table, axis=1, bitorder="little")]


def unpack(bits: int) -> Indices:
    """Return the vertices of a set in rising order."""
    data = np.frombuffer(bits.to_bytes(bits.bit_length() // 8 + 1, "little"), np.uint8)
    return np.flatnonzero(np.unpackbits(data, bitorder="little").view(np.bool_))
