import json
from fractions import Fraction
from pathlib import Path

import networkx as nx
import numpy as np
import pytest

import solvers
from solvers import Lattice, Matrix, Points, check, load_result, save_result, solve

from second_opinion import holds

STORED = sorted(Path(__file__).with_name("stored").glob("*.json"))


def tuple_nodes():
    graph = nx.complete_graph([(0, 0), (0, 1), "a", 5])
    nx.set_edge_attributes(graph, {edge: i / 10 for i, edge in enumerate(graph.edges)}, "weight")
    return solvers.from_networkx(graph)


@pytest.mark.parametrize("path", [False, True])
@pytest.mark.parametrize(
    "instance",
    [
        Lattice((3, 4)),
        Lattice((2, 3, 2), pitch=("0.08", "1/3", 2)),
        Points(np.random.default_rng(0).random((9, 3)) * 1e-20),
        Matrix(np.random.default_rng(0).random((6, 6))),
        Matrix(np.random.default_rng(0).random((6, 6)).astype(np.float32)),
        Matrix(np.random.default_rng(0).random((6, 6)) * 1e300),
        Matrix([[Fraction(a + 2 * b, 7) for a in range(5)] for b in range(5)]),
        tuple_nodes(),
    ],
    ids=repr,
)
def test_a_result_survives_its_file(folder, instance, path):
    result = solve(instance, path=path)
    save_result(result, "r.json")
    loaded = load_result("r.json")
    assert check(loaded) == check(result)
    assert (loaded.tour, loaded.proof) == (result.tour, result.proof)
    assert (loaded.exact_value, loaded.summary()) == (result.exact_value, result.summary())


@pytest.mark.parametrize("path", STORED, ids=lambda path: path.name)
def test_stored_results_open_whole(folder, path):
    """These files stand for what users have stored. Add to them, and never regenerate them."""
    result = load_result(path)
    check(result)
    save_result(result, "again.json")
    assert json.loads(Path("again.json").read_text()) == json.loads(path.read_text())


@pytest.mark.parametrize(
    ("change", "status", "cause"),
    [
        (lambda r: r["tour"].__setitem__(1, r["tour"][0]), 1, "repeats point (1, 1)"),
        (lambda r: r["tour"].pop(0), 1, "misses point (1, 1)"),
        (lambda r: r["tour"].sort(), 1, "the tour's value is 1"),
        (lambda r: r.update(value=6.0), 1, "value 6.0 does not match"),
        (lambda r: r.update(value_squared=36), 1, "value_squared 36"),
        (lambda r: r.update(value=6, value_squared=36, bound=6, bound_squared=36), 1, "is 6"),
        (lambda r: r.update(bound=6, bound_squared=36), 1, "bound is not its value"),
        (lambda r: r.update(bound=4, bound_squared=16), 1, "better than the stated bound"),
        (lambda r: r["proof"]["points"].pop(), 1, "separator proves nothing"),
        (lambda r: r["proof"]["points"].append([1, 1]), 1, "separator proves nothing"),
        (lambda r: r.update(proof=None), 1, "no proof"),
        (lambda r: r.update(objective="bottleneck"), 1, "the tour's value"),
        (lambda r: r.update(path=True), 1, "separator proves nothing"),
        (lambda r: r["instance"].update(shape=[10, 4]), 1, "not a point of the instance"),
        (lambda r: r["instance"].update(shape=[4, 11]), 1, "misses point (1, 11)"),
        (lambda r: r["instance"].update(shape=[10**6, 10**6]), 2, "past the limit"),
        (lambda r: r["instance"].update(pitch=["1", "2"]), 2, "value_squared_exact"),
        (lambda r: r.update(format=6), 2, "unknown format version 6"),
        (lambda r: r["proof"].update(kind="trust"), 2, "unknown kind of proof"),
        (lambda r: r.pop("tour"), 2, "'tour' is missing"),
        (lambda r: r.update(tour=7), 2, "'tour' cannot be 7"),
    ],
)
def test_tampering_is_rejected_with_its_cause(mstsp, folder, change, status, cause):
    result = json.loads(mstsp("tour 4x10 --method optimal --format json").out)
    (folder / "r.json").write_text(json.dumps(result))
    assert "proved by a separator certificate" in mstsp("check r.json").out
    change(result)
    (folder / "r.json").write_text(json.dumps(result))
    assert mstsp("check r.json").failed(status, cause)


def test_a_truncated_file_is_rejected(mstsp, folder):
    (folder / "r.json").write_text(mstsp("solve 3x4 --json").out[:-20])
    assert mstsp("check r.json").failed(2, "truncated")


@pytest.mark.parametrize("path", STORED, ids=lambda path: path.name)
def test_no_malformed_field_gives_a_traceback(folder, path):
    def places(node):
        for key in node if isinstance(node, dict) else range(min(1, len(node))):
            yield node, key
            if isinstance(node[key], dict | list):
                yield from places(node[key])

    document, rejected = json.loads(path.read_text()), 0
    for node, key in list(places(document)):
        original = node[key]
        for node[key] in None, True, -1, 10**400, 1.5, float("nan"), "x", [], [[]], {}, {"a": 1}:
            (folder / "r.json").write_text(json.dumps(document))
            try:
                check(load_result("r.json"))
            except (solvers.InputError, solvers.CheckError):
                rejected += 1
        node[key] = original
    assert rejected > 100


def test_check_names_the_solver_that_optimality_rests_on(mstsp):
    mstsp("solve 3x8 --solver mip -o r.json")
    assert "tour valid; optimality is reported by the solver HiGHS" in mstsp("check r.json").out


@pytest.mark.parametrize(
    ("short", "long"),
    [("1", "1.00000000000000001"), ("9007199254740992", "9007199254740993.0"), ("0", "1e-400")],
)
def test_no_number_of_a_result_is_rounded(mstsp, folder, short, long):
    """Only the edge from 1 to 2 is short, so the tour 1, 3, 2, 4 beats the one called optimal."""
    text = (Path(__file__).with_name("inputs") / "long-decimals.json").read_text()
    text = text.replace("1.00000000000000001", "LONG")
    for place in '"value": {},', '"bound": {},', "[0, {}, LONG", "[{}, 0, LONG":
        text = text.replace(place.format(1), place.format(short))
    (folder / "false.json").write_text(text.replace("LONG", long))
    assert mstsp("check false.json --require-certificate").failed(1, "proves nothing")
    assert not holds(text.replace("LONG", long))

    (folder / "true.json").write_text(text.replace("LONG", f"{short}.00"))
    assert mstsp("check true.json --require-certificate").status == 0
    assert holds(text.replace("LONG", f"{short}.00"))


def test_a_stated_value_is_not_rounded(mstsp, folder):
    text = mstsp("solve 4x10 --json").out
    (folder / "r.json").write_text(text.replace('"value": 5.0,', '"value": 5.00000000000000001,'))
    assert mstsp("check r.json").failed(1, "5.00000000000000001 does not match")
