from fractions import Fraction

import pytest

import weave
from weave.paper import bounds, generator

from truth import grids, scatter


def walk(m, n, start):
    tour = [tuple(start)]
    for _ in range(m * n):
        tour.append(weave.successor(m, n, *tour[-1]))
    assert tour.pop() == tour[0]
    return [list(point) for point in tour]


def test_generator_equals_the_successor_formulas_and_has_the_stated_value():
    for short, long in grids(26):
        for m, n in (short, long), (long, short):
            tour = weave.weave_tour(m, n).tolist()
            assert tour == walk(m, n, tour[0]), (m, n)
            assert scatter(m, n, tour) == weave.weave_squared(m, n), (m, n)


@pytest.mark.parametrize("points", [6, 16, 50])
def test_block_size_does_not_change_the_tour(monkeypatch, points):
    monkeypatch.setattr(generator, "BLOCK_POINTS", points)
    for m, n in grids(15):
        tour = weave.weave_tour(m, n).tolist()
        assert tour == walk(m, n, tour[0]), (m, n)


@pytest.mark.parametrize(
    "order",
    [[1, 4, 2, 5, 3], [1, 5, 3, 6, 2, 4], [1, 5, 2, 6, 3, 7, 4], [1, 6, 3, 8, 4, 7, 2, 5]],
)
def test_line_tours_are_those_of_the_paper(order):
    assert weave.weave_tour(1, len(order))[:, 1].tolist() == order[1:] + order[:1]


def test_first_lines_of_listing_1():
    assert weave.weave_tour(4, 5)[:11].tolist() == [
        [1, 4], [3, 2], [1, 5], [3, 3], [1, 1], [3, 4], [1, 2], [3, 5], [1, 3], [3, 1], [2, 4],
    ]  # fmt: skip


def test_factor_is_value_over_bound():
    for m, n in grids(40):
        ratio = Fraction(weave.weave_squared(m, n), weave.paper_bound_squared(m, n))
        assert weave.paper_factor_squared(m, n) == weave.paper_factor_squared(n, m) == ratio


def test_witnesses_of_the_errata():
    assert bounds.even_factor_squared(4, 6, as_printed=True) == Fraction(4, 3)
    with pytest.raises(ZeroDivisionError):
        bounds.even_factor_squared(2, 4, as_printed=True)
    assert (bounds.corner_bound_squared(1, 4), weave.weave_squared(1, 4)) == (4, 1)
    assert bounds.odd_factor_squared(1, 4) == Fraction(1, 4)
    assert weave.weave_tour(4, 4)[4:8].tolist() == [[2, 4], [4, 2], [2, 3], [4, 1]]
    assert weave.weave_tour(3, 3)[::3, 0].tolist() == [1, 2, 3]
    assert weave.successor(5, 6, 4, 1) == (4, 5)


@pytest.mark.parametrize("size", [(0, 5), (1, 2), (-2, -3), (10**5, 10**5)])
@pytest.mark.parametrize("build", [weave.weave_tour, weave.optimal_tour])
def test_impossible_grids_are_refused(build, size):
    with pytest.raises(ValueError, match=f"{size[0]}x{size[1]}"):
        build(*size)
