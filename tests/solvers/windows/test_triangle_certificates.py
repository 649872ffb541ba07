"""Certificates under the window 2: where they are found, and that they hold nowhere else."""

import json
import random
from dataclasses import replace
from functools import cache

import pytest
from small_windows import ENDS, budget, graph_at

from solvers import CheckError, Lattice, Matrix, Points, check, solve
from solvers.basics import limits
from solvers.formats.results.result import result_text
from solvers.plain_checker import BOUNDED, FALSE, OPTIMAL, judge
from solvers.questions.problem import Problem
from solvers.questions.proofs import Triangle
from solvers.questions.result import Result
from solvers.windows import budgets
from solvers.windows.mip import relaxation, triangles

from truth import distances, grid_points, order_within_two, within_window


def text_of(result):
    return "".join(result_text(result))


def weights_of(certificate):
    leaf = certificate.leaf
    entries = [*leaf.weights, *leaf.cuts, *certificate.continuations, *certificate.three_cycles]
    return [weight for _, weight in entries]


def is_accepted(result):
    """Both checkers must say the same."""
    verdict, _ = judge(text_of(result))
    try:
        check(result)
    except CheckError:
        assert verdict == FALSE
        return False
    assert verdict in (OPTIMAL, BOUNDED)
    return True


def as_bound(instance, weights, ends, certificate, bound):
    """The claim that no order beats a bound. It is None unless some order is at most that good."""
    problem = Problem.of(instance, "scatter", **{"path": False} | ends, window=2)
    rng, size = random.Random(0), instance.size
    for _ in range(200):
        order = rng.sample(range(size), size)
        order.sort(key=lambda point: (point != problem.start, point == problem.end))
        if (value := within_window(weights, order, 2, problem.path)) <= bound:
            figures = {"exact_value": value, "exact_bound": bound}
            author = {"solver": "forger", "solver_version": "1"}
            return Result.of(
                problem, order, proof=None, bound_proof=certificate, **figures, **author
            )
    return None


def sample(seed):
    """Eight to eleven points: scattered, repeated, in three clusters, or of a matrix with ties."""
    rng = random.Random(seed)
    size, kind = 8 + seed // 4 % 4, seed % 4
    if kind == 3:
        halves = [[rng.randint(-2, 9) for _ in range(size)] for _ in range(size)]
        weights = [[halves[min(a, b)][max(a, b)] for b in range(size)] for a in range(size)]
        return Matrix(weights), weights
    points = [(rng.randint(0, 20), rng.randint(0, 20)) for _ in range(size)]
    if kind == 1:
        points[-3:] = points[:3]
    if kind == 2:
        points = [(x + 15 * (p % 3), y + 20 * (p % 3 == 1)) for p, (x, y) in enumerate(points)]
    return Points(points), distances(points)


@cache
def solved(seed):
    instance, _ = sample(seed)
    return [solve(instance, window=2, solver="mip", **ends) for ends in ENDS]


@pytest.mark.parametrize("seed", range(32))
@pytest.mark.exhaustive(keep=8)
def test_the_optimum_is_that_of_backtracking(seed):
    _, weights = sample(seed)
    for ends, result in zip(ENDS, solved(seed), strict=True):
        assert result.status == "optimal"
        assert order_within_two(weights, result.exact_value, **ends)
        assert not order_within_two(weights, result.exact_value + 1, **ends)
        assert not result.certified or is_accepted(result)


@pytest.mark.parametrize("kind", range(len(ENDS)))
def test_tours_and_all_kinds_of_paths_get_one(kind):
    assert sum(isinstance(solved(seed)[kind].proof, Triangle) for seed in range(8)) >= 5


def moved_down(seed):
    """Yield each certificate as a bound that the optimum beats."""
    instance, weights = sample(seed)
    lengths = sorted({weight for row in weights for weight in row})
    for ends, result in zip(ENDS, solved(seed), strict=True):
        if result.certified:
            for bound in [length for length in lengths if length < result.exact_value][-4:]:
                yield as_bound(instance, weights, ends, result.proof, bound)


def moved_to_other_ends(seed):
    """Yield each certificate for the questions that have all its points, and a better order."""
    instance, weights = sample(seed)
    for result in solved(seed):
        for ends, other in zip(ENDS, solved(seed), strict=True):
            has_its_points = other.problem.closing.closed_size >= result.problem.closing.closed_size
            if result.certified and has_its_points and other.exact_value > result.exact_value:
                yield as_bound(instance, weights, ends, result.proof, result.exact_value)


@pytest.mark.parametrize("first", range(0, 32, 8))
@pytest.mark.parametrize("move", [moved_down, moved_to_other_ends])
@pytest.mark.exhaustive(keep=2)
def test_none_holds_where_there_is_an_order(move, first):
    claims = [claim for seed in range(first, first + 8) for claim in move(seed) if claim]
    assert len(claims) >= 10
    assert not any(map(is_accepted, claims))


def test_the_ends_of_a_path_may_lie_close_together():
    """Its one order would be refuted if the added point were taken for a point of the instance."""
    weights = [[int(0 < abs(a - b) <= 2) for b in range(7)] for a in range(7)]
    graph = graph_at(weights, 1, Problem(Matrix(weights), window=2, path=True))
    certificate = triangles.certificate_against(graph, graph.size, budget())
    assert not is_accepted(as_bound(Matrix(weights), weights, {"path": True}, certificate, 0))


def shaken(certificate, rng):
    """Change a few weights, but keep the signs that are required."""

    def shake(entries, least):
        changes = rng.choices([-1, 0, 1], [1, len(entries) + 1, 1], k=len(entries))
        pairs = zip(entries, changes, strict=True)
        return tuple((name, max(least, weight + change)) for (name, weight), change in pairs)

    leaf, any_sign = certificate.leaf, -(10**9)
    leaf = replace(leaf, weights=shake(leaf.weights, any_sign), cuts=shake(leaf.cuts, 1))
    continuations = shake(certificate.continuations, any_sign)
    return Triangle(leaf, continuations, shake(certificate.three_cycles, 1))


def test_both_checkers_draw_the_same_line():
    rng, results = random.Random(0), [result for seed in range(8) for result in solved(seed)]
    verdicts = {
        is_accepted(replace(result, proof=shaken(result.proof, rng)))
        for result in results * 10
        if isinstance(result.proof, Triangle)
    }
    assert verdicts == {True, False}


# With their squared optima. The first four need subtour cuts.
GRIDS = {(2, 6): 2, (2, 9): 5, (3, 9): 8, (5, 6): 8, (2, 3): 1, (4, 4): 4, (4, 8): 9, (6, 6): 10}


@pytest.mark.parametrize("grid", GRIDS)
def test_a_grid_has_a_small_one_that_holds_at_no_lower_length(grid):
    result = solve(Lattice(grid), window=2)
    assert (result.exact_value, result.proof.kind) == (GRIDS[grid], "triangle")
    assert json.loads(text_of(result))["format"] == 5
    assert is_accepted(result)
    assert bool(result.proof.leaf.cuts) >= (grid in list(GRIDS)[:4])
    assert all(0 < abs(weight) < 10_000 for weight in weights_of(result.proof))
    assert len(weights_of(result.proof)) < 1_000

    weights = distances(grid_points(*grid))
    for bound in {weight for row in weights for weight in row if 0 < weight < GRIDS[grid]}:
        assert not is_accepted(as_bound(result.instance, weights, {}, result.proof, bound))


def test_it_is_credited_to_the_mip_whose_lp_finds_it():
    result = solve(Lattice((4, 4)), window=2)
    assert (result.tour_by, result.bound_by) == ("auto", "mip")
    assert solve(Lattice((4, 4)), window=2, initial=result).bound_by == "initial"


def test_an_unproved_result_keeps_one_for_its_bound(monkeypatch):
    """The annealing finds nothing here, and the MIP may not branch."""
    monkeypatch.setattr("solvers.windows.annealing.Annealing.walk_to", lambda *_: range(24))
    monkeypatch.setattr("solvers.windows.annealing.Annealing.anneal", lambda *_: range(24))
    monkeypatch.setattr("solvers.windows.annealing.Annealing.improve", lambda *_: range(24))
    monkeypatch.setattr("solvers.windows.methods.ByAnnealing._try_strides", lambda *_, **__: None)
    monkeypatch.setattr(budgets, "LEAST_ITERATIONS", 1)
    result = solve(Lattice((4, 6)), window=2)
    assert (result.status, result.exact_bound) == ("feasible", 5)  # which no crowd gives
    assert (result.bound_proof.kind, result.bound_by) == ("triangle", "mip")
    assert judge(text_of(result))[0] == BOUNDED


def graph_of(side, threshold):
    weights = distances(grid_points(side, side))
    return graph_at(weights, threshold, Problem(Matrix(weights), window=2))


@pytest.mark.parametrize(("side", "bound"), [(8, 20), (10, 34)])
@pytest.mark.exhaustive(keep=1)
def test_larger_grids_get_a_bound_below_that_of_a_crowd(side, bound):
    """The search's crowds give 25 and 40."""
    grid, weights = Lattice((side, side)), distances(grid_points(side, side))
    certificate = triangles.certificate_against(graph_of(side, bound + 1), side**2, budget())
    assert is_accepted(as_bound(grid, weights, {}, certificate, bound))


def refutation_of_4x4():
    answers = triangles.by_triangles, triangles.certificate_against
    return [answer(graph_of(4, 5), 16, budget()) for answer in answers]


def test_weights_that_cannot_be_made_small_still_hold(monkeypatch):
    monkeypatch.setattr(relaxation, "_growing", lambda _: [])
    certificate, _ = refutation_of_4x4()
    assert max(map(abs, weights_of(certificate))) == limits.TRIANGLE_WEIGHT
    assert is_accepted(replace(solve(Lattice((4, 4)), window=2), proof=certificate))


def test_one_that_is_too_large_is_reported_by_the_solver_instead(monkeypatch):
    monkeypatch.setattr(limits, "TRIANGLE_WEIGHTS", 1)
    refutation, certificate = refutation_of_4x4()
    assert (refutation.kind, certificate) == ("solver", None)
