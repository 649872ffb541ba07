"""Tours, drawn as edges and as a colour for each point's place in the order."""

from collections.abc import Sequence

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PathCollection
from matplotlib.ticker import MaxNLocator
from numpy.typing import NDArray

from experiments.constructions import constructed_result
from experiments.figures import style
from solvers import InputError, Instance, Lattice, Result, check
from solvers.checker import edge_weights
from solvers.formats.files import FilePath
from solvers.result import Counting, Objective, Separator

MAX_POINTS = 10**6
_MOST_EDGES = 150  # beyond this, the edges hide each other and colour alone shows the order
_MOST_MARKERS = 5_000  # beyond this, points are stored as pixels
_WIDTH = 7.0
_LONGEST_NAME = 40


def plot(subject: tuple[int, int] | Result, out: FilePath) -> None:
    """Draw a result, or for (m, n) Weave beside the optimal tour, as SVG, PDF or PNG."""
    style.require_figure_file(out)
    instance = subject.instance if isinstance(subject, Result) else Lattice(subject)
    if instance.size > MAX_POINTS:
        raise InputError(f"{instance.size:,} points are past a figure's limit of {MAX_POINTS:,}")
    if isinstance(subject, Result):
        check(subject)
        titled = {instance.name[:_LONGEST_NAME] + (", open path" if subject.path else ""): subject}
    else:
        titled = {
            "Weave": constructed_result(*subject, method="weave"),
            "Optimal tour": constructed_result(*subject),
        }
    # Beside the optimal tour, Weave without a proof is known to fall short.
    unproved = "not proved optimal" if isinstance(subject, Result) else "suboptimal"
    _draw({f"{name}\n{_verdict(r, unproved)}": r for name, r in titled.items()}, out)


def _draw(titled: dict[str, Result], out: FilePath) -> None:
    xy = _project(next(iter(titled.values())).instance)
    views = 2 if len(xy) <= _MOST_EDGES else 1
    across = min(2, views * len(titled))
    down = views * len(titled) // across
    spans = np.ptp(xy, axis=0)
    aspect = float(spans[1] / spans[0]) if spans.all() else 0.0
    shape = min(max(aspect, 0.3), 1.3)
    panel = (_WIDTH - 1.5) / across if across > 1 else (_WIDTH - 1.5) / max(1, shape)
    size = float(np.clip(0.45 * (72 * panel) ** 2 * shape / len(xy), 0.1, 45))
    with style.drawing(out, _WIDTH, down * (panel * shape + 0.5) + 0.6) as figure:
        panels = figure.subplots(down, across, squeeze=False)
        legend: dict[str, Artist] = {}
        for axes, (title, result) in zip(
            panels.T.reshape(len(titled), views), titled.items(), strict=True
        ):
            if views == 2:
                _edges(axes[0], result, xy, size)
            colours = _order(axes[-1], result, xy, size)
            _worst_edges(axes[0], result, xy, every=views == 2)
            _certificate(axes[0], result, xy, size)
            axes[0].set_title(title)
            handles, labels = axes[0].get_legend_handles_labels()
            legend |= dict(zip(labels, handles, strict=True))
            for each in axes:
                _frame(each, result.instance, to_scale=aspect == shape, shape=shape)
        bar = figure.colorbar(colours, ax=panels[-1], label="step of the tour", aspect=15)
        bar.locator = MaxNLocator(5, integer=True)
        figure.legend(legend.values(), list(legend), loc="outside lower center", ncols=len(legend))


def _project(instance: Instance) -> NDArray[np.float64]:
    """Return places on the page: depth runs obliquely, and mere weights go on a circle."""
    positions = instance.positions()
    if positions is None:
        angles = 2 * np.pi * np.arange(instance.size) / instance.size
        return np.column_stack([np.sin(angles), np.cos(angles)])
    if positions.shape[1] == 3:
        return np.asarray(positions[:, :2] + positions[:, 2:] * np.array([0.29, 0.19]))
    return positions


def _worst(result: Result) -> str:
    return "shortest edge" if result.objective is Objective.SCATTER else "longest edge"


def _verdict(result: Result, unproved: str) -> str:
    value = f"{result.value:.6g}"
    if result.instance.squared and result.exact_value.denominator == 1 and result.value < 10**4:
        value = value if result.value == int(result.value) else f"√{result.exact_value} ≈ {value}"
    return f"{_worst(result)} {value} ({'optimal' if result.proof else unproved})"


def _segments(result: Result, xy: NDArray[np.float64]) -> NDArray[np.float64]:
    stops = xy[np.array(result.tour)]
    segments = np.stack([stops, np.roll(stops, -1, axis=0)], axis=1)
    return segments[:-1] if result.path else segments


def _edges(axes: Axes, result: Result, xy: NDArray[np.float64], size: float) -> None:
    lines = LineCollection(list(_segments(result, xy)), colors=style.GREY, linewidths=0.6, zorder=1)
    axes.add_collection(lines)
    axes.scatter(xy[:, 0], xy[:, 1], s=size / 4, c="black", linewidths=0, zorder=3)


def _worst_edges(axes: Axes, result: Result, xy: NDArray[np.float64], *, every: bool) -> None:
    scores = result.objective.sign * edge_weights(result.instance, result.tour, result.path)
    worst = _segments(result, xy)[scores == scores.min()][: None if every else 1]
    label = _worst(result) if every else f"one {_worst(result)}"
    axes.add_collection(
        LineCollection(list(worst), colors=style.VERMILION, linewidths=1.5, label=label, zorder=5)
    )


def _order(axes: Axes, result: Result, xy: NDArray[np.float64], size: float) -> PathCollection:
    many = len(xy) > _MOST_MARKERS
    return axes.scatter(
        xy[:, 0],
        xy[:, 1],
        c=np.argsort(result.tour) + 1,
        s=size * (2.5 if many else 1),
        marker="s" if many else "o",
        cmap=style.SEQUENCE,
        linewidths=0,
        rasterized=many,
    )


def _certificate(axes: Axes, result: Result, xy: NDArray[np.float64], size: float) -> None:
    marks: list[tuple[str, Sequence[int], str, str]] = []
    if isinstance(result.proof, Separator):
        marks = [("separator", result.proof.points, "s", style.BLUE)]
        if not result.proof.points:
            axes.plot([], [], " ", label="the separator is empty")
    elif isinstance(result.proof, Counting):
        marks = [
            ("counting certificate: S", result.proof.needy, "^", "black"),
            ("counting certificate: U", result.proof.hubs, "s", style.BLUE),
        ]
    for label, points, marker, colour in marks:
        if points:
            x, y = xy[np.array(points)].T
            axes.scatter(
                x,
                y,
                s=max(1.6 * size, 30 if len(points) < 30 else 6),
                marker=marker,
                facecolors="none",
                edgecolors=colour,
                linewidths=1.2 if len(points) < 30 else 0.4,
                label=label,
                zorder=4,
            )


def _frame(axes: Axes, instance: Instance, *, to_scale: bool, shape: float) -> None:
    """Very flat or tall instances are stretched; their axes show by how much."""
    axes.margins(0.07)
    if to_scale:
        axes.set_aspect("equal")
    else:
        axes.set_box_aspect(shape)
    if isinstance(instance, Lattice):
        axes.invert_yaxis()  # row 1 on top
        for axis in axes.xaxis, axes.yaxis:
            axis.set_major_locator(MaxNLocator(6, integer=instance.has_unit_pitch, min_n_ticks=1))
    elif instance.positions() is None:
        axes.set_axis_off()
    else:
        axes.locator_params(nbins=5)
