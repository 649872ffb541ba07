"""The picture for docs/theorem.md: rings before and after they are spliced."""

from pathlib import Path

from matplotlib.axes import Axes
from matplotlib.collections import LineCollection

import weave
from experiments.figures import style

_M, _N = 4, 6
_Edge = frozenset[tuple[int, int]]


def rings_and_splices(out: Path) -> None:
    k, s = _N // 2, _M // 2
    rings = [
        {frozenset({(c, r), (c + k, (r + s + i) % _M)}) for r in range(_M) for i in (0, 1)}
        for c in range(k)
    ]
    stops = [(column - 1, row - 1) for row, column in weave.optimal_tour(_M, _N).tolist()]
    tour = {frozenset({a, b}) for a, b in zip(stops, stops[1:] + stops[:1], strict=True)}
    in_rings = set().union(*rings)

    with style.drawing(out, style.PAGE, 2.6) as figure:
        panels = figure.subplot_mosaic("012;abl")
        key = panels.pop("l")
        for c, ring in enumerate(rings):
            _lines(panels[str(c)], ring & tour, style.BLUE, 0.6, "solid", "ring edge")
            _lines(panels[str(c)], ring - tour, "black", 1, "dotted", "removed by a splice")
            panels[str(c)].set_title(f"ring {c}")
        _lines(panels["a"], in_rings - tour, "black", 1, "dotted", "removed by a splice")
        _lines(panels["b"], in_rings & tour, style.BLUE, 0.4, "solid", "ring edge")
        for name, title in ("a", "the splices"), ("b", "the tour"):
            _lines(
                panels[name], tour - in_rings, style.VERMILION, 1.2, "solid", "added by a splice"
            )
            panels[name].set_title(title)
        for axes in panels.values():
            axes.scatter([x for x, _ in stops], [y for _, y in stops], s=3, c="black", zorder=3)
            axes.set(xticks=range(_N), yticks=range(_M), aspect="equal")
            axes.margins(0.08)
            axes.invert_yaxis()
        handles = [panels["b"].collections[0], *panels["a"].collections[:2]]
        key.legend(handles=handles, loc="center")
        key.set_axis_off()


def _lines(
    axes: Axes, edges: set[_Edge], colour: str, width: float, dashes: str, label: str
) -> None:
    segments = sorted(map(sorted, edges))
    axes.add_collection(
        LineCollection(segments, colors=colour, linewidths=width, linestyles=dashes, label=label)
    )
