"""The values, upper bounds and approximation factors that the paper states, all squared."""

from fractions import Fraction

from weave.grid import sides

WORST_FACTOR_SQUARED = Fraction(2, 5)
"""Corollary 1: no factor is below √10/5."""


def case(m: int, n: int) -> str:
    """Name the case of the paper's analysis. It proves Weave optimal in all but `open`."""
    m, n = sides(m, n)
    if m == 1:
        return "line"
    if n % 2:
        return "odd n"
    if m == n:
        return "square"
    return "two rows" if m == 2 else "open"


def weave_squared(m: int, n: int) -> int:
    """Return the squared length that the paper states for the shortest edge of Weave(m, n).

    Parameters
    ----------
    m : int
        The number of rows.
    n : int
        The number of columns. It may be below `m`.

    Returns
    -------
    int
        The squared length, in constant time.

    Raises
    ------
    ValueError
        If a side is not positive, or there are fewer than 3 points.

    Examples
    --------
    >>> weave_squared(5, 8)
    13

    References
    ----------
    I. Hoffmann, S. Kurz and J. Rambau, "The Maximum Scatter TSP on a Regular Grid",
    arXiv:1512.02054, Section 3.
    """
    m, n = sides(m, n)
    k, t = n // 2, m // 2
    return (k if n % 2 else k - 1) ** 2 + t**2


def corner_bound_squared(m: int, n: int) -> int:
    """Return the paper's bound from the distances between a central point and the corners."""
    m, n = sides(m, n)
    k, t = n // 2, m // 2
    return k**2 + (t if n % 2 or m % 2 else t - 1) ** 2


def paper_bound_squared(m: int, n: int) -> int:
    """Return the paper's best upper bound on the squared optimum.

    Parameters
    ----------
    m : int
        The number of rows.
    n : int
        The number of columns. It may be below `m`.

    Returns
    -------
    int
        No tour of the unit grid has a shortest edge whose square is above this.

    Raises
    ------
    ValueError
        If a side is not positive, or there are fewer than 3 points.

    Examples
    --------
    >>> paper_bound_squared(5, 8)
    20

    References
    ----------
    I. Hoffmann, S. Kurz and J. Rambau, "The Maximum Scatter TSP on a Regular Grid",
    arXiv:1512.02054, Section 3.
    """
    m, n = sides(m, n)
    if n % 2 == 0 and m <= 2:  # Arkin et al. for one row, the subtour argument for two
        return (n // 2 - 1) ** 2 + (m - 1)
    return corner_bound_squared(m, n)


def even_factor_squared(m: int, n: int, *, as_printed: bool = False) -> Fraction:
    """Return Proposition 1's factor for even m and n, or the misprint in Theorem 1(ii).

    The misprint raises ZeroDivisionError on some grids, such as 2×4.
    """
    m, n = sides(m, n)
    k, t = n // 2, m // 2
    sign = -1 if as_printed else 1
    return 1 - Fraction(2 * (k - t), (k - t) ** 2 + sign * 2 * t * (k - 1) + 1)


def odd_factor_squared(m: int, n: int) -> Fraction:
    """Return the factor of Theorem 1(iii) and Proposition 1 for odd m and even n."""
    m, n = sides(m, n)
    k, t = n // 2, m // 2
    return 1 - Fraction(2 * k - 1, k**2 + t**2)


def paper_factor_squared(m: int, n: int) -> Fraction:
    """Return the square of the paper's best guarantee for Weave / optimum.

    Parameters
    ----------
    m : int
        The number of rows.
    n : int
        The number of columns. It may be below `m`.

    Returns
    -------
    fractions.Fraction
        The squared approximation factor. It is 1 where the paper proves Weave optimal.

    Raises
    ------
    ValueError
        If a side is not positive, or there are fewer than 3 points.

    Examples
    --------
    >>> paper_factor_squared(3, 4)
    Fraction(2, 5)

    References
    ----------
    I. Hoffmann, S. Kurz and J. Rambau, "The Maximum Scatter TSP on a Regular Grid",
    arXiv:1512.02054, Proposition 1.
    """
    if case(m, n) != "open":
        return Fraction(1)
    return odd_factor_squared(m, n) if min(m, n) % 2 else even_factor_squared(m, n)
