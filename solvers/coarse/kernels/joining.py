"""Karp's patching, as in `auto.cycles.merging`: the links a–b and c–d make way for a–c and b–d."""

from typing import NamedTuple

import numpy as np
from numpy.random import Generator

from solvers.coarse.kernels.cycles import Cycles
from solvers.compiling.decorators import compiled
from solvers.geometry.kernels.tree import (
    ROOT,
    Tree,
    best_merit,
    is_leaf,
    least_below,
    merit,
    points_of,
    put_children,
)
from solvers.geometry.space import NOBODY, Space
from solvers.instances.base import Indices

_WASTE_PER_POINT = 100  # visits to nodes, by the searches of one pass that find no exchange

# How far each try lowers the threshold, as a share of the way to where every edge reaches it.
_CONCESSIONS = 0, *(4.0**-power for power in range(7, 0, -1))


class _Pass(NamedTuple):
    """Each cycle but the longest looks for one exchange."""

    threshold: float
    start: int
    end: int
    links: Indices
    cycle_of_point: Indices
    """As it was when the pass began."""

    cycle_of_node: Indices
    """The same for each node of the tree, if all its points share it."""

    joined_to: Indices
    """For each cycle, one that it has become part of since, or else itself."""

    patience: Indices
    """For each cycle, the visits to nodes that it has left."""


def join_all(
    tree: Tree, cycles: Cycles, threshold: float, space: Space, random: Generator
) -> Cycles:
    """Return one cycle. Those that will not join at the threshold are joined at ever lower ones."""
    lowest = 0.0 if tree.sign > 0 else -float(np.sum(tree.high[ROOT] - tree.low[ROOT]))
    for share in _CONCESSIONS:
        cycles = _join(tree, cycles, threshold - share * (threshold - lowest), space, random)
    return _join(tree, cycles, -np.inf, space, random)


def _join(tree: Tree, cycles: Cycles, threshold: float, space: Space, random: Generator) -> Cycles:
    """Return the cycles that are left when no more exchanges are found."""
    size = len(tree.places)
    while cycles.count > 1:
        cycle_of = cycles.of_point[:size]
        least = least_below(cycle_of, if_empty=size)
        greatest = -least_below(-cycle_of, if_empty=1)
        this_pass = _Pass(
            threshold,
            space.start,
            space.end,
            cycles.links,
            cycles.of_point,
            cycle_of_node=np.where(least == greatest, least, NOBODY),
            joined_to=np.arange(cycles.count),
            patience=np.full(cycles.count, _WASTE_PER_POINT * size // cycles.count),
        )
        seekers = random.permutation(np.flatnonzero(cycle_of != cycles.lengths.argmax()))
        if not _seek_exchanges(tree, _around_partners(tree, cycles.links), this_pass, seekers):
            break
        cycles = Cycles(cycles.links)
    return cycles


def _around_partners(tree: Tree, links: Indices) -> Tree:
    """Return the tree with each box around the points that the node's own are linked to."""
    ends = links[: len(tree.places)].T
    everywhere = np.full((1, 3), np.inf)  # is where the added point is
    lowest = np.minimum(*np.vstack([tree.places, -everywhere]).take(ends, axis=0))
    highest = np.maximum(*np.vstack([tree.places, everywhere]).take(ends, axis=0))
    return tree._replace(low=least_below(lowest, np.inf), high=-least_below(-highest, np.inf))


@compiled
def _seek_exchanges(tree: Tree, partners: Tree, this_pass: _Pass, seekers: Indices) -> bool:
    """Say whether any was made."""
    has_joined = False
    for a in seekers:
        cycle = this_pass.cycle_of_point[a]
        for side in range(2):
            if this_pass.patience[cycle] <= 0:
                break
            b = this_pass.links[a, side]
            if _must_stay(this_pass, a, side):
                continue
            c, d, visits = _fitting_link(tree, partners, this_pass, a, b)
            this_pass.patience[cycle] -= visits
            if c != NOBODY:
                _exchange(this_pass, a, b, c, d)
                this_pass.patience[cycle] = 0
                has_joined = True
    return has_joined


@compiled
def _fitting_link(
    tree: Tree, partners: Tree, this_pass: _Pass, a: int, b: int
) -> tuple[int, int, int]:
    """Return c and d of another cycle, and how many nodes were visited."""
    added, threshold = len(tree.places), this_pass.threshold
    own = _now_part_of(this_pass, this_pass.cycle_of_point[a])
    visits = 0
    tree.stack[0] = ROOT
    waiting = 1
    while waiting:
        waiting -= 1
        node = tree.stack[waiting]
        visits += 1
        if best_merit(tree, a, node) < threshold:
            continue
        if b != added and best_merit(partners, b, node) < threshold:
            continue
        only_cycle = this_pass.cycle_of_node[node]
        if only_cycle != NOBODY and _now_part_of(this_pass, only_cycle) == own:
            continue
        if not is_leaf(tree, node):
            waiting = put_children(tree, waiting, node, True)
            continue
        for c in points_of(tree, node):
            if merit(tree, a, c) < threshold:
                continue
            for side in range(2):
                if _must_stay(this_pass, c, side):
                    continue
                d = this_pass.links[c, side]
                fits = b == added or d == added or merit(tree, b, d) >= threshold
                if fits and _now_part_of(this_pass, this_pass.cycle_of_point[c]) != own:
                    return c, d, visits
    return NOBODY, NOBODY, visits


@compiled
def _must_stay(this_pass: _Pass, point: int, side: int) -> bool:
    """Whether a link is the only one between a fixed end and the added point."""
    if point != this_pass.start and point != this_pass.end:
        return False
    links = this_pass.links
    added = len(links) - 1
    return bool(links[point, side] == added and links[point, 1 - side] != added)


@compiled
def _exchange(this_pass: _Pass, a: int, b: int, c: int, d: int) -> None:
    links = this_pass.links
    for point, old, new in ((a, b, c), (b, a, d), (c, d, a), (d, c, b)):
        links[point, 0 if links[point, 0] == old else 1] = new
    one = _now_part_of(this_pass, this_pass.cycle_of_point[a])
    this_pass.joined_to[one] = _now_part_of(this_pass, this_pass.cycle_of_point[c])


@compiled
def _now_part_of(this_pass: _Pass, cycle: int) -> int:
    """Follow `joined_to` to its end, and halve the way for the next time: a union-find."""
    joined_to = this_pass.joined_to
    while joined_to[cycle] != cycle:
        joined_to[cycle] = joined_to[joined_to[cycle]]
        cycle = joined_to[cycle]
    return cycle
