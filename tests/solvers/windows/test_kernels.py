"""The compiled loops, against plain NumPy."""

from itertools import product

import numpy as np
import pytest

from solvers.geometry.kernels.nearest import nearest_points
from solvers.instances.base import Norm
from solvers.windows.kernels.iterations import Settings, iterate
from solvers.windows.kernels.orders import lay_out
from solvers.windows.kernels.violations import cache_costs, shortfalls
from solvers.windows.landscape import Landscape

from truth import within_window

ORDERS = {Norm.EUCLIDEAN: 2, Norm.MANHATTAN: 1, Norm.MAXIMUM: np.inf}


def lengths_between(places, norm):
    return np.linalg.norm(places[:, None] - places, ORDERS[norm], axis=2)


@pytest.mark.parametrize("norm", Norm)
def test_the_nearest_points_are_found(norm):
    places = np.random.default_rng(0).integers(0, 9, (300, 3)).astype(float)
    lengths = lengths_between(places, norm)
    np.fill_diagonal(lengths, np.inf)
    found = np.take_along_axis(lengths, nearest_points(places, int(norm), 8), axis=1)
    assert np.array_equal(found, np.sort(lengths, axis=1)[:, :8])


@pytest.mark.parametrize(("size", "reach"), [(4, 2), (7, 3), (40, 2), (40, 9)])
@pytest.mark.parametrize("norm", [*Norm, "table"])
def test_moves_keep_the_cached_costs_and_the_ends_and_never_raise_a_cold_cost(size, reach, norm):
    random = np.random.default_rng(size)
    places = random.integers(0, 20, (size, 3)).astype(float)
    has_table, norm = norm == "table", Norm.MANHATTAN if norm == "table" else norm
    lengths = lengths_between(places, norm)
    table = lengths.astype(np.int32) if has_table else np.empty((0, 0), np.int32)
    nearest = nearest_points(places, int(norm), 3)
    for (path, is_fixed), reversals in product(
        [(False, False), (True, False), (True, True)], [0.0, 1.0]
    ):
        landscape = Landscape(
            places, int(norm), table, nearest, 2.0, reach, path, is_fixed, is_fixed
        )
        points = random.permutation(size)
        order = lay_out(landscape, points)
        cached = cache_costs(landscape, order, 15.0)
        for temperature in 50.0, 0.0, 0.0, 0.0:
            before = cached.costs.sum()
            iterate(landscape, order, cached, 30, Settings(temperature, 0.5, reversals), random)
            assert temperature or cached.costs.sum() <= before

        afresh = lay_out(landscape, order.points)
        assert sorted(order.points) == list(range(size))
        assert np.array_equal(order.position_of, afresh.position_of)
        assert np.array_equal(cached.costs, cache_costs(landscape, afresh, 15.0).costs)
        assert sorted(cached.violating[: cached.filled[0]]) == np.flatnonzero(cached.costs).tolist()
        assert not is_fixed or (order.points[[0, -1]] == points[[0, -1]]).all()
        least = within_window(lengths, order.points, reach, path)
        assert shortfalls(landscape, order, 15.0).least_length == pytest.approx(least)
