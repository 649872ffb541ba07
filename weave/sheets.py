"""A tour of a box with two outer axes: a path through one sheet, and its mirror image.

The names are those of docs/theorem.md: the rings of a sheet form k rows of l.
"""

from collections.abc import Iterator

import numpy as np

from weave.box import Axis
from weave.cycles import Numbers, chained, spliced, whole
from weave.grid import BLOCK_POINTS
from weave.rings import Ring


def two_sheets(ring: Ring, along: Axis, across: Axis, bound: int) -> Iterator[Numbers]:
    """Yield the tour. Rows run `along` the cheaper axis, and follow each other `across`."""
    last, k = along.half - 1, across.half
    # Reflected in its own centre, a point of the first ring becomes `centre` minus its number.
    centre = int(ring.cycle.max())
    far_a = centre - ring.a

    def splice(span: int, least: int = 0) -> tuple[int, Numbers]:
        """Return the least offset x, and the edge b, for an e with this span across the rows."""
        need = bound - across.square(span)
        x = max(least, along.least_span(need - ring.diameter) - along.half)
        return x, ring.b(need - along.square(along.half + x))

    def row(root: int) -> Numbers:
        """Join the rings of a row so that one of them keeps its edges of the second kind."""
        need = bound - across.square(k)
        left = whole(ring.along(along, root + 1, need))
        if root == last:
            return left
        right = centre + last * along.stride - whole(ring.along(along, last - root, need))
        b = centre - ring.b(need - along.square(last)) + (root + 1) * along.stride
        return whole(spliced(left, far_a + root * along.stride, right, b))

    x, b = splice(k - 1)
    body = whole(chained(row(x), ring.a, b + x * along.stride, across.stride, k - 1))

    # The last row is spliced on so that one new edge stays long enough with one end mirrored.
    span = across.least_span(bound - ring.diameter - along.square(along.side - 1))
    x, b = splice(span, last if span else 0)
    top = row(last - x) + (k - 1) * across.stride
    a = far_a + last * along.stride + max(0, span - 1) * across.stride
    b = centre - b + (last - x) * along.stride + (k - 1) * across.stride
    path = spliced(body, a[::-1], top, b[::-1]) if span else spliced(body, a, top, b)
    yield from path
    mirror = along if span else across
    for piece in path:
        for first in range(0, len(piece), BLOCK_POINTS):
            yield _mirrored(piece[first : first + BLOCK_POINTS], mirror)


def _mirrored(points: Numbers, axis: Axis) -> Numbers:
    places = points // axis.stride - points // (axis.stride * axis.side) * axis.side
    return np.asarray(points + (axis.side - 1 - 2 * places) * axis.stride)
