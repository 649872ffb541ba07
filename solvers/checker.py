"""Re-derive a result from its instance in integers, with no search and no formula.

A certificate speaks about the graph of the edges strictly better than the tour's worst edge, and
shows that this graph holds no tour. docs/solver.md says why each condition suffices.
"""

from collections import deque
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from solvers import limits
from solvers.errors import CheckError
from solvers.instances.base import Indices, Instance, Weights
from solvers.problem import Problem
from solvers.result import (
    Certificate,
    Counting,
    Leaf,
    Result,
    Separator,
    SolverProof,
    Subtour,
)

_Graph = Callable[[Indices, Indices], NDArray[np.bool_]]
"""Maps tails and heads to a table that says which tail has an edge to which head."""

_Fixed = dict[tuple[int, int], bool]

_CELLS = 1 << 16  # pairs looked at in one step, which bounds the memory


def check(result: Result) -> str:
    """Return what the result establishes, in one sentence, or raise CheckError with the cause."""
    problem, proof = result.problem, result.proof
    worst = worst_score(problem, result.tour)
    value = problem.measure(worst)
    if value != result.exact_value:
        stated, found = map(problem.instance.show, (result.exact_value, value))
        raise CheckError(f"the stated value is {stated}, but the tour's value is {found}")
    if problem.beats(value, result.exact_bound):
        raise CheckError("the tour is better than the stated bound")
    if proof is None and result.bound_proof:
        _refute(problem, problem.score_at_most(result.exact_bound), result.bound_proof)
        kind = result.bound_proof.kind
        return f"tour valid; not proved optimal, but the bound is, by a {kind} certificate"
    if proof is None:
        return "tour valid; not proved optimal, and the bound is the solver's word"
    if result.exact_bound != value:
        raise CheckError("the result is called optimal, but its bound is not its value")
    if isinstance(proof, SolverProof):
        return f"tour valid; optimality rests on the solver {proof.by}"
    _refute(problem, worst, proof)
    return f"optimal: proved by a {proof.kind} certificate"


def score(
    instance: Instance,
    tour: Iterable[Any],
    *,
    objective: str = "scatter",
    path: bool = False,
) -> Fraction:
    """Return the exact value of a tour, squared if `instance.squared`.

    A tour holds indices from 0 or, on a lattice, (row, col) pairs from 1 as `weave_tour` gives.
    """
    return value_of(Problem.of(instance, objective, path), instance.as_indices(tour))


def value_of(problem: Problem, tour: Sequence[int] | Indices) -> Fraction:
    return problem.measure(worst_score(problem, tour))


def worst_score(problem: Problem, tour: Sequence[int] | Indices) -> int:
    return int(edge_scores(problem, tour).min())


def edge_scores(problem: Problem, tour: Sequence[int] | Indices) -> Weights:
    """Return the score of every step of a tour, or name a repeated and a missing point."""
    instance = problem.instance
    points = _points(instance, tour, "tour")
    visits = np.bincount(points, minlength=instance.size)
    faults = [
        f"{fault} point {instance.labels([int(where.argmax())])[0]}"
        for fault, where in (("repeats", visits > 1), ("misses", visits == 0))
        if where.any()
    ]
    if faults:
        raise CheckError(f"the tour {' and '.join(faults)}")
    scores = problem.scores(points, np.roll(points, -1))
    return scores[:-1] if problem.path else scores


def _points(instance: Instance, points: Sequence[int] | Indices, what: str) -> Indices:
    array = np.asarray(points)
    if len(array) and not (
        array.ndim == 1
        and array.dtype.kind in "iu"
        and 0 <= array.min() <= array.max() < instance.size
    ):
        raise CheckError(f"the {what} holds something other than indices 0 to {instance.size - 1}")
    return array.astype(np.intp)


def _better(problem: Problem, limit: int) -> _Graph:
    def graph(tails: Indices, heads: Indices) -> NDArray[np.bool_]:
        beats = problem.exceeds(tails[:, None], heads, limit)
        return np.asarray(beats & (tails[:, None] != heads))

    return graph


def _refute(problem: Problem, limit: int, proof: Certificate) -> None:
    """Confirm that the edges that score above the limit hold no tour."""
    if isinstance(proof, Separator):
        _check_separator(problem, limit, proof)
    elif isinstance(proof, Counting):
        _check_counting(problem, limit, proof)
    else:
        _check_subtour(problem, limit, proof)


def _check_separator(problem: Problem, limit: int, proof: Separator) -> None:
    """Removing x points cuts a tour into at most max(1, x) pieces, and a path into x + 1."""
    removed = np.unique(_points(problem.instance, proof.points, "separator"))
    allowed = len(removed) + 1 if problem.path else max(1, len(removed))
    found = len(pieces(problem, limit, removed, allowed + 1))
    if found <= allowed:
        raise CheckError(
            f"the separator proves nothing: without its {len(removed)} points, the better "
            f"edges leave {found} component(s), and more than {allowed} are needed"
        )


def pieces(problem: Problem, limit: int, removed: Indices, most: int) -> list[Indices]:
    """Split the other points into up to `most` parts that no edge above the limit joins."""
    graph, directed = _better(problem, limit), problem.instance.directed
    # Any order is right. A shuffled one gets through a dense component in few steps.
    rest = np.random.default_rng(0).permutation(np.delete(np.arange(problem.size), removed))

    def reverse(tails: Indices, heads: Indices) -> NDArray[np.bool_]:
        return graph(heads, tails).T

    def either_way(tails: Indices, heads: Indices) -> NDArray[np.bool_]:
        return graph(tails, heads) | reverse(tails, heads)

    if directed and not problem.path and not len(removed):
        for way in graph, reverse:  # a directed tour leads from every point to every other
            reached, others = _reach(way, rest)
            if len(others):
                return [reached, others]
    parts: list[Indices] = []
    while len(rest) and len(parts) + 1 < most:
        reached, rest = _reach(either_way if directed else graph, rest)
        parts.append(reached)
    return [*parts, rest] if len(rest) else parts


def _reach(graph: _Graph, points: Indices) -> tuple[Indices, Indices]:
    """Return those of the points that the first reaches through them, and the others."""
    found, rest = [points[:1]], points[1:]
    waiting = deque(found)
    while waiting and len(rest):
        # Points found together tend to reach the same others, so the batches take turns.
        batch, count = waiting.popleft(), max(1, _CELLS // len(rest))
        reached = graph(batch[:count], rest).any(axis=0)
        if reached.any():
            found.append(rest[reached])
            waiting.appendleft(found[-1])
            rest = rest[~reached]
        if len(batch) > count:
            waiting.append(batch[count:])
    return np.concatenate(found), rest


def _check_counting(problem: Problem, limit: int, proof: Counting) -> None:
    """Each point of S needs two neighbours (one successor), and each of U serves two (one)."""
    instance, graph = problem.instance, _better(problem, limit)
    needy = np.unique(_points(instance, proof.needy, "counting certificate"))
    hubs = np.unique(_points(instance, proof.hubs, "counting certificate"))
    others = np.delete(np.arange(instance.size), hubs)
    degree = 1 if instance.directed else 2
    loose_ends = min(degree, len(needy)) if problem.path else 0
    wanted, offered = degree * len(needy) - loose_ends, degree * len(hubs)
    count = max(1, _CELLS // instance.size)
    for first in range(0, len(needy), count):
        offered += int(graph(needy[first : first + count], others).sum())
        if offered >= wanted:
            break
    if offered >= wanted:
        raise CheckError(
            f"the counting certificate proves nothing: S needs {wanted} edge ends "
            f"and the better edges offer at least {offered}"
        )


def _check_subtour(problem: Problem, limit: int, proof: Subtour) -> None:
    """A tour has two edges at each point and two that leave each cut (one, if directed).

    So its loads add up to `needed` at least. A case has no tour if the loads of the edges that it
    forces, and the positive loads of those that it leaves open, add up to less.
    """
    size, directed, last = problem.size + problem.path, problem.instance.directed, problem.size - 1
    if excess := proof.past_limits(size):
        raise CheckError(f"the subtour certificate is past the limit of {excess}")
    leaves, differ = (np.greater, np.not_equal) if directed else (np.not_equal, np.less)
    for leaf, fixed in _cases(proof, size, directed):
        leaving = _spread(leaf.weights, size)
        entering = _spread(leaf.entering, size) if directed else leaving
        cuts = [(_spread([(v, 1) for v in points], size) > 0, z) for points, z in leaf.cuts]
        if any(type(z) is not int or z <= 0 or s.all() or not s.any() for s, z in cuts):
            raise CheckError("a cut needs a positive weight, and some but not all of the points")
        needed = int(leaving.sum() + entering.sum()) + (2 - directed) * sum(z for _, z in cuts)
        carried, count, points = 0, max(1, _CELLS // size), np.arange(size)
        for first in range(0, size, count):
            tails, start = points[first : first + count, None], 0 if directed else first
            loads = leaving[tails] + entering[start:]
            for inside, z in cuts:
                loads += z * leaves(inside[tails], inside[start:])
            for (tail, head), forced in fixed.items():
                if first <= tail < first + count:
                    carried += int(loads[tail - first, head - start]) * forced
                    loads[tail - first, head - start] = 0
            loaded = np.flatnonzero(loads.max(axis=0) > 0)
            loads, heads = loads[:, loaded], loaded + start
            better = problem.exceeds(np.minimum(tails, last), np.minimum(heads, last), limit)
            better |= (tails > last) | (heads > last)  # the point that closes a path
            carried += int(loads[better & (loads > 0) & differ(tails, heads)].sum())
        if carried >= needed:
            raise CheckError(
                f"the subtour certificate proves nothing: a tour needs a load of {needed}, "
                f"and the better edges can carry {carried}"
            )


def _cases(proof: Subtour, size: int, directed: bool) -> list[tuple[Leaf, _Fixed]]:
    """Return each leaf with the edges that it forces or forbids, if the leaves cover all tours."""
    cases = []
    waiting: list[_Fixed] = [{}]
    for node in proof.nodes:
        if not waiting:
            raise CheckError("the subtour certificate has more nodes than its tree")
        fixed = waiting.pop()
        if isinstance(node, Leaf):
            cases.append((node, fixed))
            continue
        low, high = sorted([node.tail, node.head])
        edge = (node.tail, node.head) if directed else (low, high)
        if edge in fixed or not 0 <= low < high < size:
            raise CheckError("a branch needs an edge that is still open")
        if len(fixed) == limits.CERTIFICATE_DEPTH:
            raise CheckError(f"the subtour certificate is past the limit of depth {len(fixed)}")
        waiting += [fixed | {edge: True}, fixed | {edge: False}]
    if waiting:
        raise CheckError("the subtour certificate leaves a case open")
    return cases


def _spread(pairs: Iterable[tuple[int, int]], size: int) -> NDArray[np.int64]:
    weights = np.zeros(size, np.int64)
    for point, weight in pairs:
        if not (0 <= point < size and type(weight) is int):
            raise CheckError("the subtour certificate needs whole weights on the instance's points")
        weights[point] = weight
    return weights
