"""Sets of vertices as Python integers, vertex v being bit v.

Threshold graphs are dense: 10,000 points have tens of millions of edges. With a bit set per
vertex, a traversal takes one machine-speed AND per vertex instead of one step per edge.

So `1 << v` is the set of v alone, `a & b` the intersection and `a | b` the union. `a & ~b` is the
difference, and so is the faster `a ^ b` where b is known to lie in a.
"""

from collections.abc import Collection, Iterator
from random import Random

import numpy as np
from numpy.typing import NDArray

Vertex = int
VertexSet = int
Vertices = NDArray[np.intp]

_FEW = 40  # beyond so many members, NumPy converts a set faster than a loop does


def all_below(size: int) -> VertexSet:
    return (1 << size) - 1


def contains(vertices: VertexSet, vertex: Vertex) -> bool:
    return bool(vertices >> vertex & 1)


def highest(vertices: VertexSet) -> Vertex:
    """Return the member that is cheapest to find."""
    return vertices.bit_length() - 1


def members(vertices: VertexSet) -> Iterator[Vertex]:
    """Yield the vertices of a set, highest first."""
    if vertices.bit_count() > _FEW:
        yield highest(vertices)  # which is often all that is wanted
        yield from unpack(vertices)[-2::-1].tolist()
        return
    while vertices:
        vertex = vertices.bit_length() - 1
        yield vertex
        vertices ^= 1 << vertex


def bitset(vertices: Collection[Vertex] | Vertices) -> VertexSet:
    if len(vertices) > _FEW:
        array = np.asarray(vertices)
        flags = np.zeros(array.max() + 1, np.bool_)
        flags[array] = True
        return where_true(flags)
    bits = 0
    for vertex in vertices:
        bits |= 1 << int(vertex)
    return bits


def pick(vertices: VertexSet, random: Random) -> Vertex:
    """Return some vertex of a non-empty set. Each has a chance, though not the same one."""
    cutoff = int(random.random() * (vertices.bit_length() + 1))
    below = vertices & all_below(cutoff)
    return highest(below or vertices)


def where_true(flags: NDArray[np.bool_]) -> VertexSet:
    return int.from_bytes(np.packbits(flags, bitorder="little").tobytes(), "little")


def pack(table: NDArray[np.bool_]) -> list[VertexSet]:
    """Turn each row of a table into a set."""
    return [int.from_bytes(row, "little") for row in np.packbits(table, axis=1, bitorder="little")]


def unpack(vertices: VertexSet) -> Vertices:
    """Return the vertices of a set in rising order."""
    data = np.frombuffer(vertices.to_bytes(vertices.bit_length() // 8 + 1, "little"), np.uint8)
    return np.flatnonzero(np.unpackbits(data, bitorder="little").view(np.bool_))
