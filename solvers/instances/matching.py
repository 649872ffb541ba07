"""Which point of an instance lies at some coordinates, which may have been rounded.

Floats only tell the points apart here. A tour is then measured on the instance's own numbers.
"""

from collections import defaultdict
from decimal import Decimal
from itertools import product

import numpy as np

from solvers.basics.errors import CheckError
from solvers.instances.base import Instance, Places
from solvers.instances.euclidean import Lattice, PointSet
from solvers.instances.tsplib_metrics import TsplibPoints

_Place = tuple[float, ...]
_FLOAT32_ERROR = 2.0**-24  # other tools may have kept no more than that


class NoMatchError(CheckError):
    def __init__(self, row: int, place: _Place, fault: str) -> None:
        super().__init__(f"({', '.join(f'{x:.15g}' for x in place)}) {fault}")
        self.row = row


def written_places(instance: Instance) -> Places | None:
    """Return the coordinates as files have them. Those of a lattice start at 0."""
    if isinstance(instance, TsplibPoints):
        return instance.coordinates
    if isinstance(instance, Lattice) and not instance.has_unit_pitch:  # else rows and columns do
        return np.asarray(instance.positions() - instance.positions()[0])
    return instance.positions() if isinstance(instance, PointSet) else None


def is_a_line(instance: Instance) -> bool:
    """Whether one number, its x, may stand for each point."""
    return isinstance(instance, PointSet) and not instance.exact_axes[1].any()


def same_places(instance: Instance, one: list[int], other: list[int]) -> bool:
    """Whether two tours differ only among points at one place."""
    places = written_places(instance)
    return places is not None and np.array_equal(places[one], places[other])


def match_places(listed: Places, instance: Instance) -> tuple[list[int], float]:
    """Return the point in each row, and by how much a coordinate was allowed to differ.

    Points at one place are alike, so they are taken in their order.
    """
    places = written_places(instance)
    assert places is not None
    if len(listed) == instance.size + 1 and (listed[0] == listed[-1]).all():
        listed = listed[:-1]  # it returns to its start
    unused: dict[_Place, list[int]] = defaultdict(list)
    for point, place in reversed(list(enumerate(map(tuple, places.tolist())))):
        unused[place].append(point)
    rows: list[_Place] = list(map(tuple, listed.tolist()))
    is_exact = all(place in unused for place in rows)
    tolerance = 0.0 if is_exact else _rounding_error(listed)
    found = rows if is_exact else _only_near(rows, unused, tolerance, instance)
    tour = []
    for row, place in enumerate(found):
        points = unused[place]
        if not points:
            raise NoMatchError(row, rows[row], "comes more often than in the instance")
        tour.append(points.pop())
        if points and _differ(instance, tour[-1], points[-1]):
            raise NoMatchError(row, rows[row], "fits points too close to tell; list their numbers")
    return tour, tolerance


def _differ(instance: Instance, one: int, other: int) -> bool:
    """Whether two points with the same floats differ in later digits."""
    return isinstance(instance, PointSet) and bool(instance.weights(*np.array([[one], [other]]))[0])


def _rounding_error(listed: Places) -> float:
    """Return half a unit of the last digit, whether decimals or significant digits were fixed."""
    numbers = [Decimal(repr(x)).normalize() for x in np.unique(np.abs(listed)).tolist()]
    most_digits = max(len(number.as_tuple().digits) for number in numbers)
    last_digit = min(0, numbers[-1].adjusted() + 1 - most_digits)
    return float(10.0**last_digit / 2 + _FLOAT32_ERROR * float(numbers[-1]))


def _only_near(
    rows: list[_Place], points: dict[_Place, list[int]], tolerance: float, instance: Instance
) -> list[_Place]:
    """Return the one place within the tolerance of each row, found by spatial hashing."""
    side = 2 * tolerance  # so that the places near a row lie in two buckets along each axis
    buckets = defaultdict(list)
    for place in points:
        buckets[tuple(x // side for x in place)].append(place)
    found = []
    for row, given in enumerate(rows):
        keys = product(*({(x - tolerance) // side, (x + tolerance) // side} for x in given))
        candidates = (place for key in keys for place in buckets.get(key, ()))
        near = [place for place in candidates if _distance(place, given) <= tolerance]
        if not near:
            raise NoMatchError(row, given, f"is not a point of {instance.name}")
        if len(near) > 1:
            one, other = (instance.name_of(points[place][-1]) for place in near[:2])
            raise NoMatchError(row, given, f"could be point {one} or {other}; print more digits")
        found.append(near[0])
    return found


def _distance(one: _Place, other: _Place) -> float:
    return max(abs(x - y) for x, y in zip(one, other, strict=True))
