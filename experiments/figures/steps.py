"""How close an order comes back to a point, within some steps."""

from pathlib import Path

from experiments.constructed_tours import Construction
from experiments.figures import style
from solvers import Lattice, score
from solvers.exact.single import to_number

_GRID = 40, 60
_WINDOWS = 3, 8
_STEPS = range(1, 13)
_LOOKS = ("black", "o"), (style.BLUE, "s"), (style.VERMILION, "^")


def distance_by_steps(out: Path) -> None:
    """Draw Weave beside the best strides of one grid, each for its window."""
    grid = Lattice(_GRID)
    tours = {"Weave": Construction.of(_GRID, "weave").tour}
    tours |= {f"window {q}": Construction.of(_GRID, "stride", window=q).tour for q in _WINDOWS}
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
