"""The picture for the boxes of docs/theorem.md, drawn from the tour that `weave` builds."""

from collections import Counter
from itertools import pairwise
from pathlib import Path
from typing import Any

from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patches import Patch, Rectangle

import weave
from experiments.figures import style

_CORE, _HALF = 3, 3  # the example is the box 3×6×6
_Place = tuple[int, int]
"""The indices on the two outer axes."""

_Pen = dict[str, Any]
_SPLICE: _Pen = {"color": style.BLUE, "linewidth": 1.2}
_LAST_SPLICE: _Pen = {"color": style.VERMILION, "linewidth": 1.2, "linestyle": "dashed"}
_JOINT: _Pen = {"color": style.VERMILION, "linewidth": 1.6}
_RING: _Pen = {"color": "black", "linewidth": 0.8, "linestyle": "dotted"}


def sheet_and_mirror(out: Path) -> None:
    tour = weave.optimal_tour(_CORE, 2 * _HALF, 2 * _HALF).tolist()
    places = [(column - 1, layer - 1) for _, column, layer in tour]
    edges = list(pairwise([*places, places[0]]))
    with style.drawing(out, style.PAGE, 2.9) as figure:
        box, rings = figure.subplots(1, 2, gridspec_kw={"wspace": 0.15})
        _draw_box(box, edges)
        _draw_rings(rings, edges)
        handles = [
            Patch(facecolor=style.SKY, label="the sheet"),
            Patch(facecolor="white", edgecolor=style.GREY, label="its mirror image"),
            Line2D([], [], label="ring (0, 0)", **_RING),
            Line2D([], [], label="edge between the halves", **_JOINT),
            Line2D([], [], label="splice", **_SPLICE),
            Line2D([], [], label="last splice", **_LAST_SPLICE),
        ]
        figure.legend(handles=handles, loc="outside lower center", ncols=3)


def _is_in_sheet(place: _Place) -> bool:
    return (place[0] < _HALF) == (place[1] < _HALF)


def _ring(place: _Place) -> _Place:
    return place[0] % _HALF, place[1] % _HALF


def _draw_box(axes: Axes, edges: list[tuple[_Place, _Place]]) -> None:
    """Look along the core, so that each dot is one copy of it."""
    for corner, letter in (0, "P"), (_HALF, "Q"):
        axes.add_patch(Rectangle((corner - 0.5,) * 2, _HALF, _HALF, facecolor=style.SKY))
        axes.text(corner + 0.5, corner + 1.5, letter, ha="center", va="center", fontsize=11)
    axes.plot([0, _HALF], [0, _HALF], **_RING)
    for one, other in edges:
        if _is_in_sheet(one) != _is_in_sheet(other):
            axes.plot(*zip(one, other, strict=True), **_JOINT)
    side = range(2 * _HALF)
    axes.scatter(*_dots(side), s=8, c="black", zorder=3)
    _frame(axes, side, "The box, seen along its core", "first outer axis", "second outer axis")


def _draw_rings(axes: Axes, edges: list[tuple[_Place, _Place]]) -> None:
    """A splice has two edges between its rings. The last has lent one to the mirror image."""
    in_sheet = [edge for edge in edges if all(map(_is_in_sheet, edge))]
    between = Counter(tuple(sorted(map(_ring, edge))) for edge in in_sheet)
    for (one, other), count in sorted(between.items()):
        if one != other:
            axes.plot(*zip(one, other, strict=True), **(_SPLICE if count == 2 else _LAST_SPLICE))
    side = range(_HALF)
    axes.scatter(
        *_dots(side), s=110, facecolors=style.SKY, edgecolors="black", linewidths=0.6, zorder=3
    )
    _frame(axes, side, "The sheet's rings, and their splices", "ring i", "row j")


def _dots(side: range) -> tuple[list[int], list[int]]:
    return [x for x in side for _ in side], [*side] * len(side)


def _frame(axes: Axes, side: range, title: str, across: str, down: str) -> None:
    axes.set(xticks=side, yticks=side, aspect="equal", title=title, xlabel=across, ylabel=down)
    axes.set(xlim=(-0.5, len(side) - 0.5), ylim=(len(side) - 0.5, -0.5))
