"""The two ways to change an order: swap two points, or reverse a stretch.

Each is made only if it raises the cost by no more than an allowance.
"""

from solvers.coarse.kernels.compiling import compiled, inlined
from solvers.windows.ground import Ground
from solvers.windows.kernels.clashes import Books, book, cost_at, cost_of, renew
from solvers.windows.kernels.orders import Order, exchange, square_between, wrapped


@inlined
def try_swap(
    ground: Ground, order: Order, books: Books, here: int, there: int, allowance: float
) -> None:
    left = books.costs[here] + books.costs[there] + allowance
    exchange(ground, order, here, there)
    left -= cost_at(ground, order, books, here)
    if left >= 0:
        left -= cost_at(ground, order, books, there)
    exchange(ground, order, here, there)
    if left >= 0:
        _swap(ground, order, books, here, there)


@compiled
def _swap(ground: Ground, order: Order, books: Books, here: int, there: int) -> None:
    """The pair of the two keeps its length, so it stays on the books."""
    book(ground, order, books, here, -1, there)
    book(ground, order, books, there, -1, here)
    exchange(ground, order, here, there)
    book(ground, order, books, here, 1, there)
    book(ground, order, books, there, 1, here)


@compiled
def try_reversal(
    ground: Ground, order: Order, books: Books, first: int, last: int, allowance: float
) -> None:
    """Only the pairs across the two ends of the stretch change, if none spans both."""
    inside = last - first + 1
    outside = len(order.points) - inside
    if inside < ground.reach or (outside < ground.reach and not ground.path):
        return
    left = allowance
    left += _cost_across(ground, order, books, first - 1, -1, first, 1)
    left += _cost_across(ground, order, books, last + 1, 1, last, -1)
    left -= _cost_across(ground, order, books, first - 1, -1, last, -1)
    left -= _cost_across(ground, order, books, last + 1, 1, first, 1)
    if left < 0:
        return
    for inward in range(inside // 2):
        exchange(ground, order, first + inward, last - inward)
    for position in range(first - ground.reach, last + ground.reach + 1):
        renew(ground, order, books, wrapped(order, position))


@compiled
def _cost_across(
    ground: Ground, order: Order, books: Books, outer: int, outward: int, inner: int, inward: int
) -> int:
    """Return the cost if two runs of points met head to head. Each is a start and a direction."""
    total = 0
    for behind in range(ground.reach):
        position = outer + behind * outward
        if ground.path and not 0 <= position < len(order.points):
            break
        one = order.points[wrapped(order, position)]
        for ahead in range(ground.reach - behind):
            other = order.points[inner + ahead * inward]
            total += cost_of(books, square_between(ground, one, other))
    return total
