"""The referee: sweeps, claims, tables, figures, benchmarks and the command line."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from experiments.constructions import constructed_result
    from experiments.figures.tours import plot
    from experiments.reporting import compile_report
    from experiments.sweeps.run import sweep
    from experiments.verification import verify

__all__ = ["compile_report", "constructed_result", "plot", "sweep", "verify"]

_HOMES = {
    "compile_report": "reporting",
    "constructed_result": "constructions",
    "plot": "figures.tours",
    "sweep": "sweeps.run",
    "verify": "verification",
}


def __getattr__(name: str) -> Any:
    """Load pandas and matplotlib only for the functions that use them."""
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)
