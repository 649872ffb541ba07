"""Points on a circle, with the distance counted in steps, against published optima.

Under the window q, the optimum is ⌊(n−1)/(q+1)⌋ or one less (S. Blackburn, arXiv:2207.09806).
S. Blackburn and T. Etzion decide which (Electronic J. Combinatorics 31(4), P4.27, 2024).
"""

import pytest

from solvers import Matrix, solve
from solvers.formats.results.result import result_text

from second_opinion import holds


def circle(size):
    points = range(size)
    return Matrix([[min((a - b) % size, (b - a) % size) for b in points] for a in points])


@pytest.mark.parametrize("solver", ["auto", "mip"])
@pytest.mark.parametrize("size", [9, 10, 12, *range(4, 9), 11, *range(13, 22)])
@pytest.mark.exhaustive(keep=6)
def test_the_window_2_meets_the_upper_bound_with_a_certificate(size, solver):
    result = solve(circle(size), window=2, solver=solver)
    assert result.exact_value == result.exact_bound == (size - 1) // 3
    assert holds("".join(result_text(result)))


@pytest.mark.parametrize("size", [9, 30])
def test_equilateral_triangles_are_no_tour(size):
    """One length above the optimum, the better edges still cover the circle with small cycles."""
    assert solve(circle(size), window=2).proof.kind == "triangle"


@pytest.mark.parametrize(
    ("size", "optimum"), [(17, 4), (18, 3), (19, 4), (25, 6), (26, 5), (27, 6)]
)
def test_the_window_3_falls_one_short_on_18_and_26_points(size, optimum):
    result = solve(circle(size), window=3)
    assert (result.status, result.exact_value) == ("optimal", optimum)
