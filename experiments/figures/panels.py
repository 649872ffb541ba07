"""One tour: numbered step by step while that can be read, and beyond it coloured in its order."""

import textwrap
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.patheffects import withStroke
from matplotlib.ticker import MaxNLocator

from experiments.figures import style
from experiments.figures.certificates import Reason, reason
from experiments.figures.places import Places
from solvers import Lattice, Result
from solvers.checker.tours import worst_score
from solvers.instances.base import Indices
from solvers.questions.problem import Problem
from solvers.questions.proofs import Crowd

_MOST_NUMBERED, _MOST_EDGES = 200, 64  # beyond these, numbers and edges hide each other
_MOST_MARKERS = 5_000  # beyond this, points are stored as pixels
_MOST_RIMS = 1_000  # beyond this, the rims of marked points would hide their colour
_DISC = 12.0  # the largest diameter around a number, in points
_LEAST_FONT = 5.0  # in points
_RING = 5.0  # the diameter around a coloured point that is marked
_NOTE_LINE = 48  # characters


def draw_tour(axes: Axes, result: Result, places: Places) -> None:
    tour, xy, spacing = np.array(result.tour), places.xy, places.spacing
    if len(tour) <= _MOST_EDGES:
        segments = xy[np.column_stack(result.steps(tour))]
        axes.add_collection(
            LineCollection(list(segments), colors=style.GREY, linewidths=0.4, zorder=1)
        )
    disc = min(_DISC, 0.94 * spacing)  # so that neighbours do not touch
    is_numbered = len(tour) <= _MOST_NUMBERED and _font_size(len(tour), disc) >= _LEAST_FONT
    worst_pair, ties = _worst_pairs(result.problem, tour)
    axes.plot(*xy[worst_pair].T, color=style.VERMILION, linewidth=1, zorder=2)

    # A crowd can be half of all points. Marks on them would hide the colours, which are the tour.
    has_crowd = isinstance(result.certificate, Crowd)
    is_outlined = has_crowd and not is_numbered and result.instance.positions() is not None
    why = reason(result, "outlined" if is_outlined else "pale blue")
    worst = "closest pair" if result.has_window else result.objective.worst_edge
    notes = [f"Orange: one of the {ties:,} {worst}s." if ties > 1 else f"Orange: the {worst}."]
    if is_numbered:
        _number(axes, tour, places, disc, why)
    else:
        disc = _RING
        _colour(axes, tour, places, None if has_crowd else why)
    if why and has_crowd and not is_numbered:
        (_outline if is_outlined else _underlay)(axes, xy[why.stranded])
    if result.has_window:  # the pair is no step of the tour
        x, y = xy[worst_pair].T
        axes.scatter(x, y, disc**2, facecolors="none", edgecolors=style.VERMILION, zorder=4.5)
    if result.path:
        _mark_ends(axes, xy[tour[0]], xy[tour[-1]], disc)
        notes.append("Triangle: the start. Diamond: the end.")
    if why:
        such = "such " if result.problem.closing.has_fixed_ends else ""
        kind = "path" if result.path else "tour"
        claim = "is better" if result.proof else f"beats {result.bound:.6g}"
        notes.append(f"No {such}{kind} {claim}: {why.sentence}.")
    if isinstance(lattice := result.instance, Lattice) and not lattice.has_unit_pitch:
        notes.append(f"Pitch {', '.join(f'{float(step):.6g}' for step in lattice.pitch)}.")
    axes.set_xlabel(textwrap.fill(" ".join(notes), _NOTE_LINE), fontsize=7)


def _worst_pairs(problem: Problem, tour: Indices) -> tuple[Indices, int]:
    """Return the first pair of points that has a tour's value, and how many have it."""
    value = worst_score(problem, tour)
    found = []
    for lag in problem.lags(len(tour)):
        tails, heads = problem.steps(tour, lag)
        pairs = np.column_stack([tails, heads])[~problem.exceeds(tails, heads, value)]
        is_halfway_round = 2 * lag == len(tour) and not problem.path  # each pair came twice
        found.append(pairs[: len(pairs) // 2] if is_halfway_round else pairs)
    pairs = np.concatenate(found)
    return pairs[0], len(pairs)


def _mark_ends(axes: Axes, start: np.ndarray, end: np.ndarray, disc: float) -> None:
    """Draw shapes around the two discs, with a white rim that shows on any colour."""
    triangle, diamond = (3, 0, 0), (4, 0, 0)  # matplotlib's regular polygons, by their corners
    for place, shape, size in (start, triangle, 2.0), (end, diamond, 1.5):
        axes.plot(
            *place,
            marker=shape,
            markersize=disc * size,
            markerfacecolor="none",
            markeredgecolor="black",
            markeredgewidth=0.9,
            path_effects=[withStroke(linewidth=2, foreground="white")],
            clip_on=False,
            zorder=2.5,
        )


def _font_size(steps: int, disc: float) -> float:
    """Return the size at which the number of the last step fits a disc."""
    return disc * (0.65 if steps < 100 else 0.54)


def _number(axes: Axes, tour: np.ndarray, places: Places, disc: float, why: Reason | None) -> None:
    xy = places.xy
    axes.scatter(
        xy[:, 0], xy[:, 1], s=disc**2, c="white", edgecolors=style.GREY, linewidths=0.4, zorder=3
    )
    # This font comes with matplotlib, and has narrower digits than its default.
    font: dict[str, Any] = {"family": "STIXGeneral", "size": _font_size(len(tour), disc)}
    for step, (x, y) in enumerate(xy[tour], 1):
        axes.text(x, y, str(step), **font, ha="center", va="center_baseline", zorder=5)
    if why:
        _mark(axes, places, why, disc)


def _colour(axes: Axes, tour: np.ndarray, places: Places, why: Reason | None) -> None:
    many, diameter = len(tour) > _MOST_MARKERS, float(np.clip(places.spacing * 0.75, 0.4, 6))
    points = axes.scatter(
        places.xy[:, 0],
        places.xy[:, 1],
        c=np.argsort(tour) + 1,
        s=(diameter * (1.5 if many else 1)) ** 2,
        marker="s" if many else "o",
        cmap=style.SEQUENCE,
        linewidths=0,
        zorder=1.5,
        rasterized=many,
    )
    bar = axes.figure.colorbar(points, label="step of the tour", aspect=30 * places.shape)
    bar.locator = MaxNLocator(4, integer=True)
    if why:
        _mark(axes, places, why, _RING if len(why.stranded) < 30 else max(1.5, diameter))


def _mark(axes: Axes, places: Places, why: Reason, diameter: float) -> None:
    for points, marker, face, edge in (
        (why.stranded, "o", style.SKY, style.BLUE),
        (why.hubs, "s", "none", "black"),
    ):
        is_a_patch = face != "none" and len(points) > _MOST_RIMS
        axes.scatter(
            places.xy[points, 0],
            places.xy[points, 1],
            s=(diameter * (1.1 if marker == "s" else 1)) ** 2,
            marker=marker,
            facecolors=face,
            edgecolors=edge,
            linewidths=0 if is_a_patch else min(0.9, diameter / 6),
            zorder=4,
            rasterized=len(points) > _MOST_MARKERS,
        )


def _outline(axes: Axes, crowd: np.ndarray) -> None:
    """Draw the convex hull, through the outermost point in each of many directions."""
    angles = np.linspace(0, 2 * np.pi, 181)
    hull = crowd[[np.argmax(crowd @ [np.cos(angle), np.sin(angle)]) for angle in angles]]
    rim = withStroke(linewidth=1.8, foreground="white")
    axes.plot(*hull.T, color="black", linewidth=0.8, path_effects=[rim], zorder=1.8)


def _underlay(axes: Axes, crowd: np.ndarray) -> None:
    """Where the places on the page mean nothing, each point gets a halo."""
    axes.scatter(
        crowd[:, 0], crowd[:, 1], s=(2 * _RING) ** 2, color=style.SKY, linewidths=0, zorder=1.2
    )
