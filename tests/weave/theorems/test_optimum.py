from itertools import combinations

import networkx as nx
import pytest

import weave
from weave.theorems import cycles, tours

from truth import brute_force, distances, grid_points, grids, scatter, squared


@pytest.mark.parametrize(("m", "n"), [(m, n) for m, n in grids(9) if m * n <= 9])
def test_closed_form_equals_brute_force(m, n):
    assert weave.optimum_squared(m, n) == brute_force(distances(grid_points(m, n)))


def test_construction_attains_the_closed_form():
    narrow = [(m, n) for m in range(3, 13) for n in range(26, 110, 2)]
    for short, long in grids(24) + narrow:
        for m, n in (short, long), (long, short):
            tour = weave.optimal_tour(m, n).tolist()
            assert scatter(m, n, tour) == weave.optimum_squared(m, n), (m, n)


@pytest.mark.parametrize("points", [6, 40])
def test_block_size_does_not_change_the_tour(monkeypatch, points):
    whole = {size: weave.optimal_tour(*size).tolist() for size in grids(22)}
    for module in cycles, tours:
        monkeypatch.setattr(module, "BLOCK_POINTS", points)
    assert whole == {size: weave.optimal_tour(*size).tolist() for size in whole}


def test_separator_leaves_too_many_components():
    for m, n in [*grids(12), (3, 30), (30, 3), (6, 20), (6, 22), (8, 4)]:
        removed, value = weave.separator(m, n), weave.optimum_squared(m, n)
        graph = nx.empty_graph(set(grid_points(m, n)) - set(removed))
        graph.add_edges_from([e for e in combinations(graph, 2) if squared(*e) > value])
        assert nx.number_connected_components(graph) > max(1, len(removed)), (m, n)


def test_closed_form_is_exact_on_huge_grids():
    assert weave.optimum_squared(3, 2 * 10**20 + 2) == 10**40 + 4
