"""Each exact model under a window, against brute force and planted orders."""

import random
from itertools import product

import highspy
import pytest
from small_windows import ENDS, budget, graph_at, sample

from solvers import Matrix, Points, SolverError, solve
from solvers.backends import mip
from solvers.basics.clock import Clock
from solvers.questions.problem import Problem
from solvers.questions.proofs import Proof
from solvers.windows import cpsat
from solvers.windows.mip import positions, program, relaxation, triangles
from solvers.windows.mip.program import Constraint

from truth import best_within_window, distances, grid_points, within_window

MODELS = {
    "CP-SAT positions": lambda g, p, s: cpsat.by_positions(g, p.size, p, 0, s, 600),
    "CP-SAT circuit": lambda g, p, s: cpsat.by_circuit(g, p.size, 0, s, 600),
    "MIP positions": lambda g, p, s: positions.by_positions(g, p.size, p, budget(s)),
    "MIP triangles": lambda g, p, s: triangles.by_triangles(g, p.size, budget(s)),
}
SERVED = [(name, q) for name in MODELS for q in ([2, 3, 4, 5] if "positions" in name else [2])]


def decided(model, weights, threshold, window, seconds=600, **ends):
    """Return whether the model finds an order, which must reach the threshold; or else None."""
    problem = Problem(Matrix(weights), window=window, **ends)
    answer = MODELS[model](graph_at(weights, threshold, problem), problem, seconds)
    if answer is None or isinstance(answer, Proof):
        return answer and False
    cut = max(range(len(answer)), key=answer.__getitem__) if len(answer) > problem.size else 0
    order = [point for point in answer[cut:] + answer[:cut] if point < problem.size]
    assert sorted(order) == list(range(problem.size))
    assert within_window(weights, order, window, problem.path) >= threshold
    assert any(
        problem.start in (None, way[0]) and problem.end in (None, way[-1])
        for way in (order, order[::-1])
    )
    return True


@pytest.mark.parametrize("seed", range(10))
@pytest.mark.parametrize(("model", "window"), SERVED)
@pytest.mark.exhaustive(keep=40)
def test_each_model_decides_as_brute_force_does(model, window, seed):
    _, weights = sample(seed)
    for ends in ENDS:
        best = best_within_window(weights, window, **ends)
        assert decided(model, weights, best, window, **ends) is True
        assert decided(model, weights, best + 1, window, **ends) is False


@pytest.mark.parametrize("seed", range(20))
def test_no_crowd_is_found_where_an_order_exists(seed):
    instance, weights = sample(seed)
    for window, ends in product([2, 3, 4, 5], ENDS):
        problem = Problem(instance, window=window, **ends)
        graph = graph_at(weights, best_within_window(weights, window, **ends), problem)
        assert not cpsat.crowd_in(graph, problem.size, problem, 600, 600)


def planted(orders, window, path):
    """Only the pairs within the windows of these orders are far apart."""
    size = sum(map(len, orders))
    weights = [[0] * size for _ in range(size)]
    for order in orders:
        for i, j in product(range(len(order)), repeat=2):
            steps = abs(i - j) if path else min(abs(i - j), len(order) - abs(i - j))
            weights[order[i]][order[j]] = int(0 < steps <= window)
    return weights


@pytest.mark.parametrize("ends", ENDS)
@pytest.mark.parametrize(("model", "window"), SERVED)
def test_a_planted_order_is_found_with_no_pair_to_spare(model, window, ends):
    size = 2 * window + 4
    first, last = ends.get("start", 3), ends.get("end", 4)
    others = [point for point in range(size) if point not in (first, last)]
    order = [first, *random.Random(window).sample(others, size - 2), last]
    assert decided(model, planted([order], window, bool(ends)), 1, window, **ends) is True


@pytest.mark.parametrize("model", MODELS)
def test_two_cycles_are_no_tour_until_they_can_be_joined(model):
    weights = planted([range(6), range(6, 13)], 2, path=False)
    assert decided(model, weights, 1, 2) is False
    whole = planted([range(13)], 2, path=False)
    both = [list(map(max, *rows)) for rows in zip(weights, whole, strict=True)]
    assert decided(model, both, 1, 2) is True


@pytest.mark.parametrize("solver", ["cpsat", "mip"])
def test_a_free_path_may_start_anywhere(solver):
    points = [(1, 7), (4, 0), (0, 2), (9, 7), (5, 5), (0, 4), (7, 3), (6, 8)]
    result = solve(Points(points), window=3, path=True, solver=solver)
    assert result.exact_bound == best_within_window(distances(points), 3, path=True) == 20


@pytest.mark.parametrize(("m", "n", "optimum"), [(2, 9, 5), (4, 6, 5), (5, 6, 8), (6, 6, 10)])
def test_both_solvers_refute_the_same_threshold_of_a_grid(m, n, optimum):
    for model in "CP-SAT circuit", "MIP triangles":
        assert decided(model, distances(grid_points(m, n)), optimum + 1, 2) is False


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize("is_handed_on", [False, True])
def test_a_time_out_is_no_refutation(monkeypatch, model, is_handed_on):
    monkeypatch.setattr(Clock, "remaining", 1e-9 if is_handed_on else 0)
    assert decided(model, distances(grid_points(4, 5)), 5, 2) is None


@pytest.mark.parametrize("model", ["MIP positions", "MIP triangles"])
@pytest.mark.parametrize("name", ["kTimeLimit", "kSolutionLimit", "kUnknown"])
def test_no_other_status_of_highs_is_a_refutation(monkeypatch, model, name):
    monkeypatch.setattr(mip, "_status", lambda _: getattr(highspy.HighsModelStatus, name))
    weights = distances(grid_points(3, 3))
    if name == "kUnknown":
        with pytest.raises(SolverError, match=name):
            decided(model, weights, 2, 2)
    else:
        assert decided(model, weights, 2, 2) is None


@pytest.mark.parametrize("model", ["MIP positions", "MIP triangles"])
def test_a_real_limit_on_nodes_is_no_refutation(monkeypatch, model):
    run, status, statuses = program.run, mip._status, []
    no_nodes = {"mip_max_nodes": 0, "presolve": "off"}  # so that nothing can decide it first
    monkeypatch.setattr("solvers.windows.mip.program.run", lambda *a, **_: run(*a, **no_nodes))
    monkeypatch.setattr(mip, "_status", lambda p: statuses.append(status(p)) or statuses[-1])
    assert decided(model, distances(grid_points(4, 5)), 5, 2) is None
    assert statuses[-1] == highspy.HighsModelStatus.kSolutionLimit


@pytest.mark.parametrize("model", ["MIP positions", "MIP triangles"])
@pytest.mark.parametrize("without_presolve", [True, None], ids=["an order", "a time-out"])
def test_presolve_alone_refutes_nothing(monkeypatch, model, without_presolve):
    status, known = mip._status, highspy.HighsModelStatus

    def with_a_faulty_presolve(highs):
        if highs.getOptions().presolve != "off":
            return known.kInfeasible
        return status(highs) if without_presolve else known.kTimeLimit

    monkeypatch.setattr(mip, "_status", with_a_faulty_presolve)
    assert decided(model, planted([range(9)], 2, path=False), 1, 2) is without_presolve


@pytest.mark.parametrize("seed", range(200))
def test_no_weights_rule_out_a_solution(seed):
    rng = random.Random(seed)
    ones, rows = {name for name in range(4) if rng.random() < 0.5}, []
    for _ in range(2):  # each holds for the planted solution
        terms = {name: rng.randint(-1, 2) for name in range(4)}
        is_equality = rng.random() < 0.5
        slack = 0 if is_equality else rng.randint(0, 1)
        rows.append(Constraint(terms, sum(terms[name] for name in ones) + slack, is_equality))
    survivors = relaxation.survivors((row, rng.randint(-3, 3)) for row in rows)
    assert survivors is not None
    assert ones <= set(survivors)


def test_the_lp_refutes_a_grid_in_a_small_part_of_its_size():
    """The work allows no branching, and no LP of over a third of the 5,878 unknowns."""
    weights = distances(grid_points(7, 8))
    problem = Problem(Matrix(weights), window=2)
    work = 5_878 / 3 / relaxation._CLASSES_PER_WORK
    assert triangles.by_triangles(graph_at(weights, 18, problem), 56, budget(work=work))
