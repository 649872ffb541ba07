"""Tours of a build plate: find its parts by single linkage, and visit these round-robin.

Copies that are visited in step stay as far apart as their centres. Annealing seldom finds that.
"""

from collections.abc import Callable, Iterator

import numpy as np
from numpy.typing import NDArray

from solvers.basics.clock import Clock
from solvers.instances.base import Indices, Places
from solvers.windows.levels import TrimmedLevel

Edges = NDArray[np.int32]
"""A row of tails and a row of heads, in the numbers of the finest level."""

_MOST_PARTS = 1_000
_GROWTH = 1.2  # of the length up to which points are linked; a narrower gap is not seen
_NOISE = 0.01  # of the spacing; coordinates that differ by less are taken as one row or column


def round_robin_tours(
    levels: list[TrimmedLevel], fewest: int, order_of: Callable[[Places], Indices], clock: Clock
) -> Iterator[Indices]:
    """Yield some for each way to see at least so many parts. `order_of` gets their centres."""
    finest = levels[-1]
    places = finest.landscape.places
    for part_of, links in _partitions(levels, fewest, clock):
        parts = _Parts(part_of, places, _NOISE * finest.landscape.spacing)
        # Row by row, and column by column. The parts come in the order of their diagonals, so each
        # jump back to the start of a row leads away from the parts that came last.
        by_diagonals = parts.larger_first(np.argsort(parts.centres.sum(axis=1), kind="stable"))
        by_rows, by_columns = parts.ranks_by(parts.offsets), parts.ranks_by(parts.offsets[::-1])
        for ranks in by_rows, by_columns:
            yield finest.points[parts.interleaved(ranks, by_diagonals)]
        # In short steps, which suit any order of the parts
        order = order_of(parts.centres)
        if parts.sizes.min() == parts.sizes.max():
            ranks = parts.ranks_on_a_round_trip(by_columns, links)
            yield finest.points[parts.interleaved(ranks, order)]
        else:
            ranks = parts.serpentine_ranks()
            yield finest.points[parts.interleaved(ranks, order)]
            yield finest.points[parts.interleaved(ranks, parts.larger_first(order))]


class _Parts:
    """A point's *rank* is its position within its part, and so the round in which it is visited."""

    def __init__(self, part_of: Indices, places: Places, grain: float) -> None:
        self._part_of = part_of
        self.sizes = np.bincount(part_of)
        self._starts = np.cumsum(self.sizes) - self.sizes  # in any order that goes part by part
        means = [np.bincount(part_of, axis) / self.sizes for axis in places.T]
        self.centres = np.column_stack(means).astype(places.dtype)
        self.offsets = ((places - self.centres[part_of]) / grain).round().T
        """From each point's centre, with a row for each axis."""

    def interleaved(self, ranks: Indices, order: Indices) -> Indices:
        """Each round visits the parts that have a point left, in this order."""
        return np.lexsort([np.argsort(order)[self._part_of], ranks])

    def larger_first(self, order: Indices) -> Indices:
        """So the parts of a last, incomplete round have waited for a whole one."""
        return order[np.argsort(-self.sizes[order], kind="stable")]

    def ranks_by(self, keys: Places) -> Indices:
        """The last key counts most."""
        positions = np.argsort(np.lexsort([*keys, self._part_of]))
        return np.asarray(positions - self._starts[self._part_of])

    def ranks_on_a_round_trip(self, ranks: Indices, links: Edges) -> Indices:
        """Equal parts, of any shape, all follow the first one's trip."""
        first_part = np.flatnonzero(self._part_of == 0)
        trip = _round_trip(first_part[np.argsort(ranks[first_part])], links)
        return np.argsort(trip)[ranks]

    def serpentine_ranks(self) -> Indices:
        """Every other row goes backwards, so a part that lacks a point is just one step ahead."""
        x, y, z = self.offsets
        by_rows = np.lexsort([y, z, self._part_of])
        starts_a_row = np.diff([y[by_rows], z[by_rows]], prepend=np.inf).any(axis=0)
        rows_so_far = np.cumsum(starts_a_row)
        row = rows_so_far[np.argsort(by_rows)] - rows_so_far[self._starts][self._part_of]
        return self.ranks_by(np.array([np.where(row % 2, -x, x), y, z]))


def _partitions(
    levels: list[TrimmedLevel], fewest: int, clock: Clock
) -> Iterator[tuple[Indices, Edges]]:
    """Link ever longer edges. Where the groups will do, yield each point's group, and the links.

    They will do if every round but the last has the `fewest` parts.
    """
    size = levels[-1].size
    edges, lengths = _near_pairs(levels)
    groups = np.arange(size, dtype=np.int32)  # each is named by its first point
    links = []
    while len(lengths):
        clock.check()
        is_short = lengths <= _GROWTH * lengths.min()
        links.append(edges[:, is_short])
        groups = _merged(groups, links[-1])
        sizes = np.bincount(groups)
        sizes = sizes[sizes > 0]
        whole_rounds = sizes.max() - 1
        if whole_rounds * fewest >= size:
            return
        are_enough = np.count_nonzero(sizes >= whole_rounds) >= fewest
        if are_enough and sizes.min() > 1 and len(sizes) <= _MOST_PARTS:
            yield np.unique(groups, return_inverse=True)[1], np.hstack(links)
        is_between = groups[edges[0]] != groups[edges[1]]
        edges, lengths = edges[:, is_between], lengths[is_between]


def _near_pairs(levels: list[TrimmedLevel]) -> tuple[Edges, NDArray[np.float32]]:
    """The coarser levels add longer pairs, as between the lines of a wide hatching."""
    finest = levels[-1]
    edges, lengths = [], []  # in 32 bits, since there are ten for each point
    for level in levels[::-2]:
        numbers = finest.order_of(level.points).astype(np.int32)
        for column in level.landscape.nearest.T:
            edges.append([numbers, numbers[column]])
            steps = level.landscape.places - level.landscape.places[column]
            lengths.append(np.sqrt((steps * steps).sum(axis=1)).astype(np.float32))
    return np.hstack(edges), np.concatenate(lengths)


def _merged(groups: NDArray[np.int32], edges: Edges) -> NDArray[np.int32]:
    """Connected components, by hooking and pointer jumping."""
    while (ends := groups[edges]).size:
        np.minimum.at(groups, ends.max(axis=0), ends.min(axis=0))
        while not np.array_equal(groups, above := groups[groups]):
            groups = above
        edges = edges[:, groups[edges[0]] != groups[edges[1]]]
    return groups


def _round_trip(part: Indices, links: Edges) -> Indices:
    """Return a closed order of a part's places whose steps span three links at most (Sekanina).

    A depth-first search takes the points of odd depth on its way in, and the rest on its way out.
    """
    import networkx as nx  # slow to load, and few instances are plates

    graph = nx.Graph(links[:, np.isin(links[0], part)].T.tolist())
    trip, depth = [], 0
    for _, point, way in nx.dfs_labeled_edges(graph, int(part[0])):
        depth += {"forward": 1, "reverse": -1, "nontree": 0}[way]
        if way != "nontree" and depth % 2:
            trip.append(point)
    by_number = np.argsort(part)
    return by_number[np.searchsorted(part[by_number], trip)]
