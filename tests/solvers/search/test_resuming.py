"""A search that begins with a tour, or with an earlier result."""

from dataclasses import replace

import numpy as np
import pytest

import weave
from solvers import Backend, InputError, Lattice, Points, save_result, score, solve
from solvers.coarse.refining import Refinement
from solvers.questions.proofs import Separator
from solvers.samples.outlines import Slice

import faulty
from samples import QUESTIONS, random_instance
from truth import brute_force

NO_TIME = 1e-9
GRID = Lattice((3, 14))  # its optimum is 40, which no single point's edges show


def stopped(result):
    """Return an optimal result as it would be with its bound, but a poor tour."""
    tour = tuple(range(result.instance.size))
    value = score(result.instance, tour)
    return replace(result, tour=tour, exact_value=value, proof=None, bound_proof=result.proof)


@pytest.mark.parametrize(("objective", "path"), QUESTIONS)
def test_any_start_leads_to_the_optimum_and_never_to_worse(objective, path):
    asked, sign = {"objective": objective, "path": path}, 1 if objective == "scatter" else -1
    for seed in range(60):
        instance, weights = random_instance(seed)
        tour = np.random.default_rng(seed).permutation(instance.size)
        brief = solve(instance, **asked, initial=tour, time_limit=NO_TIME)
        assert sign * brief.exact_value >= sign * score(instance, tour, **asked)
        result = solve(instance, **asked, initial=brief)
        assert (result.exact_value, result.certified) == (brute_force(weights, **asked), True)


def test_a_tour_in_every_form(folder):
    lattice, pairs = Lattice((9, 26)), weave.optimal_tour(9, 26)
    np.savetxt("tour.csv", pairs, fmt="%d", delimiter=",")
    indices = lattice.as_indices(pairs)
    for initial in pairs, map(tuple, pairs.tolist()), indices, "tour.csv", folder / "tour.csv":
        assert solve(lattice, initial=initial, time_limit=NO_TIME).tour == tuple(indices)


def test_a_certified_bound_is_kept(folder):
    assert solve(GRID, time_limit=NO_TIME).exact_bound > 40
    save_result(stopped(solve(GRID)), "r.json")
    for initial in "r.json", stopped(solve(GRID)):
        result = solve(GRID, initial=initial, time_limit=NO_TIME)
        assert (result.exact_bound, bool(result.certificate)) == (40, True)


def test_an_optimum_needs_no_search():
    best = solve(GRID)
    again = solve(GRID, initial=best, solver=Backend("wrong", "0", faulty.repeat_a_point))
    assert (again.tour, again.proof) == (best.tour, best.proof)


@pytest.mark.parametrize(
    ("earlier", "cause"),
    [
        (lambda: replace(stopped(solve(GRID)), exact_bound=37), "proves nothing"),
        (lambda: replace(stopped(solve(GRID)), exact_bound=1, bound_proof=None), "no certificate"),
        (lambda: replace(stopped(solve(GRID)), exact_bound=1, proof=Separator(())), "nothing"),
        (lambda: solve(GRID, solver=Backend("liar", "0", faulty.refute_everything)), "no cert"),
        (lambda: solve(GRID, objective="bottleneck"), "bottleneck, closed tour"),
        (lambda: solve(GRID, path=True, start=0, end=1), "from 1,1 to 1,2"),
        (lambda: solve(Lattice((6, 7))), "6x7"),
    ],
)
def test_no_other_bound_is_believed(caplog, earlier, cause):
    result = solve(GRID, initial=earlier())
    assert (result.exact_value, result.certified) == (40, True)
    assert "only its tour is used" in caplog.text
    assert cause in caplog.text


def test_a_tour_is_fitted_to_the_ends_and_loses_nothing_if_it_need_not(caplog):
    cycle = solve(GRID)
    for start, end in (5, None), (None, 5), cycle.tour[3:5], cycle.tour[4:2:-1]:
        asked = {"path": True, "start": start, "end": end}
        result = solve(GRID, **asked, initial=cycle.tour, time_limit=NO_TIME)
        assert score(GRID, result.tour, **asked) >= 40
    assert "rearranged" in caplog.text


@pytest.mark.parametrize(
    ("initial", "cause"),
    [
        ([0] * 42, "repeats point"),
        ([], "misses"),
        (7, "a tour is a list"),
        ([(0, 1)], "count from 1"),
    ],
)
def test_what_is_no_tour_is_refused(initial, cause):
    with pytest.raises(InputError, match=f"--initial: .*{cause}"):
        solve(GRID, initial=initial)


def test_a_large_search_does_not_do_the_coarser_levels_again(monkeypatch):
    points = Points(Slice(0).spots(8_000))
    optimum, close = solve(points), solve(points, gap="2%")
    assert close.status == "feasible"
    monkeypatch.setattr(Refinement, "_narrow_coarse", None)
    assert solve(points, initial=close).exact_value == optimum.exact_value
