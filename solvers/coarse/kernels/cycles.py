"""A cycle cover without directions. An open path is a cycle through one added point."""

import numpy as np

from solvers.compiling.decorators import compiled
from solvers.geometry.space import NOBODY
from solvers.instances.base import Indices


class Cycles:
    def __init__(self, links: Indices) -> None:
        self.links = links
        """The two neighbours of each point. In a cycle of two points, both are the same."""
        self.order = np.empty(len(links), np.intp)
        """The points, cycle by cycle."""
        self.of_point = np.full(len(links), NOBODY)
        """The number of each point's cycle."""
        _walk(links, self.order, self.of_point)
        self.lengths = np.bincount(self.of_point)

    @classmethod
    def of(cls, successors: Indices, path: bool) -> "Cycles":
        """Return the cover of some successors. For a path, one point may lack its own."""
        if path:
            successors = _through_added_point(successors)
        predecessors = np.empty_like(successors)
        predecessors[successors] = np.arange(len(successors))
        return cls(np.column_stack([successors, predecessors]))

    @property
    def count(self) -> int:
        return len(self.lengths)

    def tour(self, path: bool) -> Indices:
        """Return the points of the only cycle, but for the added point."""
        added_place = int(self.order.argmax())
        return np.roll(self.order, -added_place)[1:] if path else self.order


def _through_added_point(successors: Indices) -> Indices:
    """Put the added point after the point without a successor, or else anywhere."""
    added = len(successors)
    last = int(successors.argmin())
    has_room = np.bincount(successors[successors != NOBODY], minlength=added) == 0
    first = has_room.argmax() if has_room.any() else successors[last]
    successors = np.append(successors, first)
    successors[last] = added
    return successors


@compiled
def _walk(links: Indices, order: Indices, cycle_of: Indices) -> None:
    walked = cycles = 0
    for start in range(len(links)):
        if cycle_of[start] != NOBODY:
            continue
        previous, point = links[start, 1], start
        while cycle_of[point] == NOBODY:
            cycle_of[point] = cycles
            order[walked] = point
            walked += 1
            onward = links[point, 1] if links[point, 0] == previous else links[point, 0]
            previous, point = point, onward
        cycles += 1
