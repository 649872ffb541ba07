"""Small problems under a window, against brute force."""

import random
from itertools import product

import pytest

from solvers import Backend, InputError, Lattice, Matrix, Points, check, score, solve
from solvers.formats.results.result import result_text
from solvers.graphs.bitsets import bitset
from solvers.graphs.graph import Graph
from solvers.questions.problem import Problem
from solvers.questions.proofs import SolverProof
from solvers.windows import models

from second_opinion import holds
from truth import best_within_window, distances, within_window

ENDS = [
    {},
    {"path": True},
    {"path": True, "start": 1},
    {"path": True, "end": 0},
    {"path": True, "start": 2, "end": 1},
]


def sample(seed):
    """Three to seven points, often repeated; or a symmetric matrix, with ties and negatives."""
    rng = random.Random(seed)
    size, top = 3 + seed % 5, rng.choice([2, 4, 30])
    if seed % 2:
        points = [[rng.randint(0, top) for _ in range(2)] for _ in range(size - 1)]
        points.append(rng.choice(points) if seed % 3 == 0 else [top, 0])
        return Points(points), distances(points)
    halves = [[rng.randint(-1, top) for _ in range(size)] for _ in range(size)]
    weights = [[halves[min(a, b)][max(a, b)] for b in range(size)] for a in range(size)]
    return Matrix(weights), weights


@pytest.mark.parametrize("seed", range(20))
def test_a_tours_value_is_that_of_its_closest_pair(seed):
    instance, weights = sample(seed)
    order = random.Random(seed).sample(range(instance.size), instance.size)
    for window, path in product([1, 2, 3, 6, 7, 100], [False, True]):
        expected = within_window(weights, order, window, path)
        assert score(instance, order, window=window, path=path) == expected


@pytest.mark.parametrize("solver", ["auto", "cpsat"])
@pytest.mark.parametrize("seed", range(20))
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
    found = {solve(Points(points), window=3, solver=s).exact_bound for s in ("auto", "cpsat")}
    assert found == {best_within_window(distances(points), 3)}


def graph_at(weights, threshold, problem):
    points = range(len(weights))
    far = [[b for b in points if b != a and weights[a][b] >= threshold] for a in points]
    return Graph.undirected(list(map(bitset, far))).closed_by(problem.closing)


@pytest.mark.parametrize("ends", ENDS)
@pytest.mark.parametrize("window", [2, 3, 4, 5])
def test_a_planted_order_is_found_with_no_pair_to_spare(window, ends):
    """Only the pairs within its windows are far apart. Its ends suit every entry of ENDS."""
    size = 2 * window + 4
    first, last = ends.get("start", 3), ends.get("end", 4)
    others = [point for point in range(size) if point not in (first, last)]
    order = [first, *random.Random(window).sample(others, size - 2), last]
    weights = [[0] * size for _ in range(size)]
    for i, j in product(range(size), repeat=2):
        steps = abs(i - j) if ends else min(abs(i - j), size - abs(i - j))
        weights[order[i]][order[j]] = int(0 < steps <= window)
    problem = Problem(Matrix(weights), window=window, **ends)
    graph = graph_at(weights, 1, problem)
    found = models.by_positions(graph, size, problem, 0, 600, 600)
    assert within_window(weights, found, window, problem.path) == 1


def test_a_free_path_may_start_anywhere():
    points = [(1, 7), (4, 0), (0, 2), (9, 7), (5, 5), (0, 4), (7, 3), (6, 8)]
    result = solve(Points(points), window=3, path=True, solver="cpsat")
    assert result.exact_bound == best_within_window(distances(points), 3, path=True) == 20


@pytest.mark.parametrize("seed", range(20))
def test_each_model_decides_every_threshold_as_brute_force_does(seed):
    instance, weights = sample(seed)
    size = instance.size
    for window, ends in product([2, 3, 4, 5], ENDS):
        problem = Problem(instance, window=window, **ends)
        best = best_within_window(weights, window, **ends)
        for threshold in best, best + 1:
            graph = graph_at(weights, threshold, problem)
            answers = [models.by_positions(graph, size, problem, 0, 600, 600)]
            if window == 2:
                answers.append(models.by_circuit(graph, size, 0, 600, 600))
            assert {type(a) for a in answers} == {list if threshold == best else SolverProof}
            assert threshold > best or not models.crowd_in(graph, size, problem, 600, 600)


@pytest.mark.parametrize(
    ("window", "optima"),
    [(2, [2, 4, 5, 5, 5, 8]), (3, [2, 2, 4, 5, 5, 5])],
)
def test_grids_have_the_optima_that_an_independent_model_found(window, optima):
    grids = (3, 4), (4, 4), (4, 5), (4, 6), (5, 5), (5, 6)
    results = [solve(Lattice(grid), window=window) for grid in grids]
    assert [(r.status, r.exact_value) for r in results] == [("optimal", v) for v in optima]


def test_a_result_says_whether_it_rests_on_a_crowd_or_on_the_solver():
    assert check(solve(Lattice((4, 5)), window=2)) == "optimal: proved by a crowd certificate"
    result = solve(Lattice((4, 4)), window=2)
    assert not result.certified
    assert "on the word of CP-SAT" in result.summary()
    assert "rests on the solver CP-SAT" in check(result)


@pytest.mark.parametrize("solver", ["auto", "cpsat"])
@pytest.mark.parametrize(("grid", "window"), [((7, 8), 2), ((6, 6), 3)])
def test_a_search_that_runs_out_of_work_claims_no_optimum(monkeypatch, grid, window, solver):
    monkeypatch.setattr("solvers.windows.deciding._WORK", 1e-9)
    monkeypatch.setattr("solvers.windows.methods._FAIR_CHANCE", 1)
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
        (Lattice((3, 4)), {"solver": "mip"}, "mip cannot serve a window"),
        (Lattice((3, 4)), {"solver": Backend("auto", "1", print)}, "cannot serve a window"),
        (Lattice((9, 9)), {"solver": "cpsat"}, "limit of 64"),
    ],
)
def test_what_cannot_be_served_is_refused(instance, keywords, cause):
    with pytest.raises(InputError, match=cause):
        solve(instance, **{"window": 2} | keywords)
