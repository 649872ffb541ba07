"""The edges of a large threshold graph, looked up through its cells and never stored.

By their bounds, two cells have all edges between them, or none, or are in doubt. Only the pairs of
points from cells in doubt are measured.
"""

from collections.abc import Callable
from itertools import chain

import numpy as np
from numpy.typing import NDArray

from solvers.basics.clock import Clock
from solvers.graphs.bitsets import Vertex, VertexSet, bitset, unpack, where_true
from solvers.graphs.neighbours import LazyNeighbours, Links
from solvers.instances.base import Indices
from solvers.scores.cells import Cells, Grouped

_EdgeTable = Callable[[Indices, Indices], NDArray[np.bool_]]
_PAIRS_PER_BATCH = 1 << 15  # few enough for the processor's cache


def look_up(cells: Cells, estimate: float, edges: _EdgeTable, clock: Clock) -> LazyNeighbours:
    """`edges` says exactly which pairs reach a threshold, and `estimate` is its estimate."""
    lookup = _Lookup(cells, estimate, edges, clock)
    return LazyNeighbours(len(cells.of), lookup.neighbours, lookup.reached)


class _Lookup:
    def __init__(self, cells: Cells, estimate: float, edges: _EdgeTable, clock: Clock) -> None:
        self._cells = cells
        self._edges = edges
        self._clock = clock
        self._has_all = cells.low > estimate
        np.fill_diagonal(self._has_all, False)  # no point is its own neighbour
        self._may_have_some = cells.high >= estimate
        self._in_doubt = self._may_have_some & ~self._has_all
        self._sure_neighbours: dict[int, VertexSet] = {}  # of all points of a cell

    def neighbours(self, vertex: Vertex) -> VertexSet:
        self._clock.check()
        cell = int(self._cells.of[vertex])
        if cell not in self._sure_neighbours:
            self._sure_neighbours[cell] = where_true(self._has_all[cell][self._cells.of])
        doubtful = self._cells.within(self._in_doubt[cell])
        found = doubtful[self._edges(np.array([vertex]), doubtful)[0]]
        return self._sure_neighbours[cell] | bitset(found[found != vertex])

    def reached(self, sources: VertexSet, within: VertexSet, links: Links | None) -> VertexSet:
        """Return those of `within` that have more edges from the sources than links from them."""
        cells = self._cells
        tails = cells.group(cells.without_spare_twins(unpack(sources)))
        source_cells = np.flatnonzero(tails.counts)
        is_in_range = np.asarray(self._may_have_some[source_cells].any(axis=0))
        heads = unpack(within & bitset(cells.within(is_in_range)))

        surplus = -self._count_links(tails.points, links)  # edges found, less the links
        # Each source cell that has all edges to a head's cell gives that head at least one.
        sure_edges = self._has_all[source_cells].sum(axis=0, dtype=np.int16)[cells.of[heads]]
        is_sure = sure_edges + surplus[heads] > 0
        self._clock.check()
        self._count_edges(tails, cells.group(heads[~is_sure]), surplus)
        return bitset(heads[is_sure | (surplus[heads] > 0)])

    def _count_links(self, tails: Indices, links: Links | None) -> NDArray[np.int32]:
        """Return for each vertex how many of the tails are linked to it."""
        counts = np.zeros(len(self._cells.of) + 2, np.int32)  # two more points may close a path
        if links:
            heads = list(chain.from_iterable(links[tail] for tail in tails.tolist()))
            np.add.at(counts, np.array(heads, np.intp), np.int32(1))
        return counts

    def _count_edges(self, tails: Grouped, heads: Grouped, surplus: NDArray[np.int32]) -> None:
        """Add each head's edges from the tails to its surplus, until that is positive."""
        for cell in np.flatnonzero(heads.counts).tolist():
            unreached = heads.in_cell(cell)
            untried = tails.in_cells(self._may_have_some[cell])
            while len(unreached) and len(untried):
                self._clock.check()
                count = _PAIRS_PER_BATCH // len(unreached)
                batch, untried = untried[:count], untried[count:]
                is_edge = self._edges(batch, unreached) & (batch[:, None] != unreached)
                surplus[unreached] += is_edge.sum(axis=0)
                unreached = unreached[surplus[unreached] <= 0]
