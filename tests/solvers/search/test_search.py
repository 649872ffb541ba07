"""Time limits, seeds, progress, refusals, and back ends that misbehave."""

from itertools import pairwise

import networkx as nx
import numpy as np
import pytest

from solvers import (
    Backend,
    InputError,
    Lattice,
    Matrix,
    Points,
    SolverError,
    check,
    from_networkx,
    solve,
)
from solvers.auto.strategy import auto
from solvers.basics import clock
from solvers.questions.proofs import Separator

import faulty


@pytest.mark.parametrize("solver", ["auto", "cpsat", "mip"])
def test_a_time_out_gives_a_valid_tour_and_bound(solver):
    result = solve(Lattice((3, 14)), solver=solver, time_limit=1e-9)
    assert (result.status, result.proof) == ("feasible", None)
    assert result.exact_value <= 40 <= result.exact_bound
    assert "not proved" in check(result)


def test_value_and_bound_are_valid_wherever_the_clock_stops(monkeypatch):
    ticks = iter(range(10**9))
    monkeypatch.setattr(clock, "monotonic", lambda: next(ticks))
    statuses = set()
    for limit in range(1, 1200, 7):
        result = solve(Lattice((3, 14)), time_limit=limit)
        assert result.exact_value <= 40 <= result.exact_bound
        statuses.add(result.status)
    assert statuses == {"feasible", "optimal"}


def test_an_undecided_threshold_is_no_proof():
    backend = Backend("shy", "0", faulty.never_decide)
    assert solve(Lattice((3, 6)), solver=backend, time_limit=0.05).status == "feasible"


@pytest.mark.parametrize("objective", ["scatter", "bottleneck"])
def test_no_graph_is_asked_about_twice_at_one_effort(objective):
    asked = []

    def reluctant(graph, attempt):
        asked.append((attempt.effort, graph.count_arcs()))
        return auto().decide(graph, attempt) if attempt.effort > 1 else None

    instance = Points(np.random.default_rng(3).random((12, 2)))
    result = solve(instance, solver=Backend("reluctant", "0", reluctant), objective=objective)
    assert result.exact_value == solve(instance, objective=objective).exact_value
    assert len(set(asked)) == len(asked) > 3


def test_the_seed_fixes_the_answer():
    instance = Points(np.random.default_rng(1).random((150, 2)))
    first, again, other = (solve(instance, seed=seed) for seed in (5, 5, 6))
    assert (first.tour, first.proof) == (again.tour, again.proof)
    assert first.tour != other.tour
    assert first.exact_value == other.exact_value


def test_progress_closes_in_on_the_optimum():
    seen = []
    result = solve(Lattice((3, 40)), progress=lambda *pair: seen.append(pair))
    values, bounds = zip(*seen, strict=True)
    assert list(values) == sorted(values)
    assert list(bounds) == sorted(bounds, reverse=True)
    assert values[0] < values[-1] == result.exact_value == bounds[-1] < bounds[0]


@pytest.mark.parametrize(
    ("decide", "cause"),
    [
        (faulty.invent_a_tour, "not in its graph"),
        (faulty.repeat_a_point, "repeats point"),
        (lambda graph, attempt: Separator(()), "proves nothing"),
    ],
)
def test_wrong_answers_are_caught(decide, cause):
    with pytest.raises(SolverError, match=cause):
        solve(Lattice((4, 5)), solver=Backend("wrong", "0", decide))


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: Points([(0, 0), (1, 1)]), "at least 3 points"),
        (lambda: Points(7), "rows of numbers"),
        (lambda: Points([(0, 0), (1, 1), (1, 2, 3)]), "item 3: 3 cells, where 2 are expected"),
        (lambda: Points([(0, 0), (1, 1), (1, float("nan"))]), "not a finite number"),
        (lambda: Points([(0, 0), (1, 1), (1, "1e999")]), "limit of 100 digits"),
        (lambda: Matrix(np.ones((3, 4))), "square"),
        (lambda: Matrix([[0, 1, 2], [1, 0], [1, 2, 0]]), "item 2: a cell is missing"),
        (lambda: Matrix(np.full((3, 3), np.inf)), "not a finite number"),
        (lambda: Matrix(np.where(np.eye(3, k=1), np.nan, 1)), "not a finite number"),
        (lambda: Matrix(np.broadcast_to(1, (10**5, 10**5))), "past the limit"),
        (lambda: from_networkx(nx.path_graph(4)), "no edge"),
        (lambda: Lattice((3, 4), pitch=(1, 0)), "positive"),
        (lambda: solve(np.ones((3, 3))), "takes an instance"),
        (lambda: solve(Lattice((3, 4)), solver="lkh"), "one of"),
        (lambda: solve(Lattice((3, 4)), objective="length"), "scatter or bottleneck"),
        (lambda: solve(Lattice((3, 4)), time_limit=float("nan")), "time limit"),
        (lambda: solve(Lattice((1200, 1200))), "--method optimal"),
    ],
)
def test_bad_input_names_its_cause(call, cause):
    with pytest.raises(InputError, match=cause):
        call()


@pytest.mark.parametrize("ends", [{}, {"path": True}, {"path": True, "start": 1, "end": 5}])
def test_a_back_end_sees_the_best_tour_and_which_of_its_edges_are_lacking(ends):
    seen = []

    def decide(graph, attempt):
        assert sorted(attempt.tour) == list(range(graph.size))
        steps = list(pairwise([*attempt.tour, attempt.tour[0]]))
        seen.append(attempt.lacking(steps))
        assert set(seen[-1]) == set(steps) - set(graph.arcs())
        assert max(map(max, seen[-1])) < 18  # the edges that close a path are always there
        return auto().decide(graph, attempt)

    assert solve(Lattice((3, 6)), solver=Backend("b", "1", decide), **ends).certified
    assert seen
