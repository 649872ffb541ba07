"""Simple ways to order points under a window, to hold the search against. They share none of it."""

import numpy as np
from numpy.typing import NDArray

from solvers.instances.base import Indices, Places


def greedy(places: Places, window: int) -> Indices:
    """Go on to the point that is farthest from the last few."""
    recent = np.full((window, len(places)), np.inf)  # the squared distances from each of those
    is_visited = np.zeros(len(places), np.bool_)
    tour = np.zeros(len(places), np.intp)
    for step in range(1, len(places)):
        here = tour[step - 1]
        is_visited[here] = True
        recent[step % window] = _squares_from(places, here)
        tour[step] = np.where(is_visited, -1, recent.min(axis=0)).argmax()
    return tour


def least_by_gap(places: Places, starts: Indices) -> NDArray[np.float64]:
    """Return for each g the least squared distance from one of the starts to the point g later."""
    least = np.full(len(places), np.inf)
    for start in starts:
        np.minimum(least, np.roll(_squares_from(places, start), -start), out=least)
    return least


def best_stride(least_by_gap: NDArray[np.float64], window: int) -> Indices:
    """Return the best tour that goes through the points' numbers at one stride."""
    size = len(least_by_gap)
    strides = np.flatnonzero(np.gcd(np.arange(size), size) == 1)
    gaps = strides[:, None] * np.arange(1, window + 1) % size
    best = strides[least_by_gap[gaps].min(axis=1).argmax()]
    return np.asarray(np.arange(size) * best % size)


def _squares_from(places: Places, point: int) -> NDArray[np.float64]:
    x, y = places.T
    return np.asarray((x - x[point]) ** 2 + (y - y[point]) ** 2)
