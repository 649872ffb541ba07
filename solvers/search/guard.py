"""The guard against points with too few edges: the only reasoning that all back ends share."""

import numpy as np

from solvers.problem import Problem
from solvers.result import Separator
from solvers.search.graph import Graph


def edges_needed(problem: Problem) -> int:
    """The fewest edges a point must have; on a directed tour, in each direction."""
    return 1 if problem.path or problem.instance.directed else 2


def starved_point(problem: Problem, graph: Graph) -> int | None:
    """Return the point with the fewest edges, if they are too few."""
    sides = (graph.neighbours(),) if problem.path else (graph.successors, graph.predecessors)
    fewest, point = min((row.bit_count(), v) for rows in sides for v, row in enumerate(rows))
    return point if fewest < edges_needed(problem) else None


def degree_bound(problem: Problem, point: int) -> tuple[int, Separator]:
    """Return the best score that a point's own edges allow, and the proof of that bound."""
    here, others = np.array([point]), np.delete(np.arange(problem.size), point)
    leaving, arriving = problem.scores(here, others), problem.scores(others, here)
    if edges_needed(problem) == 1:
        either = max if problem.path else min
        return int(either(leaving.max(), arriving.max())), Separator(())
    second = np.sort(leaving)[-2]
    return int(second), Separator(tuple(others[leaving > second].tolist()))
