"""The workbench's packages have common names, which a user's own files may have too."""

from importlib.machinery import ModuleSpec
from importlib.util import find_spec
from pathlib import Path

PACKAGES = "weave", "solvers", "experiments"
_HOME = Path(__file__).resolve().parents[1]


def stranger(spec: ModuleSpec | None) -> str | None:
    """Return the file that this import would load, if there is one and it is not ours."""
    if spec is None or spec.origin is None:
        return None
    is_ours = Path(spec.origin).resolve() == _HOME / spec.name / "__init__.py"
    return None if is_ours else spec.origin


def require_own_packages() -> None:
    for name in PACKAGES:
        if file := stranger(find_spec(name)):
            raise ImportError(f"{file} hides the workbench's package {name}; rename it")
