"""Tours: numbered step by step while that can be read, and beyond it coloured in their order."""

import textwrap
from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.patheffects import withStroke
from matplotlib.ticker import MaxNLocator

from experiments.constructed_tours import Construction, scored_result
from experiments.figures import style
from experiments.figures.certificates import Reason, reason
from experiments.figures.places import Places
from solvers import InputError, Lattice, Result, SolverProof, check
from solvers.checker.tours import worst_score
from solvers.formats.files import FilePath
from solvers.instances.base import Indices
from solvers.questions.problem import Problem
from solvers.questions.question import Question

MAX_POINTS = 10**6
_MOST_NUMBERED, _MOST_EDGES = 200, 64  # beyond these, numbers and edges hide each other
_MOST_MARKERS = 5_000  # beyond this, points are stored as pixels
_MOST_RIMS = 1_000  # beyond this, the rims of marked points would hide their colour
_DISC, _LEAST_DISC = 12.0, 9.0  # the diameter around a number, in points
_RING = 5.0  # the same around a coloured point that is marked
_LINE = 50  # characters


def plot(
    subject: Sequence[int] | Result,
    out: FilePath,
    *,
    pitch: Sequence[Any] | None = None,
    path: bool = False,
    window: int = 1,
) -> None:
    """Draw a result, or for a size such as (m, n) its constructed tours, as SVG, PDF or PNG.

    The constructed tours are measured under the `window`. A result has its own.
    """
    style.require_figure_file(out)
    question = Question.asking("scatter", path, window)
    instance = subject.instance if isinstance(subject, Result) else Lattice(subject, pitch=pitch)
    if instance.size > MAX_POINTS:
        raise InputError(f"{instance.size:,} points are past a figure's limit of {MAX_POINTS:,}")
    if isinstance(subject, Result):
        if question.window not in (1, subject.window):
            raise InputError(f"the result has the window {subject.window}, not {question.window}")
        titled = {_title_of_result(subject): subject}
    else:
        titled = _constructed(Problem.about(instance, question))

    places = Places.of(instance, style.COLUMN - 0.3)
    height = len(titled) * (places.width * places.shape + 0.9) + 0.3
    with style.drawing(out, style.COLUMN, height) as figure:
        panels = figure.subplots(len(titled), squeeze=False)[:, 0]
        for axes, (title, result) in zip(panels, titled.items(), strict=True):
            axes.set_title(title)
            _draw(axes, result, places)
            places.frame(axes)


def _title_of_result(result: Result) -> str:
    check(result)
    name = result.instance.name[: _LINE - 12] + (", open path" if result.path else "")
    if ends := result.problem.ends_in_words:
        name += "\n" + ends[:_LINE]
    return _title(name, result, "optimal" if result.proof else "not proved optimal")


def _constructed(problem: Problem) -> dict[str, Result]:
    """Return the constructed tours of a lattice, as far as they differ, by their titles."""
    lattice = problem.instance
    assert isinstance(lattice, Lattice)
    names = {"weave": "Weave"} if len(lattice.shape) == 2 else {}
    names["optimal"] = f"Optimal {'path' if problem.path else 'tour'}"
    if problem.has_window:
        names["optimal"] += " for the window 1"
    titled: dict[str, Result] = {}
    for method, name in names.items():
        result = Construction.of(lattice.shape, method, lattice.pitch, problem.path).result
        verdict = "optimal" if result.proof else "suboptimal"
        if problem.has_window:  # no formula says how good it is there
            result, verdict = scored_result(problem, result.tour, name), ""
        if all(result.tour != drawn.tour for drawn in titled.values()):
            titled[_title(name, result, verdict)] = result
    return titled


def _title(name: str, result: Result, verdict: str) -> str:
    value = f"{result.value:.6g}"
    if result.instance.squared and result.exact_value.denominator == 1 and result.value < 10**4:
        value = f"√{result.exact_value} {'=' if result.value == int(result.value) else '≈'} {value}"
    if result.has_window:
        title = f"{name}\nleast distance within {result.window} steps:\n{value}"
    else:
        title = f"{name}\n{result.objective.worst_edge} {value}"
    if verdict:
        title += f" ({verdict})"
    if isinstance(result.proof, SolverProof):
        title += f"\non the word of {result.proof.by}"[:_LINE]
    return title


def _draw(axes: Axes, result: Result, places: Places) -> None:
    tour, xy, spacing = np.array(result.tour), places.xy, places.spacing
    if len(tour) <= _MOST_EDGES:
        segments = xy[np.column_stack(result.steps(tour))]
        axes.add_collection(
            LineCollection(list(segments), colors=style.GREY, linewidths=0.4, zorder=1)
        )
    is_numbered = len(tour) <= _MOST_NUMBERED and spacing >= _LEAST_DISC
    worst_pair, ties = _worst_pairs(result.problem, tour)
    axes.plot(*xy[worst_pair].T, color=style.VERMILION, linewidth=1, zorder=2)

    why = reason(result)
    worst = "closest pair" if result.has_window else result.objective.worst_edge
    notes = [f"Orange: one of the {ties:,} {worst}s." if ties > 1 else f"Orange: the {worst}."]
    if is_numbered:
        disc = min(_DISC, spacing)
        _number(axes, tour, places, disc, why)
    else:
        disc = _RING
        _colour(axes, tour, places, why)
    if result.has_window:  # the pair is no step of the tour, and a crowd may hide its line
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
    axes.set_xlabel(textwrap.fill(" ".join(notes), _LINE + 6), fontsize=7)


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


def _number(axes: Axes, tour: np.ndarray, places: Places, disc: float, why: Reason | None) -> None:
    xy = places.xy
    axes.scatter(
        xy[:, 0], xy[:, 1], s=disc**2, c="white", edgecolors=style.GREY, linewidths=0.4, zorder=3
    )
    size = disc * (0.55 if len(tour) < 100 else 0.46)
    for step, (x, y) in enumerate(xy[tour], 1):
        axes.text(x, y, str(step), size=size, ha="center", va="center_baseline", zorder=5)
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
