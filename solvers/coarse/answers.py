"""What the kernels answer, in the merits of a `Space`."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solvers.instances.base import Indices


class MeritRange(NamedTuple):
    """The merits that matter."""

    low: float = -np.inf
    high: float = np.inf


class Shortage(NamedTuple):
    """Needy points and hubs, as in a counting certificate, and the merit that they allow a tour."""

    is_needy: NDArray[np.bool_]
    is_hub: NDArray[np.bool_]
    bound: float


class Tour(NamedTuple):
    """For an open path, `merit` leaves out the edge from the last point to the first."""

    points: Indices
    merit: float


def successors_along(tour: Indices) -> Indices:
    successors = np.empty_like(tour)
    successors[tour] = np.roll(tour, -1)
    return successors


def choices_along(tour: Indices) -> Indices:
    """Return a row for each point, with its two neighbours."""
    return np.column_stack([successors_along(tour), successors_along(tour[::-1])])
