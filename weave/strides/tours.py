"""The best stride's tour and value, and the optimum of a line."""

from fractions import Fraction

from weave.box import Box, Pitch
from weave.grid import Tour, join
from weave.strides.choice import Choice


def stride_tour(m: int, n: int, *, window: int, pitch: Pitch = None, path: bool = False) -> Tour:
    """Return the best tour that goes through the points at one fixed stride, in linear time.

    On a unit grid, a closed tour has at least OPT/√6 − window/2 − 3. On a line, it is optimal.

    Parameters
    ----------
    m : int
        The number of rows.
    n : int
        The number of columns. It may be below `m`.
    window : int
        From 1 to 100. All pairs that are at most so many steps apart count for the value.
    pitch : sequence of numbers, optional
        The spacing along each axis, 1 by default. A float means the decimal that it prints as.
    path : bool
        Whether it is an open path, which does not return to its first point.

    Returns
    -------
    numpy.ndarray
        A row for each point, in visiting order: (row, column) from 1.

    Raises
    ------
    ValueError
        If the sides, the window or the pitch are impossible, or there are more than 10⁸ points.

    Examples
    --------
    >>> stride_tour(1, 7, window=2)[:, 1].tolist()
    [1, 3, 5, 7, 2, 4, 6]

    References
    ----------
    docs/strides.md, Theorems D and E.
    """
    grid = Box.of(m, n, pitch=pitch)
    return join(Choice(grid, window, path).stride.blocks(), grid.size)


def stride_squared(
    m: int, n: int, *, window: int, pitch: Pitch = None, path: bool = False
) -> int | Fraction:
    """Return the squared value of `stride_tour` under its window, without building the tour.

    Parameters
    ----------
    m : int
        The number of rows.
    n : int
        The number of columns. It may be below `m`.
    window : int
        From 1 to 100. All pairs that are at most so many steps apart count for the value.
    pitch : sequence of numbers, optional
        The spacing along each axis, 1 by default. A float means the decimal that it prints as.
    path : bool
        Whether it is an open path, which does not return to its first point.

    Returns
    -------
    int or fractions.Fraction
        The exact square. It is a Fraction only if the pitch makes it one.

    Raises
    ------
    ValueError
        If the sides, the window or the pitch are impossible, or there are more than 10⁸ points.

    Examples
    --------
    >>> stride_squared(40, 60, window=8)
    241

    References
    ----------
    docs/strides.md says how the value is found.
    """
    grid = Box.of(m, n, pitch=pitch)
    return grid.squared_length(Choice(grid, window, path).weight)


def line_optimum_squared(grid: Box, window: int) -> int | Fraction | None:
    """Return the optimum of a closed tour by Theorem D, or None if the grid is no line."""
    if len(grid.axes) != 1:
        return None
    return grid.squared_length(grid.axes[0].square(max(1, (grid.size - 1) // (window + 1))))
