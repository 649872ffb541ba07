"""The referee: sweeps, claims, tables, figures, benchmarks and the command line."""

from typing import TYPE_CHECKING

from solvers.lazy import lazy_exports

if TYPE_CHECKING:
    from experiments.constructions import constructed_result
    from experiments.figures.tours import plot
    from experiments.reporting import compile_report
    from experiments.sweeps.run import sweep
    from experiments.verification import verify

__all__ = ["compile_report", "constructed_result", "plot", "sweep", "verify"]

if not TYPE_CHECKING:
    # Loaded on first use: few commands need pandas or matplotlib.
    __getattr__, __dir__ = lazy_exports(
        __name__,
        {
            "constructions": ["constructed_result"],
            "figures.tours": ["plot"],
            "reporting": ["compile_report"],
            "sweeps.run": ["sweep"],
            "verification": ["verify"],
        },
    )
