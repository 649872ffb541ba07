"""Independent truth for the tests: plain Python that shares no code with the product."""

from functools import cache, wraps
from itertools import combinations, pairwise, permutations, product
from math import gcd


def cached_by_weights(search):
    """Several tests, and each solver in them, ask about the same samples."""
    cached = cache(search)

    @wraps(search)
    def ask(weights, *arguments, **keywords):
        return cached(tuple(map(tuple, weights)), *arguments, **keywords)

    return ask


def grids(limit):
    return [(m, n) for m in range(1, limit + 1) for n in range(m, limit + 1) if m * n >= 3]


def grid_points(m, n):
    return list(product(range(1, m + 1), range(1, n + 1)))


def squared(p, q):
    return sum((a - b) ** 2 for a, b in zip(p, q, strict=True))


def scatter(m, n, tour):
    """The squared shortest edge of a tour, which has to visit each point of the grid once."""
    points = [tuple(point) for point in tour]
    assert sorted(points) == grid_points(m, n)
    return min(squared(p, q) for p, q in pairwise([*points, points[0]]))


def distances(points):
    return [[squared(p, q) for q in points] for p in points]


@cached_by_weights
def brute_force(weights, objective="scatter", path=False):
    """The optimum over all orders of the points."""
    worst, best = (min, max) if objective == "scatter" else (max, min)
    size = len(weights)
    if path:
        orders = permutations(range(size))
    else:
        orders = ((0, *rest, 0) for rest in permutations(range(1, size)))
    return best(worst(weights[a][b] for a, b in pairwise(order)) for order in orders)


@cached_by_weights
def best_by_ends(weights, objective):
    """The optimum of the open paths with each start and end. None stands for any point."""
    worst, best = (min, max) if objective == "scatter" else (max, min)
    optima = {}
    for order in permutations(range(len(weights))):
        value = worst(weights[a][b] for a, b in pairwise(order))
        for ends in product([order[0], None], [order[-1], None]):
            optima[ends] = best(optima.get(ends, value), value)
    return optima


def within_window(weights, order, window, path):
    """The least weight between two points that are at most so many steps apart."""
    size = len(order)
    return min(
        weights[order[i]][order[j]]
        for i, j in combinations(range(size), 2)
        if j - i <= window or (not path and size - (j - i) <= window)
    )


@cached_by_weights
def best_within_window(weights, window, path=False, start=None, end=None):
    """The optimum under a window, over all orders that have the ends."""
    first = start if path else 0
    return max(
        within_window(weights, order, window, path)
        for order in permutations(range(len(weights)))
        if first in (None, order[0]) and end in (None, order[-1])
    )


def best_coprime_stride(points, window):
    """The best squared value of the closed tours 0, s, 2s, … through these points, by measuring."""
    size = len(points)
    least_at = _least_by_gap(tuple(map(tuple, points)))
    lags = range(1, min(window, size - 1) + 1)
    strides = [stride for stride in range(1, size) if gcd(stride, size) == 1]
    return max(min(least_at[lag * stride % size] for lag in lags) for stride in strides)


@cache
def _least_by_gap(points):
    return [min(map(squared, points, points[gap:] + points[:gap])) for gap in range(len(points))]


def order_within_two(weights, least, path=False, start=None, end=None):
    """An order whose pairs within two steps all have at least that weight, by backtracking."""
    size = len(weights)

    def extend(order):
        if len(order) == size:
            is_good = within_window(weights, order, 2, path) >= least and end in (None, order[-1])
            return order if is_good else None
        for point in set(range(size)) - set(order):
            if all(weights[point][recent] >= least for recent in order[-2:]) and (
                found := extend([*order, point])
            ):
                return found
        return None

    firsts = [0] if not path else range(size) if start is None else [start]
    return next(filter(None, (extend([first]) for first in firsts)), None)
