"""The triangle certificate: a subtour certificate's leaf, with weights on two more constraints.

A tour uses edges, and triples (a, b, c) in which b lies between a and c. Under a window of 2 or
more, a and c must be joined by a better edge too, unless one of the three only closes a path.
Count 1 for each edge and triple that a tour uses. Then it satisfies, for all points a, b and c:

    continuation   Σ over c of triple(a, b, c) − edge(a, b) = 0,
                   since a used edge goes on beyond b in just one way;
    three-cycle    edge(a, b) − triple(a, b, c) − triple(b, a, c) ≥ 0,
                   since it goes on to the same point at both ends only in a tour of three.

Add these to the leaf's loads, the first with any weight and the second with a positive one. That
leaves a tour's load at least what the leaf needs. So if all edges and triples of positive load
together stay below that, no tour is among them. This is Farkas' lemma for the triangle model.
"""

import numpy as np
from numpy.typing import NDArray

from solvers.basics.errors import CheckError
from solvers.checker.better_edges import BetterEdges
from solvers.checker.boxes import Flags
from solvers.checker.subtour import Loads
from solvers.questions.proofs import Triangle, WeightedPoints


def check_triangle(graph: BetterEdges, certificate: Triangle) -> None:
    _require_to_apply(graph, certificate)
    points = np.arange(graph.size)
    is_edge = graph.leads_to(points, points)
    leaf = Loads(certificate.leaf, graph.size, directed=False)
    continuations = _table(certificate.continuations, graph.size, axes=2)
    three_cycles = _table(certificate.three_cycles, graph.size, axes=3)

    # An edge is the same both ways, and so is a triple: each gets the load of both its names.
    on_edges = three_cycles.sum(axis=2) - continuations
    on_edges = on_edges + on_edges.T + leaf.between(points, points)
    on_triples = continuations[:, :, None] - three_cycles - three_cycles.transpose(1, 0, 2)
    on_triples = on_triples + on_triples.transpose(2, 1, 0)

    needed = leaf.least_of_a_tour()
    carried = int(on_edges[np.triu(is_edge)].clip(min=0).sum())
    carried += int(on_triples[_triples(is_edge, graph.problem.size)].clip(min=0).sum())
    if carried >= needed:
        raise CheckError(
            f"the triangle certificate proves nothing: a tour needs a load of {needed}, "
            f"and the better edges and triples can carry {carried}"
        )


def _triples(is_edge: Flags, own_size: int) -> Flags:
    """Return which (a, b, c) a better tour may use, each once. Added points are numbered last."""
    a, b, c = np.ogrid[: len(is_edge), : len(is_edge), : len(is_edge)]
    closes_a_path = (b >= own_size) | (c >= own_size)
    return np.asarray((a < c) & is_edge[a, b] & is_edge[b, c] & (is_edge[a, c] | closes_a_path))


def _require_to_apply(graph: BetterEdges, certificate: Triangle) -> None:
    if not graph.problem.has_window:
        raise CheckError("a triangle certificate needs a window above 1")
    if excess := certificate.past_limits(graph.problem.size):  # within them, no sum can overflow
        raise CheckError(f"the triangle certificate is past the limit of {excess}")
    are_positive = all(weight > 0 for _, weight in certificate.three_cycles)
    if certificate.three_cycles and not (are_positive and graph.size > 3):
        raise CheckError("a three-cycle constraint needs a positive weight, and over three points")


def _table(entries: tuple[WeightedPoints, ...], size: int, axes: int) -> NDArray[np.int64]:
    weights = np.zeros((size,) * axes, np.int64)
    for points, weight in entries:
        names_a_constraint = len(points) == axes and all(0 <= point < size for point in points)
        if not names_a_constraint or type(weight) is not int:
            raise CheckError(f"the triangle certificate needs a whole weight on {axes} points here")
        weights[tuple(points)] += weight
    return weights
