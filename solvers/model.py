"""For `experiments`: problems, proofs, and what the checker sees in them. No search code."""

from solvers.checker import edge_scores, pieces, value_of, worst_score
from solvers.instances.base import Indices
from solvers.problem import Objective, Problem
from solvers.result import Counting, Separator, Status, Subtour

__all__ = [
    "Counting",
    "Indices",
    "Objective",
    "Problem",
    "Separator",
    "Status",
    "Subtour",
    "edge_scores",
    "pieces",
    "value_of",
    "worst_score",
]
