"""Where an instance's points go on the page."""

from dataclasses import dataclass
from typing import Self

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator
from numpy.typing import NDArray

from solvers import Instance, Lattice

_FLATTEST, _TALLEST = 0.25, 1.3  # height over width; beyond these a picture is stretched


@dataclass(frozen=True)
class Places:
    """`xy` holds a place for each point, and `width` is that of a panel, in inches."""

    instance: Instance
    xy: NDArray[np.float64]
    width: float

    @classmethod
    def of(cls, instance: Instance, width: float, height: float) -> Self:
        """Fit a panel of at most this size. Depth runs obliquely; mere weights go on a circle."""
        xy = instance.positions()
        if xy is None:
            angles = 2 * np.pi * np.arange(instance.size) / instance.size
            xy = np.column_stack([np.sin(angles), np.cos(angles)])
        elif isinstance(instance, Lattice) and len(instance.shape) == 3:
            # The layers share out the gap to the next row and column, so that none hides another.
            rows, columns, layers = map(float, instance.pitch)
            depth = (xy[:, 2:] / layers - 1) / (instance.shape[2] + 0.5)
            xy = xy[:, :2] + depth * np.array([columns, rows])
        elif xy.shape[1] == 3:
            xy = xy[:, :2] + xy[:, 2:] * np.array([0.29, 0.19])
        widest = cls(instance, xy, width)
        return cls(instance, xy, min(width, height / widest.shape))

    @property
    def _aspect(self) -> float:
        spans = np.ptp(self.xy, axis=0)
        return float(spans[1] / spans[0]) if spans[0] else 10.0

    @property
    def shape(self) -> float:
        """A panel's height over its width."""
        return min(max(self._aspect, _FLATTEST), _TALLEST)

    @property
    def spacing(self) -> float:
        """The typical distance from a point to the next on the page, in points."""
        width, spans = 72 * self.width * 0.85, np.ptp(self.xy, axis=0)
        if len(self.xy) > 1000:
            return float(width * np.sqrt(self.shape / len(self.xy)))
        page = self.xy / np.where(spans, spans, 1) * [width, width * self.shape]
        distances = np.linalg.norm(page[:, None] - page, axis=2)
        return float(np.median(np.where(distances > 0, distances, width).min(axis=1)))

    def frame(self, axes: Axes) -> None:
        """Very flat or tall instances are stretched; their axes show by how much."""
        axes.margins(0.06, 0.06 / min(self.shape, 1))
        if self._aspect == self.shape:
            axes.set_aspect("equal")
        else:
            axes.set_box_aspect(self.shape)
        if isinstance(self.instance, Lattice):
            axes.invert_yaxis()  # row 1 on top
            sides, pitch = self.instance.shape, self.instance.pitch
            for axis, side, step in zip((axes.yaxis, axes.xaxis), sides, pitch, strict=False):
                ticks = _ticks(side, most=6 if axis is axes.xaxis else round(6 * self.shape) + 1)
                axis.set_ticks([float(tick * step) for tick in ticks], list(map(str, ticks)))
        elif self.instance.positions() is None:
            axes.set(xticks=[], yticks=[], frame_on=False)  # the label below holds the notes
        else:
            axes.locator_params(nbins=4)


def _ticks(side: int, most: int) -> list[int]:
    """Return the first of so many rows or columns, and some round ones."""
    locator = MaxNLocator(most, integer=True, steps=[1, 2, 5, 10])
    return [1, *(int(tick) for tick in locator.tick_values(0, side) if 1 < tick <= side)]
