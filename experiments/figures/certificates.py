"""Why no tour beats a bound, in terms that a picture can show."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from solvers import Result
from solvers.checker.better_edges import BetterEdges
from solvers.checker.separator import pieces, removed_by
from solvers.instances.base import Indices
from solvers.questions.proofs import (
    Counting,
    Crowd,
    Separator,
    SolverProof,
    Subtour,
    Triangle,
    unknown_kind,
)
from solvers.questions.question import Objective


@dataclass(frozen=True)
class Reason:
    """The `stranded` points have too few better edges, have them only to the `hubs`, or crowd."""

    stranded: Indices
    hubs: Indices
    sentence: str


def reason(result: Result, crowd_is: str = "pale blue") -> Reason | None:
    better = "longer" if result.objective is Objective.SCATTER else "shorter"
    # Under a window, the bound is mostly all that is proved, so its reason is shown too.
    match proof := result.certificate if result.has_window else result.proof:
        case Separator():
            return _by_separator(result, proof, better)
        case Counting():
            needy, hubs = _with_a_place(proof.needy, result), _with_a_place(proof.hubs, result)
            even_so = ", even with all that the squares can take" if len(hubs) else ""
            return Reason(needy, hubs, f"the pale blue points have too few {better} edges{even_so}")
        case Subtour() | Triangle():
            nobody = np.empty(0, np.intp)
            return Reason(nobody, nobody, f"a {proof.kind} certificate refutes the {better} edges")
        case Crowd():
            sentence = (
                f"the {len(proof.points):,} {crowd_is} points are no farther apart than that, "
                f"and too many to be kept over {result.window} steps apart"
            )
            return Reason(np.array(proof.points, np.intp), np.empty(0, np.intp), sentence)
        case SolverProof() | None:
            return None
    unknown_kind(proof)


def _with_a_place(points: Sequence[int] | Indices, result: Result) -> Indices:
    """Leave out the points that close a path."""
    return np.array([point for point in points if point < result.instance.size], np.intp)


def _by_separator(result: Result, proof: Separator, better: str) -> Reason:
    problem = result.problem
    better_edges = BetterEdges(problem, problem.score_at_most(result.exact_bound))
    separator = removed_by(proof, better_edges)
    parts = pieces(better_edges, separator, most=len(separator) + 2)
    parts.sort(key=len)
    # All but one part need the separator to get anywhere.
    stranded = _with_a_place(np.concatenate(parts[: max(1, len(separator))]), result)
    removed = _with_a_place(separator, result)
    one = len(stranded) == 1
    who = "the pale blue point" if one else "the pale blue points"
    if problem.instance.directed and not len(separator):
        sentence = f"{better} edges do not lead both to and from {who}"
    elif not len(removed):
        sentence = f"no {better} edge joins {who} to the rest"
    elif len(removed) == 1:
        sentence = f"{better} edges join {who} to the rest only through the square"
    else:
        sentence = f"{better} edges from {who} use up the squares, and the rest is cut off"
    return Reason(stranded, removed, sentence)
