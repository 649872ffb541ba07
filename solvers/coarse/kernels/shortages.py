"""What a Hall violator (the needy points) allows a tour: the counting certificate, in floats."""

import numpy as np
from numpy.typing import NDArray

from solvers.coarse.answers import MeritRange, Shortage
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

_Flags = NDArray[np.bool_]


def shortage_of(space: Space, is_needy: _Flags, merit_range: MeritRange) -> Shortage:
    """The needy want two edges each, and any point can give them its two best; an end, one."""
    fixed = space.fixed_ends
    offers = best_two_edges(space, is_needy, merit_range)
    last_offers = offers[:, 1].copy()
    last_offers[fixed] = offers[fixed, 0]
    offers[fixed, 1] = -np.inf
    wanted = max(1, int(2 * is_needy.sum() - is_needy[fixed].sum()) - space.free_ends)
    bound = float(np.partition(offers, -wanted, axis=None)[-wanted])
    return Shortage(is_needy, last_offers > bound, bound if bound < merit_range.high else np.inf)


def rounded_off(space: Space, rough: Shortage, merit_range: MeritRange) -> Shortage:
    """Add all points that need no further hubs, as lie in the notches between needy cells."""
    just_above = MeritRange(rough.bound, np.nextafter(rough.bound, np.inf))
    is_confined = best_two_edges(space, ~rough.is_hub, just_above)[:, 1] <= rough.bound
    return shortage_of(space, rough.is_needy | is_confined, merit_range)


def best_two_edges(space: Space, is_wanted: _Flags, merit_range: MeritRange) -> Places:
    """Return the merits of each point's best and second best edge to the wanted points.

    Outside the range, they are only on its proper side. That spares most of the search.
    """
    merits = np.full((len(is_wanted), 2), merit_range.low)
    _raise_merits(plant(space, is_wanted), is_wanted, merits, float(merit_range.high))
    return merits


@compiled
def _raise_merits(tree: Tree, is_wanted: _Flags, merits: Places, enough: float) -> None:
    for point in range(len(merits)):
        best, second = merits[point, 0], merits[point, 1]
        tree.stack[0] = ROOT
        waiting = 1
        while waiting and second < enough:
            waiting -= 1
            node = tree.stack[waiting]
            if best_merit(tree, point, node) <= second:
                continue
            if not is_leaf(tree, node):
                left, right = (
                    best_merit(tree, point, 2 * node),
                    best_merit(tree, point, 2 * node + 1),
                )
                waiting = put_children(tree, waiting, node, left >= right)
                continue
            for other in points_of(tree, node):
                if is_wanted[other] and other != point:
                    offer = merit(tree, point, other)
                    second = max(second, min(best, offer))
                    best = max(best, offer)
        merits[point, 0], merits[point, 1] = best, second
