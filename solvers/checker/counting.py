"""The counting certificate: some points need more edges than the others can give them.

In a tour, each of the needy points has two neighbours. A hub can be that neighbour twice at most.
Any other point can be it once for each edge that it has to a needy point. If all that is too
little, there is no tour. On a directed instance, count successors, with one in place of two.
This is Hall's condition for choosing two neighbours at each point.
"""

import numpy as np

from solvers.basics.errors import CheckError
from solvers.checker.better_edges import BetterEdges
from solvers.checker.tours import as_points
from solvers.questions.proofs import Counting


def check_counting(graph: BetterEdges, certificate: Counting) -> None:
    needy = np.unique(as_points(certificate.needy, graph.size, "counting certificate"))
    hubs = np.unique(as_points(certificate.hubs, graph.size, "counting certificate"))
    degree = 1 if graph.directed else 2
    if len(needy) >= degree:  # then a point that is joined to all offers least as a hub
        hubs = np.union1d(hubs, graph.problem.closing.unnamed).astype(np.intp)
    others = np.delete(np.arange(graph.size), hubs)

    needed = degree * len(needy)
    offered = degree * len(hubs)
    offered += graph.count(needy, others, enough=needed - offered)
    if offered >= needed:
        raise CheckError(
            f"the counting certificate proves nothing: S needs {needed} edge ends "
            f"and the better edges offer at least {offered}"
        )
