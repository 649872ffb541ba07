"""The separator certificate: a few points without which the graph falls into too many pieces.

Taking x points out of a tour cuts it into at most max(1, x) pieces. Each piece is connected in the
graph. So if the graph without those points has more components than that, it holds no tour.
In Chvátal's words, a Hamiltonian graph is 1-tough.
"""

import numpy as np

from solvers.basics.errors import CheckError
from solvers.checker.better_edges import BetterEdges
from solvers.checker.tours import as_points
from solvers.instances.base import Indices
from solvers.questions.proofs import Separator


def check_separator(graph: BetterEdges, certificate: Separator) -> None:
    removed = removed_by(certificate, graph)
    allowed = max(1, len(removed))
    found = len(pieces(graph, removed, most=allowed + 1))
    if found <= allowed:
        raise CheckError(
            f"the separator proves nothing: without its {len(certificate.points)} points, the "
            f"better edges leave {found} component(s), and more than {allowed} are needed"
        )


def removed_by(certificate: Separator, graph: BetterEdges) -> Indices:
    points = [*certificate.points, *graph.problem.closing.unnamed]
    return np.unique(as_points(points, graph.size, "separator"))


def pieces(graph: BetterEdges, removed: Indices, most: int) -> list[Indices]:
    """Split the other points into up to `most` parts that a tour could not pass between."""
    rest = np.delete(np.arange(graph.size), removed)

    is_whole_directed_tour = graph.directed and not len(removed)
    if is_whole_directed_tour:  # it leads from every point to every other, and back
        for way in graph.leads_to, graph.comes_from:
            reached, unreached = graph.reach(way, rest)
            if len(unreached):
                return [reached, unreached]

    # Most components are single points, and there may be very many. So these are found at one go.
    is_isolated = ~graph.are_next_to(graph.touches, rest, rest)
    isolated = np.flatnonzero(is_isolated)[: most - 1]
    parts = list(rest[isolated, None])
    rest = np.delete(rest, isolated)
    while len(rest) and len(parts) + 1 < most:
        component, rest = graph.reach(graph.touches, rest)
        parts.append(component)
    if len(rest):
        parts.append(rest)  # one component or several, which no longer matters
    return parts
