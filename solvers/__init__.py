"""What search finds: instances, their files, exact solvers and the checker.

Nothing here knows of the paper or of a formula, which is what makes an answer a check on them.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from solvers.checker import check, score
from solvers.errors import CheckError, InputError, SolverError
from solvers.formats.loading import load_instance
from solvers.formats.result_json import load_result, save_result
from solvers.instances.base import Instance
from solvers.instances.euclidean import Lattice, Points
from solvers.instances.matrix import Matrix, from_networkx
from solvers.result import Result, SolverProof

if TYPE_CHECKING:
    from solvers.search.backend import Backend
    from solvers.solving import solve

__all__ = [
    "Backend",
    "CheckError",
    "InputError",
    "Instance",
    "Lattice",
    "Matrix",
    "Points",
    "Result",
    "SolverError",
    "SolverProof",
    "check",
    "from_networkx",
    "load_instance",
    "load_result",
    "save_result",
    "score",
    "solve",
]

_SEARCH = {"Backend": "solvers.search.backend", "solve": "solvers.solving"}


def __getattr__(name: str) -> Any:
    """Load search code on first use, so that checking a result runs none of it."""
    if name not in _SEARCH:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(_SEARCH[name]), name)
