"""Rings, and the splices between them. docs/theorem.md proves what is built here.

A ring runs to and fro between two copies P and Q of the core, which lie half a side apart on each
outer axis. It joins P(p) to Q(p + K) by an edge of the *first kind*, and to Q(p⁺ + K) by one of the
*second kind*, where K is half of each side and p⁺ the point after p. So every edge spans about half
of every axis, which is long enough for the optimum.

A splice takes the edge `a` out of one ring and an edge `b` out of another, and joins the loose ends
by two new edges, e and f. The steps below follow the section "Rings on a core" and its Lemma.
"""

from collections.abc import Iterator, Sequence

import numpy as np

from weave.box import Axis
from weave.theorems.cycles import Edge, Numbers, chained


class Ring:
    """The first ring, whose P holds the point 0. All others are shifted copies of it."""

    def __init__(self, core: Sequence[Axis], outer: Sequence[Axis]) -> None:
        self._core = core
        self.diameter = sum(axis.square(axis.side - 1) for axis in core)
        """The most that the core can add to an edge: D in the proof."""

        # "Their ring joins P(p) to Q(p + K) and to Q(p⁺ + K)."
        near = np.zeros(1, np.int32)  # P(p) for each p, row by row
        far = near + sum(axis.half * axis.stride for axis in outer)  # Q(p + K)
        for axis in core:
            places = np.arange(axis.side, dtype=np.int32) * axis.stride
            near = np.add.outer(near, places).ravel()
            far = np.add.outer(far, np.roll(places, -axis.half)).ravel()
        self.cycle: Numbers = np.stack([near, np.roll(far, -1)], axis=1).ravel()
        """P(0), Q(0⁺ + K), P(0⁺), …, Q(K)."""

        self.a: Edge = self.cycle[[0, -1]]
        """The edge P(0)–Q(K), which is of the first kind."""

    def b(self, need: int) -> Edge:
        """Return the edge P(b)–Q(x + K) of the second kind that a splice exchanges with a.

        The new edge P(0)–Q(x + K) needs this much from the core. The first x that gives it that
        leaves the most for the other new edge, P(b)–Q(K).
        """
        # The Lemma's x is the first point, row by row, that makes e long enough. So on each axis
        # in turn, take the least span that the later axes can still make up for.
        most_from_later_axes = self.diameter
        place_of_x = 0
        for axis in self._core:
            most_from_later_axes -= axis.square(axis.side - 1)
            span = max(axis.half, axis.least_span(need - most_from_later_axes))
            need -= axis.square(span)
            place_of_x = place_of_x * axis.side + span - axis.half
        place_of_b = place_of_x - 1  # the Lemma has b⁺ = x, so for x = 0 it is the last
        return self.cycle[[2 * place_of_b, 2 * place_of_b + 1]]

    def reflected(self, points: Numbers) -> Numbers:
        """Reflect in the centre of this ring. That is "the reflected form": a becomes a′."""
        return np.asarray(int(self.cycle.max()) - points)

    def chain(self, axis: Axis, count: int, need: int) -> Iterator[Numbers]:
        """Yield the cycle through so many rings along an axis, each spliced to the next.

        Every edge gets at least `need` from this axis and the core together. This is the step
        "One outer axis", and with two it is the splice "Within a row".
        """
        if count == 1:
            return iter([self.cycle])
        shorter_span = axis.half - 1  # from the later ring's P to the earlier one's Q
        b = self.b(need - axis.square(shorter_span))
        return chained(self.cycle, self.a, b, axis.stride, count)
