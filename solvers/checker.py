"""Re-derive a result from its instance in integers, with no search and no formula.

A certificate speaks about the graph of the edges strictly better than the tour's worst edge, and
shows that this graph holds no tour. docs/solver.md says why each condition suffices.
"""

from collections import deque
from collections.abc import Callable, Sequence
from fractions import Fraction

import numpy as np
from numpy.typing import NDArray

from solvers.errors import CheckError
from solvers.instances.base import Indices, Instance, Weights
from solvers.result import Counting, Objective, Result, Separator, SolverProof

_Graph = Callable[[Indices, Indices], NDArray[np.bool_]]
"""Maps tails and heads to a table that says which tail has an edge to which head."""

_CELLS = 1 << 18  # pairs looked at in one step, which bounds the memory


def check(result: Result) -> str:
    """Return what the result establishes, in one sentence, or raise CheckError with the cause."""
    instance, proof, sign = result.instance, result.proof, result.objective.sign
    worst = worst_weight(instance, result.tour, result.objective, result.path)
    value = instance.measure(worst)
    if value != result.exact_value:
        stated, found = instance.show(result.exact_value), instance.show(value)
        raise CheckError(f"the stated value is {stated}, but the tour's value is {found}")
    if sign * result.exact_bound < sign * value:
        raise CheckError("the tour is better than the stated bound")
    if proof is None:
        return "tour valid; not proved optimal, and the bound is the solver's word"
    if result.exact_bound != value:
        raise CheckError("the result is called optimal, but its bound is not its value")
    if isinstance(proof, SolverProof):
        return f"tour valid; optimality rests on the solver {proof.by}"

    def better(tails: Indices, heads: Indices) -> NDArray[np.bool_]:
        weights = instance.weights(tails[:, None], heads)
        beats = weights > worst if result.objective is Objective.SCATTER else weights < worst
        return np.asarray(beats & (tails[:, None] != heads))

    if isinstance(proof, Separator):
        _check_separator(instance, better, proof, result.path)
    else:
        _check_counting(instance, better, proof, result.path)
    return f"optimal: proved by a {proof.kind} certificate"


def score(
    instance: Instance,
    tour: Sequence[int] | Indices,
    *,
    objective: str = "scatter",
    path: bool = False,
) -> Fraction:
    """Return the exact value of a tour (indices from 0), squared if `instance.squared`."""
    return instance.measure(worst_weight(instance, tour, Objective(objective), path))


def worst_weight(
    instance: Instance, tour: Sequence[int] | Indices, objective: Objective, path: bool
) -> int:
    """Return the weight of a tour's worst edge, once it is seen to visit each point once."""
    weights = edge_weights(instance, tour, path)
    return int(weights.min() if objective is Objective.SCATTER else weights.max())


def edge_weights(instance: Instance, tour: Sequence[int] | Indices, path: bool) -> Weights:
    """Return the weight of every step of a tour, or name a repeated and a missing point."""
    points = _points(instance, tour, "tour")
    visits = np.bincount(points, minlength=instance.size)
    faults = [
        f"{fault} point {instance.labels([int(where.argmax())])[0]}"
        for fault, where in (("repeats", visits > 1), ("misses", visits == 0))
        if where.any()
    ]
    if faults:
        raise CheckError(f"the tour {' and '.join(faults)}")
    weights = instance.weights(points, np.roll(points, -1))
    return weights[:-1] if path else weights


def _points(instance: Instance, points: Sequence[int] | Indices, what: str) -> Indices:
    array = np.asarray(points)
    if len(array) and not (
        array.ndim == 1
        and array.dtype.kind in "iu"
        and 0 <= array.min() <= array.max() < instance.size
    ):
        raise CheckError(f"the {what} holds something other than indices 0 to {instance.size - 1}")
    return array.astype(np.intp)


def _check_separator(instance: Instance, graph: _Graph, proof: Separator, path: bool) -> None:
    """Removing x points cuts a tour into at most max(1, x) pieces, and a path into x + 1."""
    removed = np.unique(_points(instance, proof.points, "separator"))
    allowed = len(removed) + 1 if path else max(1, len(removed))
    # Any order is right. A shuffled one gets through a dense component in few steps.
    rest = np.random.default_rng(0).permutation(np.delete(np.arange(instance.size), removed))

    def reverse(tails: Indices, heads: Indices) -> NDArray[np.bool_]:
        return graph(heads, tails).T

    def either_way(tails: Indices, heads: Indices) -> NDArray[np.bool_]:
        return graph(tails, heads) | reverse(tails, heads)

    closed_and_whole = instance.directed and not path and not len(removed)
    if closed_and_whole and any(len(_unreached(way, rest)) for way in (graph, reverse)):
        return  # a directed tour leads from every point to every other
    for components in range(allowed):
        rest = _unreached(either_way if instance.directed else graph, rest)
        if not len(rest):
            raise CheckError(
                f"the separator proves nothing: without its {len(removed)} points, the better "
                f"edges leave {components + 1} component(s), and more than {allowed} are needed"
            )


def _unreached(graph: _Graph, points: Indices) -> Indices:
    """Return those of the points that the first cannot reach through them."""
    waiting, rest = deque([points[:1]]), points[1:]
    while waiting and len(rest):
        # Points found together tend to reach the same others, so the batches take turns.
        batch, count = waiting.popleft(), max(1, _CELLS // len(rest))
        reached = graph(batch[:count], rest).any(axis=0)
        if reached.any():
            waiting.appendleft(rest[reached])
            rest = rest[~reached]
        if len(batch) > count:
            waiting.append(batch[count:])
    return rest


def _check_counting(instance: Instance, graph: _Graph, proof: Counting, path: bool) -> None:
    """Each point of S needs two neighbours (one successor), and each of U serves two (one)."""
    needy = np.unique(_points(instance, proof.needy, "counting certificate"))
    hubs = np.unique(_points(instance, proof.hubs, "counting certificate"))
    others = np.delete(np.arange(instance.size), hubs)
    degree = 1 if instance.directed else 2
    loose_ends = min(degree, len(needy)) if path else 0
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
