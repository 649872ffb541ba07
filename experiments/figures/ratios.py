"""How far Weave is from the optimum, over many grids."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np
from matplotlib.colors import ListedColormap
from matplotlib.patches import Patch
from matplotlib.ticker import MaxNLocator

import weave
from experiments.claims.evidence import MEASURED_SIDE
from experiments.figures import style
from experiments.tables.gaps import Gap

_ROWS = 3, 4, 7, 12


def heatmap(gaps: Sequence[Gap], out: Path) -> None:
    side = max(gap.lattice.shape[1] for gap in gaps)
    ratios, optimal = np.full((2, side, side), np.nan)
    with style.drawing(out, 5.5, 4.5) as figure:
        axes = figure.subplots()
        for gap in gaps:
            m, n = gap.lattice.shape
            if gap.ratio is None:
                axes.text(n, m, "?", ha="center", va="center")
            else:
                (optimal if gap.weave == gap.optimum else ratios)[m - 1, n - 1] = gap.ratio
        borders = np.arange(side + 1) + 0.5
        axes.pcolormesh(borders, borders, optimal, cmap=ListedColormap([style.PALE]))
        cells = axes.pcolormesh(borders, borders, ratios, cmap=style.SEQUENCE, vmax=1)
        axes.legend(handles=[Patch(color=style.PALE, label="Weave is optimal")], loc="lower left")
        axes.set(xlabel="columns n", ylabel="rows m", aspect="equal")
        axes.invert_yaxis()
        for axis in axes.xaxis, axes.yaxis:
            axis.set_major_locator(MaxNLocator(12, integer=True))
        unproved = " (? = not proved)" if any(gap.ratio is None for gap in gaps) else ""
        figure.colorbar(cells, label=f"Weave / optimum{unproved}")


def ratio_against_factor(gaps: Sequence[Gap], out: Path) -> None:
    with style.drawing(out, 7, 4.6) as figure:
        panels = figure.subplots(2, 2, sharex=True)
        for m, axes in zip(_ROWS, panels.flat, strict=True):
            columns = range(m + m % 2, MEASURED_SIDE + 1, 2)
            ratios = [weave.weave_squared(m, n) / weave.optimum_squared(m, n) for n in columns]
            factors = [float(weave.paper_factor_squared(m, n)) for n in columns]
            solved = {
                gap.lattice.shape[1]: float(gap.ratio)
                for gap in gaps
                if gap.lattice.shape[0] == m and gap.lattice.shape[1] in columns and gap.ratio
            }
            axes.plot(columns, np.sqrt(ratios), color=style.BLUE, label="ratio by the closed form")
            axes.plot(
                columns, np.sqrt(factors), "--", color=style.VERMILION, label="paper's factor"
            )
            axes.plot(
                list(solved), list(solved.values()), "k.", markersize=5, label="ratio by search"
            )
            axes.set_title(f"m = {m}")
            axes.grid(linewidth=0.3)
        for axes in panels[-1]:
            axes.set_xlabel("columns n (even)")
        for axes in panels[:, 0]:
            axes.set_ylabel("Weave / optimum")
        figure.legend(*axes.get_legend_handles_labels(), loc="outside lower center", ncols=3)
