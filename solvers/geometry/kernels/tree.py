"""A k-d tree (Bentley, 1975) over points in nested order, through which the kernels find edges.

It is laid out as a heap: node 1 is the root, node v has the children 2v and 2v + 1, and each leaf
holds a run of points. A node's box bounds the merit of all edges into it, so a search passes over
most nodes. It passes over more by keeping the *least* of some value for each node.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from solvers.compiling.decorators import compiled
from solvers.geometry.space import NOBODY, Space
from solvers.instances.base import Indices, Norm, Places

ROOT = 1
_LEAF = 8  # points; measuring so many costs as much as one more level of boxes
_MOST_WAITING = 64  # nodes in a depth-first search: one for each level

EUCLIDEAN = int(Norm.EUCLIDEAN)
_MANHATTAN = int(Norm.MANHATTAN)


class Tree(NamedTuple):
    places: Places
    norm: int
    sign: float
    low: Places
    """The lowest corner of each node's box."""

    high: Places
    stack: Indices
    """Room for the nodes that a search has yet to visit."""


def plant(space: Space, is_boxed: NDArray[np.bool_] | None = None) -> Tree:
    """Return the tree, with boxes around all points or only around some."""
    boxed = space.places if is_boxed is None else np.where(is_boxed[:, None], space.places, np.nan)
    low = least_below(boxed, np.inf)
    high = -least_below(-boxed, np.inf)
    return Tree(space.places, space.norm, space.sign, low, high, np.empty(_MOST_WAITING, np.intp))


def least_below(values: NDArray[Any], if_empty: float) -> NDArray[Any]:
    """Return for each node the least value of its points. A NaN is no value."""
    starts = np.arange(0, len(values), _LEAF)
    width = 1 << (len(starts) - 1).bit_length()
    least = np.full((2 * width, *values.shape[1:]), if_empty, values.dtype)
    leaves = least[width : width + len(starts)]
    np.fmin(leaves, np.fmin.reduceat(values, starts), out=leaves)
    while width > 1:
        children = least[width : 2 * width]
        width //= 2
        least[width : 2 * width] = np.minimum(children[::2], children[1::2])
    return least


@compiled
def renew_least(tree: Tree, least: Indices, values: Indices, point: int) -> None:
    """Bring the nodes above a point up to date with its value."""
    node = len(least) // 2 + point // _LEAF
    lowest = values[point]
    for other in points_of(tree, node):
        lowest = min(lowest, values[other])
    while node >= ROOT and least[node] != lowest:
        least[node] = lowest
        lowest = min(lowest, least[node ^ 1])  # with its sibling, that makes the parent's
        node //= 2


@compiled
def is_leaf(tree: Tree, node: int) -> bool:
    return 2 * node >= len(tree.low)


@compiled
def points_of(tree: Tree, leaf: int) -> range:
    first = (leaf - len(tree.low) // 2) * _LEAF
    return range(first, min(first + _LEAF, len(tree.places)))


@compiled
def put_children(tree: Tree, waiting: int, node: int, is_left_first: bool) -> int:
    """Put a node's children on the stack, which holds so many. Return how many it holds then."""
    left, right = 2 * node, 2 * node + 1
    tree.stack[waiting] = right if is_left_first else left
    tree.stack[waiting + 1] = left if is_left_first else right
    return waiting + 2


@compiled
def merit(tree: Tree, one: int, other: int) -> float:
    places = tree.places
    x = abs(places[one, 0] - places[other, 0])
    y = abs(places[one, 1] - places[other, 1])
    z = abs(places[one, 2] - places[other, 2])
    return tree.sign * length_of(tree.norm, x, y, z)


@compiled
def best_merit(tree: Tree, point: int, node: int) -> float:
    """No edge from a point into a node's box has more merit than this."""
    x = _best_gap(tree, point, node, 0)
    y = _best_gap(tree, point, node, 1)
    z = _best_gap(tree, point, node, 2)
    return tree.sign * length_of(tree.norm, x, y, z)


@compiled
def _best_gap(tree: Tree, point: int, node: int, axis: int) -> float:
    above_low = float(tree.places[point, axis] - tree.low[node, axis])
    below_high = float(tree.high[node, axis] - tree.places[point, axis])
    if tree.sign > 0:
        return max(above_low, below_high, 0.0)
    return max(-above_low, -below_high, 0.0)


@compiled
def length_of(norm: int, x: float, y: float, z: float) -> float:
    if norm == EUCLIDEAN:
        return float(np.sqrt(x * x + y * y + z * z))
    if norm == _MANHATTAN:
        return x + y + z
    return max(x, y, z)


@compiled
def _measure(tree: Tree, successors: Indices, merits: Places) -> None:
    """Fill in the merit of each point's edge to its successor, where it has one."""
    for point in range(len(successors)):
        if successors[point] != NOBODY:
            merits[point] = merit(tree, point, successors[point])


def merits_of(tree: Tree, successors: Indices) -> Places:
    """Return the merit of each point's edge to its successor, and −∞ if it has none."""
    merits = np.full(len(successors), -np.inf)
    _measure(tree, np.ascontiguousarray(successors), merits)
    return merits
