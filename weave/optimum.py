"""The optimum of every grid and the reason why no tour beats it; see docs/theorem.md."""

from weave.grid import sides


def optimum_squared(m: int, n: int) -> int:
    """Return the squared shortest edge of an optimal tour of the m×n grid, in constant time.

    >>> optimum_squared(4, 10)
    25
    """
    m, n = sides(m, n)
    if n % 2:
        return (n // 2) ** 2 + (m // 2) ** 2
    return min(even_terms(m, n))


def even_terms(m: int, n: int) -> tuple[int, int]:
    """Return the corner term and the column term for even n ≥ m."""
    k, h = n // 2, (m - 1) // 2
    return k**2 + h**2, (k - 1) ** 2 + (m - 1) ** 2


def separator(m: int, n: int) -> list[tuple[int, int]]:
    """Return a set X of points that proves `optimum_squared` an upper bound.

    Without X, the edges longer than the optimum leave more than max(1, |X|) components.

    >>> separator(3, 8)
    [(1, 8), (2, 8), (3, 8)]
    """
    sides(m, n)
    if m > n:
        return [(column, row) for row, column in separator(n, m)]
    if n % 2:
        return []  # a central point has no edge at all
    corner, column = even_terms(m, n)
    if column < corner:
        return [(row, n) for row in range(1, m + 1)]
    return [] if m % 2 else [(m, n)]  # the neighbours of the central point (⌈m/2⌉, k)
