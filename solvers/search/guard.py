"""The guard against points with too few edges: the only reasoning that all back ends share."""

import numpy as np

from solvers.instances.base import Instance
from solvers.result import Separator
from solvers.search.graph import Graph


def edges_needed(instance: Instance, path: bool) -> int:
    """The fewest edges a point must have; on a directed tour, in each direction."""
    return 1 if path or instance.directed else 2


def starved_point(graph: Graph, needed: int, path: bool) -> int | None:
    """Return the point with the fewest edges, if they are too few."""
    sides = (graph.neighbours(),) if path else (graph.successors, graph.predecessors)
    fewest, point = min((row.bit_count(), v) for rows in sides for v, row in enumerate(rows))
    return point if fewest < needed else None


def degree_bound(instance: Instance, sign: int, path: bool, point: int) -> tuple[int, Separator]:
    """Return the best score that a point's own edges allow, and the proof of that bound."""
    here, others = np.array([point]), np.delete(np.arange(instance.size), point)
    leaving = sign * instance.weights(here, others)
    arriving = sign * instance.weights(others, here)
    if edges_needed(instance, path) == 1:
        either = max if path else min
        return int(either(leaving.max(), arriving.max())), Separator(())
    second = np.sort(leaving)[-2]
    return int(second), Separator(tuple(others[leaving > second].tolist()))
