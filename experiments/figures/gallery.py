"""The figures of a verification."""

from collections.abc import Sequence
from pathlib import Path

from experiments.figures.ratios import heatmap, ratio_against_factor
from experiments.figures.rings import rings_and_splices
from experiments.figures.tours import plot
from experiments.tables.rows import Row
from solvers import CheckError

_EXAMPLE = 4, 6


def write_figures(rows: Sequence[Row], folder: Path) -> None:
    for suffix in "svg", "pdf":
        heatmap(rows, folder / f"heatmap.{suffix}")
        ratio_against_factor(rows, folder / f"ratio.{suffix}")
        rings_and_splices(folder / f"rings.{suffix}")
        try:
            plot(_EXAMPLE, folder / f"tours.{suffix}")
        except CheckError:  # the claims report a broken tour; an earlier picture must not hide it
            (folder / f"tours.{suffix}").unlink(missing_ok=True)
