"""The edges of a large threshold graph, looked up through its cells and never stored."""

from collections.abc import Callable
from itertools import chain

import numpy as np
from numpy.typing import NDArray

from solvers.instances.base import Indices
from solvers.search.bitsets import bitset, pack, unpack
from solvers.search.cells import Cells
from solvers.search.clock import Clock
from solvers.search.rows import LazyRows, Used

_Edges = Callable[[Indices, Indices], NDArray[np.bool_]]
_PAIRS = 1 << 15  # compared in one step: small enough for the cache


def lazy_rows(cells: Cells, level: float, clock: Clock, edges: _Edges) -> LazyRows:
    """`edges` says exactly which pairs reach the threshold, and `level` is its estimate."""
    size, sure, possible = len(cells.of), cells.low > level, cells.high >= level
    np.fill_diagonal(sure, False)  # no point is its own neighbour
    unsure = possible & ~sure
    certain: dict[int, int] = {}

    def row(vertex: int) -> int:
        clock.check()
        cell = int(cells.of[vertex])
        if cell not in certain:
            certain[cell] = pack(sure[cell][cells.of][None])[0]
        near = cells.within(unsure[cell])
        found = near[edges(np.array([vertex]), near)[0]]
        return certain[cell] | bitset(found[found != vertex])

    def spread(sources: int, within: int, used: Used | None) -> int:
        tails, occupants = cells.group(unpack(sources))
        occupied = np.flatnonzero(occupants)
        heads = unpack(within & bitset(cells.within(np.asarray(possible[occupied].any(axis=0)))))
        # A head is reached once it has more edges from the sources than those that do not count.
        taken = list(chain.from_iterable(used[tail] for tail in tails.tolist())) if used else []
        excess = np.zeros(size + 1, np.int32)
        np.subtract.at(excess, np.array(taken, np.intp), np.int32(1))
        surely = sure[occupied].sum(axis=0, dtype=np.int16)[cells.of[heads]] + excess[heads] > 0
        open_heads, waiting = cells.group(heads[~surely])
        ends, occupants = waiting.cumsum(), occupants[occupied]
        clock.check()
        for cell in np.flatnonzero(waiting).tolist():
            group = open_heads[ends[cell] - waiting[cell] : ends[cell]]
            near = tails[possible[cell, occupied].repeat(occupants)]
            while len(group) and len(near):
                count = _PAIRS // len(group)
                batch, near = near[:count], near[count:]
                excess[group] += (edges(batch, group) & (batch[:, None] != group)).sum(axis=0)
                group = group[excess[group] <= 0]
        return bitset(heads[surely | (excess[heads] > 0)])

    return LazyRows(size, row, spread)
