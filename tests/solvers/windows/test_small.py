"""Small problems under a window, against brute force."""

import random
from itertools import product

import pytest
from small_windows import ENDS, sample

from solvers import Backend, InputError, Lattice, Matrix, Points, check, score, solve
from solvers.formats.results.result import result_text
from solvers.windows import budgets

from second_opinion import holds
from truth import best_within_window, distances, within_window

SOLVERS = "auto", "cpsat", "mip"


@pytest.mark.parametrize("seed", range(20))
def test_a_tours_value_is_that_of_its_closest_pair(seed):
    instance, weights = sample(seed)
    order = random.Random(seed).sample(range(instance.size), instance.size)
    for window, path in product([1, 2, 3, 6, 7, 100], [False, True]):
        expected = within_window(weights, order, window, path)
        assert score(instance, order, window=window, path=path) == expected


@pytest.mark.parametrize("solver", SOLVERS)
@pytest.mark.parametrize("seed", range(20))
@pytest.mark.exhaustive(keep=12)
def test_the_optimum_is_that_of_brute_force(seed, solver):
    instance, weights = sample(seed)
    for window, ends in product([2, 3, 100], ENDS):
        result = solve(instance, window=window, solver=solver, seed=seed, **ends)
        assert result.status == "optimal"
        assert result.exact_value == best_within_window(weights, window, **ends)
        assert holds("".join(result_text(result))) == result.certified


@pytest.mark.parametrize(("seed", "size"), list(product(range(4), [8, 9])))
def test_tours_that_are_longer_than_two_windows_of_3(seed, size):
    rng = random.Random(seed)
    points = [[rng.randint(0, 3 + 9 * seed) for _ in range(2)] for _ in range(size)]
    found = {solve(Points(points), window=3, solver=s).exact_bound for s in SOLVERS}
    assert found == {best_within_window(distances(points), 3)}


@pytest.mark.parametrize(
    ("window", "optima"),
    [(2, [2, 4, 5, 5, 5, 8]), (3, [2, 2, 4, 5, 5, 5])],
)
def test_grids_have_the_optima_that_an_independent_model_found(window, optima):
    grids = (3, 4), (4, 4), (4, 5), (4, 6), (5, 5), (5, 6)
    results = [solve(Lattice(grid), window=window) for grid in grids]
    assert [(r.status, r.exact_value) for r in results] == [("optimal", v) for v in optima]


def test_a_result_says_whether_it_rests_on_a_certificate_or_on_the_solver():
    assert check(solve(Lattice((4, 5)), window=2)) == "optimal: proved by a crowd certificate"
    assert check(solve(Lattice((4, 4)), window=2)) == "optimal: proved by a triangle certificate"
    result = solve(Lattice((4, 4)), window=3, solver="mip")
    assert not result.certified
    assert "optimal, reported by HiGHS" in result.summary()
    assert "is reported by the solver HiGHS" in check(result)
    assert "is reported by the solver CP-SAT" in check(
        solve(Lattice((4, 4)), window=2, solver="cpsat")
    )


def test_auto_proves_a_grid_beyond_cpsats_reach():
    result = solve(Lattice((7, 8)), window=2, time_limit=600)  # so that it does not give up
    assert (result.status, result.exact_value) == ("optimal", 17)


@pytest.mark.parametrize("solver", SOLVERS)
@pytest.mark.parametrize(("grid", "window"), [((7, 8), 2), ((6, 6), 3)])
@pytest.mark.exhaustive(keep=2)
def test_a_search_that_runs_out_of_work_claims_no_optimum(monkeypatch, grid, window, solver):
    for work in "CPSAT_WORK", "MIP_WORK", "MIP_WORK_BESIDE_ANNEALING":
        monkeypatch.setattr(budgets, work, 1e-9)
    monkeypatch.setattr(budgets, "LEAST_ITERATIONS", 1)
    assert solve(Lattice(grid), window=window, solver=solver).status == "feasible"


def test_the_window_1_is_the_usual_problem():
    grid = Lattice((3, 6))
    text = "".join(result_text(solve(grid, window=1)))
    assert text == "".join(result_text(solve(grid)))
    assert '"format": 1' in text
    assert "window" not in text


@pytest.mark.parametrize(
    ("instance", "keywords", "cause"),
    [
        (Lattice((3, 4)), {"window": 0}, "from 1 to 100, not 0"),
        (Lattice((3, 4)), {"window": 101}, "from 1 to 100, not 101"),
        (Lattice((3, 4)), {"window": 2.5}, "whole number, not 2.5"),
        (Lattice((3, 4)), {"objective": "bottleneck"}, "not with bottleneck"),
        (Matrix([[0, 1, 2], [3, 0, 4], [5, 6, 0]]), {}, "is directed"),
        (Lattice((13, 13)), {"solver": "mip"}, "limit of 150"),
        (Lattice((9, 9)), {"solver": "mip", "window": 3}, "limit of 64"),
        (Lattice((3, 4)), {"solver": Backend("auto", "1", print)}, "cannot serve a window"),
        (Lattice((9, 9)), {"solver": "cpsat"}, "limit of 64"),
    ],
)
def test_what_cannot_be_served_is_refused(instance, keywords, cause):
    with pytest.raises(InputError, match=cause):
        solve(instance, **{"window": 2} | keywords)
