"""Why a tour is optimal, in terms that a picture can show."""

from dataclasses import dataclass

import numpy as np

from solvers import Result
from solvers.checker.better_edges import BetterEdges
from solvers.checker.separator import pieces
from solvers.checker.tours import worst_score
from solvers.instances.base import Indices
from solvers.problem import Objective
from solvers.result import Counting, Separator, Subtour


@dataclass(frozen=True)
class Reason:
    """The `stranded` points have too few better edges, or have them only to the `hubs`."""

    stranded: Indices
    hubs: Indices
    sentence: str


def reason(result: Result) -> Reason | None:
    better = "longer" if result.objective is Objective.SCATTER else "shorter"
    proof, problem = result.proof, result.problem
    if isinstance(proof, Counting):
        hubs = ", even with all that the squares can take" * bool(proof.hubs)
        sentence = f"the pale blue points have too few {better} edges{hubs}"
        return Reason(np.array(proof.needy, np.intp), np.array(proof.hubs, np.intp), sentence)
    if isinstance(proof, Subtour):
        nobody = np.empty(0, np.intp)
        return Reason(nobody, nobody, f"a subtour certificate refutes the {better} edges")
    if not isinstance(proof, Separator):
        return None
    removed = np.unique(np.array(proof.points, np.intp))
    better_edges = BetterEdges(problem, worst_score(problem, result.tour))
    parts = pieces(better_edges, removed, most=len(removed) + 2 + result.path)
    parts.sort(key=len)
    # All but one part need the separator to get anywhere.
    stranded = np.concatenate(parts[: max(1, len(removed) + result.path)])
    one = len(stranded) == 1
    who = "the pale blue point" if one else "the pale blue points"
    if problem.instance.directed and not len(removed):
        sentence = f"{better} edges do not lead both to and from {who}"
    elif not len(removed):
        sentence = f"no {better} edge joins {who} to the rest"
    elif len(removed) == 1:
        sentence = f"{better} edges join {who} to the rest only through the square"
    else:
        sentence = f"{better} edges from {who} use up the squares, and the rest is cut off"
    return Reason(stranded, removed, sentence)
