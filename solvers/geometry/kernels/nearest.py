"""The k nearest neighbours, by branch and bound in the k-d tree (Friedman et al., 1977)."""

import numpy as np
from numpy.typing import NDArray

from solvers.compiling.decorators import compiled
from solvers.geometry.kernels.tree import (
    ROOT,
    Tree,
    best_merit,
    is_leaf,
    merit,
    plant,
    points_of,
    put_children,
)
from solvers.geometry.space import Space
from solvers.instances.base import Places


def nearest_points(places: Places, norm: int, count: int) -> NDArray[np.int32]:
    """Return a row for each point. There must be more than `count` points."""
    tree = plant(Space(places, norm, sign=-1.0, path=False))  # so that near edges have most merit
    nearest = np.empty((len(places), count), np.int32)
    _fill(tree, nearest, np.empty(count))
    return nearest


@compiled
def _fill(tree: Tree, nearest: NDArray[np.int32], merits: Places) -> None:
    for point in range(len(nearest)):
        merits.fill(-np.inf)  # of the row so far, from the best to the worst
        tree.stack[0] = ROOT
        waiting = 1
        while waiting:
            waiting -= 1
            node = tree.stack[waiting]
            if best_merit(tree, point, node) <= merits[-1]:
                continue
            if is_leaf(tree, node):
                for other in points_of(tree, node):
                    if other != point:
                        _insert(nearest[point], merits, other, merit(tree, point, other))
            else:
                left = 2 * node
                is_left_nearer = best_merit(tree, point, left) >= best_merit(tree, point, left + 1)
                waiting = put_children(tree, waiting, node, is_left_nearer)


@compiled
def _insert(row: NDArray[np.int32], merits: Places, point: int, its_merit: float) -> None:
    """Put a point into a sorted row if it beats the last, which then drops out."""
    if its_merit <= merits[-1]:
        return
    slot = len(row) - 1
    while slot and merits[slot - 1] < its_merit:
        row[slot] = row[slot - 1]
        merits[slot] = merits[slot - 1]
        slot -= 1
    row[slot] = point
    merits[slot] = its_merit
