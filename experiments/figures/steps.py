"""How close an order comes back to a point, within some steps."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np

from experiments.constructed_tours import Construction
from experiments.figures import style
from solvers import CheckError, Lattice, Result, score
from solvers.exact.single import to_number

_STEPS = range(1, 13)
_LOOKS = ("black", "o"), (style.BLUE, "s"), (style.VERMILION, "^")


def distance_by_steps(results: Sequence[Result], out: Path) -> None:
    """Draw Weave beside two tours that were found on one grid, each under its window."""
    if not results:
        raise CheckError("no tour was found under a window")
    grid = results[0].instance
    assert isinstance(grid, Lattice)
    tours = {"Weave": Construction.of(grid.shape, "weave").tour}
    tours |= {f"window {result.window}": np.array(result.tour) for result in results}
    with style.drawing(out, style.COLUMN, 2.4) as figure:
        axes = figure.subplots()
        for (name, tour), (colour, marker) in zip(tours.items(), _LOOKS, strict=False):
            distances = [to_number(score(grid, tour, window=q), root=True) for q in _STEPS]
            axes.plot(_STEPS, distances, color=colour, marker=marker, markersize=3, label=name)
        axes.set(xlabel="within so many steps", ylabel="least distance", xticks=_STEPS)
        axes.set_ylim(bottom=0)
        axes.grid(linewidth=0.3)
        figure.legend(
            loc="outside lower center", ncols=len(tours), columnspacing=0.8, handlelength=1.5
        )
