"""The points in the order of a k-d tree, so that each run of 2ʲ points is a compact cell.

The order steers the whole search, so it must be the same on every processor. `np.argpartition`
orders ties by the vector instructions at hand, and `np.einsum` rounds by them; neither is used.
"""

import numpy as np

from solvers.instances.base import Indices, Instance, Places

_SAMPLED = 32  # points of a cell that are enough to tell its longest side


class Nesting:
    """An instance without places keeps its own order, as if its points lay on a line."""

    def __init__(self, instance: Instance) -> None:
        self.embedding = instance.embedding
        places = self.embedding.places if self.embedding else _rough_places(instance)
        self.order = _nested_order(places)
        self.places = places[self.order]

    def middles(self, cell_size: int) -> Indices:
        """Return for each whole cell where in the order the point nearest its centre is."""
        count = len(self.order) // cell_size
        squared_offsets = np.zeros((count, cell_size))
        for axis in self.places.T:
            cells = axis[: count * cell_size].reshape(count, cell_size)
            offsets = cells - cells.mean(axis=1, keepdims=True)
            squared_offsets += offsets * offsets
        nearest = squared_offsets.argmin(axis=1)
        return np.asarray(np.arange(count) * cell_size + nearest)


def _rough_places(instance: Instance) -> Places:
    positions = instance.positions() if instance.geometric else None
    return np.arange(instance.size, dtype=np.float64)[:, None] if positions is None else positions


def _nested_order(places: Places) -> Indices:
    """Halve all cells of one size at a time. Only the last may be smaller than a power of two."""
    axes = [np.ascontiguousarray(axis) for axis in places.T]
    ranks = [_ranks(axis) for axis in axes]
    order = np.arange(len(places))
    width = 1 << (len(order) - 1).bit_length()
    while width > 2:
        whole = len(order) // width * width
        for cells in order[:whole].reshape(-1, width), order[None, whole:]:
            if cells.size > width // 2:
                cells[:] = _split(cells, axes, ranks, width // 2)
        width //= 2
    return order


def _ranks(axis: Places) -> Indices:
    """Return each point's place along an axis. Of two that tie, the earlier comes first."""
    ranks = np.empty(len(axis), np.intp)
    ranks[np.argsort(axis, kind="stable")] = np.arange(len(axis))
    return ranks


def _split(cells: Indices, axes: list[Places], ranks: list[Indices], count: int) -> Indices:
    """Put first in each row the points that come first along its longest side."""
    sample = cells[:, :: max(1, cells.shape[1] // _SAMPLED)].T
    longest_side = np.argmax([np.ptp(axis[sample], axis=0) for axis in axes], axis=0)
    keys = np.empty_like(cells)
    for side, rank in enumerate(ranks):
        keys[longest_side == side] = rank[cells[longest_side == side]]
    comes_first = keys < np.partition(keys, count, axis=1)[:, count, None]
    halves = cells[comes_first], cells[~comes_first]
    return np.hstack([half.reshape(len(cells), -1) for half in halves])
