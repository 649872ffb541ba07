"""A point with too few edges lies on no tour. This is the only reasoning that back ends share."""

import numpy as np

from solvers.graphs.graph import Graph
from solvers.instances.base import ESTIMATE_ERROR
from solvers.problem import Problem, Score
from solvers.result import Separator


def edges_needed(problem: Problem) -> int:
    """The fewest edges a point must have; on a directed tour, in each direction."""
    return 1 if problem.path or problem.instance.directed else 2


def starved_point(problem: Problem, graph: Graph) -> int | None:
    """Return the point with the fewest edges, if they are too few."""
    # The end of a path needs one edge, in either direction.
    directions = [graph.neighbours()] if problem.path else [graph.successors, graph.predecessors]
    fewest, point = min(
        (others.bit_count(), vertex)
        for neighbours in directions
        for vertex, others in enumerate(neighbours)
    )
    return point if fewest < edges_needed(problem) else None


def degree_bound(problem: Problem, point: int) -> tuple[Score, Separator]:
    """Return the best score that a point's own edges allow, and the proof of that bound.

    Above it, the point is cut off: at once, or as soon as its only neighbour is removed.
    """
    here = np.array([point])
    others = np.delete(np.arange(problem.size), point)
    if problem.instance.shift and not problem.instance.directed:  # exact scores may be slow
        estimates = problem.estimates(here, others)
        others = others[estimates > np.partition(estimates, -2)[-2] - 2 * ESTIMATE_ERROR]
    leaving = problem.scores(here, others)
    if edges_needed(problem) == 2:
        second_best = np.sort(leaving)[-2]
        return int(second_best), Separator(tuple(others[leaving > second_best].tolist()))
    best_each_way = int(leaving.max()), int(problem.scores(others, here).max())
    return max(best_each_way) if problem.path else min(best_each_way), Separator(())
