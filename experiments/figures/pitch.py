"""What Weave loses as rows and columns move to unequal spacings."""

from fractions import Fraction
from functools import cache
from math import sqrt
from pathlib import Path

from experiments.constructed_tours import Construction
from experiments.figures import style

_CURVES = {
    (12, 12): (style.BLUE, "solid"),
    (11, 12): (style.VERMILION, "dashed"),
    (12, 13): ("black", "dotted"),
    (6, 20): (style.GREY, "dashdot"),
}
_OCTAVES, _STEPS = 4, 12


def loss_by_pitch(out: Path) -> None:
    powers = range(-_OCTAVES * _STEPS, _OCTAVES * _STEPS + 1)
    aspects = [Fraction(round(4096 * 2 ** (power / _STEPS)), 4096) for power in powers]
    with style.drawing(out, style.COLUMN, 2.5) as figure:
        axes = figure.subplots()
        for (m, n), (colour, dashes) in _CURVES.items():
            ratios = [_ratio(m, n, aspect) for aspect in aspects]
            label = f"{m}×{n}"
            axes.plot(list(map(float, aspects)), ratios, color=colour, ls=dashes, label=label)
        axes.set_xscale("log", base=2)
        ticks = [Fraction(2) ** power for power in range(-_OCTAVES, _OCTAVES + 1)]
        axes.set_xticks(list(map(float, ticks)), list(map(str, ticks)))
        axes.set(xlabel="spacing of the columns / spacing of the rows", ylabel="Weave / OPT")
        axes.grid(linewidth=0.3)
        figure.legend(loc="outside lower center", ncols=2)


@cache
def _ratio(m: int, n: int, aspect: Fraction) -> float:
    weave = Construction.of((m, n), "weave", (1, aspect))
    return sqrt(weave.value / weave.bound)
