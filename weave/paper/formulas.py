"""The successor formulas of Section 2 of the paper, case by case and in its notation.

This module is for reading against the paper. `generator` is the fast equivalent.
"""

from weave.grid import sides, whole_numbers

# The paper starts in column k + 2, which the 2×2 grid lacks. This is its perimeter.
_SQUARE = {(1, 1): (1, 2), (1, 2): (2, 2), (2, 2): (2, 1), (2, 1): (1, 1)}


def successor(m: int, n: int, i: int, j: int) -> tuple[int, int]:
    """Return the point that follows row i, column j in Weave(m, n), by the paper's formulas.

    Where the paper says TERMINATE, the successor is the start, (1, k + 2).

    Parameters
    ----------
    m : int
        The number of rows.
    n : int
        The number of columns. It may be below `m`.
    i : int
        The row, from 1.
    j : int
        The column, from 1.

    Returns
    -------
    tuple of int
        The row and the column of the next point.

    Raises
    ------
    ValueError
        If there is no such grid, or the point is not in it.

    Examples
    --------
    >>> successor(4, 6, 1, 5)
    (3, 3)

    References
    ----------
    I. Hoffmann, S. Kurz and J. Rambau, "The Maximum Scatter TSP on a Regular Grid",
    arXiv:1512.02054, Section 2.
    """
    sides(m, n)
    whole_numbers(i, j)
    if not (1 <= i <= m and 1 <= j <= n):
        raise ValueError(f"({i}, {j}) is not a point of the {m}x{n} grid")
    if m > n:
        column, row = successor(n, m, j, i)
        return row, column
    if n == 2:
        return _SQUARE[i, j]
    return _nextrow(m, n, i, j), _line_odd(n, j) if n % 2 else _line_even(n, j)


def _line_odd(n: int, j: int) -> int:
    """nextcol for odd n."""
    k = n // 2
    return j + k + 1 if j <= k else j - k


def _line_even(n: int, j: int) -> int:
    """nextcol for even n."""
    k = n // 2
    if k % 2 == 0:
        if j <= k:
            return j + k + 1 if j % 2 else j + k - 1
        if j in (k + 1, n):
            return j - k
        return j - (k + 1) if j % 2 else j - (k - 1)
    if j < k:
        return j + k + 1 if j % 2 else j + k - 1
    if j > k + 1:
        return j - (k - 1) if j % 2 else j - (k + 1)
    return j + k if j == k else j - k


def _nextrow(m: int, n: int, i: int, j: int) -> int:
    if m == 1:
        return 1
    if m % 2 == 0:
        return _nextrow_even(m, n, i, j)
    if i in (1, m // 2 + 1, m):
        return _nextrow_triple(m, n, i, j)
    return _nextrow_pairs(m, n, i, j)


def _nextrow_even(m: int, n: int, i: int, j: int) -> int:
    """The first nextrow formula: even m, rows paired as (i, i + t)."""
    t = m // 2
    if j != 1:
        return i + t if i <= t else i - t
    if i == (m if n % 2 else m - t):
        return 1  # TERMINATE
    if i <= t:
        return i + t if n % 2 else i + (t + 1)
    return i - (t - 1)


def _nextrow_triple(m: int, n: int, i: int, j: int) -> int:
    """The second and third formula (odd m) on the rows 1, t + 1 and m."""
    t = m // 2
    after_triple = 2 if m > 3 else 1  # for m = 3, TERMINATE
    if j != 1:
        return 1 if i == m else i + t
    if n % 3:
        return after_triple if i == m else i + t
    if i == 1:
        return m
    return t + 1 if i == m else after_triple


def _nextrow_pairs(m: int, n: int, i: int, j: int) -> int:
    """The second and third formula (odd m) on the other rows, where the two agree."""
    t = m // 2
    if j != 1:
        return i + t if i <= t else i - t
    if i == (m - 1 if n % 2 else m - 1 - t):
        return 1  # TERMINATE
    if i <= t:
        return i + t if n % 2 else i + (t + 1)
    return i - (t - 2) if i == m - 1 else i - (t - 1)
