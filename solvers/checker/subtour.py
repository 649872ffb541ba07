"""The subtour certificate: weights under which the graph carries less load than any tour does.

A leaf gives weights to points and to cuts, which are sets of points. The load of an edge is the
weight of its ends, plus that of each cut that it leaves. A tour enters and leaves each point once
and each cut at least once, so the sum of its loads has a known minimum. If all edges of positive
load together stay below that, no tour is among them. This is Farkas' lemma for the LP of Dantzig,
Fulkerson and Johnson.

Branches split the tours into cases, by an edge that they lack or have; each case has its own leaf.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from solvers.basics import limits
from solvers.basics.errors import CheckError
from solvers.checker.better_edges import BetterEdges
from solvers.checker.boxes import Flags
from solvers.instances.base import Indices
from solvers.questions.proofs import Branch, Leaf, Subtour

_Edge = tuple[int, int]


def check_subtour(graph: BetterEdges, certificate: Subtour) -> None:
    size = graph.size
    if excess := certificate.past_limits(size):  # within them, no sum below can overflow
        raise CheckError(f"the subtour certificate is past the limit of {excess}")
    for leaf, case in list(_cases(certificate, size, graph.directed)):
        loads = Loads(leaf, size, graph.directed)
        needed = loads.least_of_a_tour()
        carried = _most_of_a_tour(graph, loads, case)
        if carried >= needed:
            raise CheckError(
                f"the subtour certificate proves nothing: a tour needs a load of {needed}, "
                f"and the better edges can carry {carried}"
            )


@dataclass(frozen=True)
class _Case:
    """The tours that have all the forced edges, and none of the forbidden ones."""

    forced: tuple[_Edge, ...] = ()
    forbidden: tuple[_Edge, ...] = ()


class Loads:
    def __init__(self, leaf: Leaf, size: int, directed: bool) -> None:
        self._directed = directed
        self._leaving = _point_weights(leaf.weights, size)
        self._entering = _point_weights(leaf.entering, size) if directed else self._leaving
        self._cuts = [(_cut(points, weight, size), weight) for points, weight in leaf.cuts]

    def least_of_a_tour(self) -> int:
        at_points = int(self._leaving.sum() + self._entering.sum())
        crossings = 1 if self._directed else 2  # without directions, the way back in counts too
        return at_points + crossings * sum(weight for _, weight in self._cuts)

    def between(self, tails: Indices, heads: Indices) -> NDArray[np.int64]:
        """Return the table of the loads of all edges from tails to heads."""
        loads = self._leaving[tails, None] + self._entering[heads]
        for inside, weight in self._cuts:
            starts_inside, ends_inside = inside[tails, None], inside[heads]
            if self._directed:
                loads += weight * (starts_inside & ~ends_inside)
            else:
                loads += weight * (starts_inside != ends_inside)
        return loads

    def may_be_positive(self, tails: Indices, heads: Indices) -> Flags:
        """Return for each tail whether a bound on its loads to all the heads is positive."""
        most = self._leaving[tails] + self._entering[heads].max()
        for inside, weight in self._cuts:
            ends_inside = inside[heads]
            may_cross = np.where(inside[tails], not ends_inside.all(), ends_inside.any())
            most += weight * may_cross
        return np.asarray(most > 0)

    def of(self, edge: _Edge) -> int:
        tail, head = edge
        return int(self.between(np.array([tail]), np.array([head])).item())


def _most_of_a_tour(graph: BetterEdges, loads: Loads, case: _Case) -> int:
    """At best, a tour of this case has the forced edges and each open edge of positive load."""
    positive = _positive_load_of_all_edges(graph, loads)
    not_open = [edge for edge in case.forced + case.forbidden if _has_edge(graph, edge)]
    positive -= sum(max(0, loads.of(edge)) for edge in not_open)
    return positive + sum(loads.of(edge) for edge in case.forced)


def _positive_load_of_all_edges(graph: BetterEdges, loads: Loads) -> int:
    points = np.arange(graph.size)
    total = 0
    for tails, heads in graph.blocks(points, points, loads.may_be_positive):
        counts = graph.leads_to(tails, heads)
        if not graph.directed:
            counts &= tails[:, None] < heads  # each edge once
        total += int(loads.between(tails, heads)[counts].clip(min=0).sum())
    return total


def _has_edge(graph: BetterEdges, edge: _Edge) -> bool:
    tail, head = edge
    return bool(graph.leads_to(np.array([tail]), np.array([head])).item())


def _cases(certificate: Subtour, size: int, directed: bool) -> Iterator[tuple[Leaf, _Case]]:
    """Yield each leaf with its case. Raise CheckError unless the cases cover all tours."""
    open_cases = [_Case()]  # the next node is about the last of these
    for node in certificate.nodes:
        if not open_cases:
            raise CheckError("the subtour certificate has more nodes than its tree")
        case = open_cases.pop()
        if isinstance(node, Leaf):
            yield node, case
            continue
        edge = _open_edge(node, case, size, directed)
        open_cases.append(_Case((*case.forced, edge), case.forbidden))
        open_cases.append(_Case(case.forced, (*case.forbidden, edge)))
    if open_cases:
        raise CheckError("the subtour certificate leaves a case open")


def _open_edge(branch: Branch, case: _Case, size: int, directed: bool) -> _Edge:
    """Return a branch's edge. If it were fixed twice, its load would be counted twice."""
    low, high = sorted([branch.tail, branch.head])
    edge = (branch.tail, branch.head) if directed else (low, high)
    fixed = case.forced + case.forbidden
    if edge in fixed or not 0 <= low < high < size:
        raise CheckError("a branch needs an edge that is still open")
    if len(fixed) == limits.CERTIFICATE_DEPTH:
        raise CheckError(f"the subtour certificate is past the limit of depth {len(fixed)}")
    return edge


def _point_weights(pairs: Iterable[tuple[int, int]], size: int) -> NDArray[np.int64]:
    weights = np.zeros(size, np.int64)
    for point, weight in pairs:
        if not 0 <= point < size or type(weight) is not int:
            raise CheckError("a leaf needs whole weights on the instance's points")
        weights[point] = weight
    return weights


def _cut(points: Iterable[int], weight: int, size: int) -> Flags:
    """Return which points are in a cut. A tour must leave it, and may do so more than once."""
    inside = _point_weights(((point, 1) for point in points), size) > 0
    is_proper = inside.any() and not inside.all()
    if not is_proper or type(weight) is not int or weight <= 0:
        raise CheckError("a cut needs a positive weight, and some but not all of the points")
    return inside
