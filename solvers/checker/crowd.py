"""The crowd certificate: too many points that no better edge joins.

In a better order, any two of them are more than a window of q steps apart. So each is followed by
q points that are not in the crowd. Hence a tour of n points has room for ⌊n/(q+1)⌋ of them, or for
a single one. A path has room for ⌈n/(q+1)⌉, since nothing needs to follow the last.
"""

import numpy as np

from solvers.basics.errors import CheckError
from solvers.checker.better_edges import BetterEdges
from solvers.checker.tours import as_points
from solvers.questions.proofs import Crowd


def check_crowd(graph: BetterEdges, certificate: Crowd) -> None:
    problem = graph.problem
    crowd = np.unique(as_points(certificate.points, problem.size, "crowd"))
    room = problem.most_in_a_crowd(problem.size)
    if len(crowd) <= room:
        raise CheckError(
            f"the crowd proves nothing: it has {len(crowd)} point(s), "
            f"and more than {room} are needed"
        )
    if graph.count(crowd, crowd, enough=1):
        raise CheckError(
            "the crowd proves nothing: two of its points are farther apart than the bound"
        )
