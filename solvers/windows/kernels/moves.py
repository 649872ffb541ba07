"""The two moves: swap two points, or reverse a segment as in 2-opt (Croes, 1958).

Each is made only if it raises the cost by no more than an allowance.
"""

from solvers.compiling.decorators import compiled, inlined
from solvers.windows.kernels.orders import Order, exchange, square_between, wrapped
from solvers.windows.kernels.violations import CachedCosts, charge_pairs, cost_at, cost_of, renew
from solvers.windows.landscape import Landscape

_Run = tuple[int, int]


@inlined
def try_swap(
    landscape: Landscape, order: Order, cached: CachedCosts, here: int, there: int, allowance: float
) -> None:
    """The `slack` is what the two may still cost in their new places."""
    slack = cached.costs[here] + cached.costs[there] + allowance
    exchange(landscape, order, here, there)
    slack -= cost_at(landscape, order, cached, here)
    if slack >= 0:
        slack -= cost_at(landscape, order, cached, there)
    exchange(landscape, order, here, there)
    if slack >= 0:
        _swap(landscape, order, cached, here, there)


@compiled
def _swap(landscape: Landscape, order: Order, cached: CachedCosts, here: int, there: int) -> None:
    """The pair of the two keeps its length, so its cached cost stays."""
    charge_pairs(landscape, order, cached, here, -1, there)
    charge_pairs(landscape, order, cached, there, -1, here)
    exchange(landscape, order, here, there)
    charge_pairs(landscape, order, cached, here, 1, there)
    charge_pairs(landscape, order, cached, there, 1, here)


@compiled
def try_reversal(
    landscape: Landscape, order: Order, cached: CachedCosts, first: int, last: int, allowance: float
) -> None:
    """Only the pairs across the two ends of the segment change, if none spans both."""
    inside = last - first + 1
    outside = len(order.points) - inside
    if inside < landscape.reach or (outside < landscape.reach and not landscape.path):
        return
    # Each is a position, and the direction that leads away from the cut beside it.
    before, after = (first - 1, -1), (last + 1, 1)
    from_first, from_last = (first, 1), (last, -1)
    old_cost = _cost_across(landscape, order, cached, before, from_first)
    old_cost += _cost_across(landscape, order, cached, after, from_last)
    new_cost = _cost_across(landscape, order, cached, before, from_last)
    new_cost += _cost_across(landscape, order, cached, after, from_first)
    if new_cost - old_cost > allowance:
        return
    for inward in range(inside // 2):
        exchange(landscape, order, first + inward, last - inward)
    for position in range(first - landscape.reach, last + landscape.reach + 1):
        renew(landscape, order, cached, wrapped(order, position))


@compiled
def _cost_across(
    landscape: Landscape, order: Order, cached: CachedCosts, outside: _Run, inside: _Run
) -> int:
    """Return the cost if two runs of points met head to head."""
    (outer, outward), (inner, inward) = outside, inside
    total = 0
    for behind in range(landscape.reach):
        position = outer + behind * outward
        if landscape.path and not 0 <= position < len(order.points):
            break
        one = order.points[wrapped(order, position)]
        for ahead in range(landscape.reach - behind):
            other = order.points[inner + ahead * inward]
            total += cost_of(cached, square_between(landscape, one, other))
    return total
