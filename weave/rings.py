"""Rings, and the splices between them. docs/theorem.md proves what is built here."""

from collections.abc import Iterator, Sequence

import numpy as np

from weave.box import Axis
from weave.cycles import Numbers, chained


class Ring:
    """The cycle through two copies of the core that lie half a side apart on each outer axis."""

    def __init__(self, core: Sequence[Axis], outer: Sequence[Axis]) -> None:
        self._core = core
        self.diameter = sum(axis.square(axis.side - 1) for axis in core)
        near = np.zeros(1, np.int32)
        far = near + sum(axis.half * axis.stride for axis in outer)
        for axis in core:
            places = np.arange(axis.side, dtype=np.int32) * axis.stride
            near = np.add.outer(near, places).ravel()
            far = np.add.outer(far, np.roll(places, -axis.half)).ravel()
        self.cycle: Numbers = np.stack([near, np.roll(far, -1)], axis=1).ravel()
        self.a: Numbers = self.cycle[[0, -1]]
        """The edge of the first kind at the core's first corner."""

    def b(self, need: int) -> Numbers:
        """Return the edge of the second kind for a splice whose e needs this much from the core."""
        rest, number = self.diameter, 0
        for axis in self._core:
            rest -= axis.square(axis.side - 1)
            span = max(axis.half, axis.least_span(need - rest))
            need -= axis.square(span)
            number = number * axis.side + span - axis.half
        return self.cycle[[2 * number - 2, 2 * number - 1]]

    def along(self, axis: Axis, count: int, need: int) -> Iterator[Numbers]:
        """Yield the cycle through a row of rings, whose edges need this much besides other axes."""
        if count == 1:
            return iter([self.cycle])
        b = self.b(need - axis.square(axis.half - 1))
        return chained(self.cycle, self.a, b, axis.stride, count)
