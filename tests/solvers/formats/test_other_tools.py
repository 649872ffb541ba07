"""Files as other tools write them. `inputs/clean.csv` holds seven points with optimum √136."""

import json
import pickle
import random
from fractions import Fraction
from itertools import combinations, permutations
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from solvers import InputError, load_instance, solve

from truth import brute_force, distances

INPUTS = Path(__file__).parent / "inputs"
POINTS = pd.read_csv(INPUTS / "clean.csv").to_numpy().tolist()


def test_the_right_value_by_brute_force():
    assert brute_force(distances(POINTS)) == 136


@pytest.mark.parametrize(
    ("line", "value", "read"),
    [
        ("clean.csv", "sqrt(136)", "columns x, y\n"),
        ("concorde.qs", "sqrt(136)", "skipped line 1"),
        ("count-first.txt", "sqrt(136)", "skipped line 1"),
        ("layer-column.csv", "sqrt(136)", "columns x, y; left out layer"),
        ("pandas-default-header.csv --header yes", "sqrt(136)", "header in line 1"),
        ("pandas-default-header.csv --header no", "sqrt(185)", "columns 1, 2"),
        ("pandas-default-header-index.csv", "sqrt(136)", "left out 1"),
        ("r-write-table.txt", "sqrt(136)", "columns x, y; left out 1"),
        ("units-in-cells.csv", "sqrt(136)", "(mm); left out Designator"),
        ("savetxt-ids.txt --columns 2,3", "sqrt(136)", "left out 1"),
        ("points.json", "sqrt(136)", "columns 1, 2"),
        ("points.npy", "sqrt(136)", "columns 1, 2"),
        ("matrix-labelled.csv", "6\n", "symmetric matrix with labels"),
        ("matrix-3.csv --read matrix", "5\n", "matrix without labels"),
        ("edge-list.txt --read edges", "6\n", "undirected edges"),
        ("inf-diagonal.atsp", "4\n", ""),
    ],
)
def test_a_settled_reading_gets_no_notice(mstsp, line, value, read):
    run = mstsp(f"solve {INPUTS}/{line}")
    assert (run.status, run.err) == (0, "")
    assert f"value      {value}" in run.out
    assert read in run.out


@pytest.mark.parametrize(
    ("name", "notice"),
    [
        ("pandas-default-header.csv", "--header yes"),
        ("lat-lon.csv", "GEO"),
        ("unit-square.tsp", "rounds"),
    ],
)
def test_a_second_reading_is_named_also_beside_json(mstsp, name, notice):
    run = mstsp(f"solve {INPUTS / name} --json")
    assert json.loads(run.out)["status"] == "optimal"
    assert notice in run.err


def test_concordes_counts_under_another_ending(mstsp, folder):
    (folder / "c.txt").write_bytes((INPUTS / "concorde.qs").read_bytes())
    run = mstsp("solve c.txt")
    assert "sqrt(145)" in run.out
    assert "--header yes" in run.err
    assert "sqrt(136)" in mstsp("solve c.txt --header yes").out


@pytest.mark.parametrize(
    ("name", "cause"), [("graph.hcp", "HCP"), ("savetxt-ids.txt", "could be an id")]
)
def test_what_cannot_be_settled_is_refused(mstsp, name, cause):
    assert mstsp(f"solve {INPUTS / name}").failed(2, cause)


@pytest.mark.parametrize("name", ["matrix-3.csv", "edge-list.txt"])
def test_a_table_that_could_be_points_names_the_flag(mstsp, name):
    assert "--read " in mstsp(f"solve {INPUTS / name}").err


@pytest.mark.parametrize("tour", sorted(path.name for path in INPUTS.glob("tour-*")))
def test_tours(mstsp, tour):
    subject, value = ("3x4", 5) if "3x4" in tour else (INPUTS / "clean.csv", 136)
    run = mstsp(f"check {subject} --tour {INPUTS / tour}")
    assert (run.status, run.err) == (0, "")
    assert f"value          sqrt({value})" in run.out


def test_a_tour_by_the_points_own_ids(mstsp, folder):
    line = f"check {INPUTS / 'own-ids.csv'} --tour "
    assert "sqrt(136)" in mstsp(line + str(INPUTS / "own-ids-tour.csv")).out
    (folder / "bare").write_text((INPUTS / "own-ids-tour.csv").read_text().removeprefix("id\n"))
    unsure = mstsp(line + "bare")
    assert "sqrt(68)" in unsure.out
    assert "--tour-by id" in unsure.err
    assert "sqrt(136)" in mstsp(line + "bare --tour-by id").out


@pytest.mark.parametrize(
    "write",
    [
        lambda frame: frame.to_csv("p", index=False),
        lambda frame: frame.to_csv("p", sep=";", decimal=","),
        lambda frame: frame.to_json("p"),
        lambda frame: frame.to_json("p", orient="records"),
        lambda frame: frame.to_json("p", orient="values"),
        lambda frame: np.savetxt("p", frame),
        lambda frame: np.savetxt("p", frame, header="x y"),
    ],
)
def test_points_from_pandas_and_numpy(folder, write):
    write(pd.DataFrame(POINTS, columns=["x", "y"]) / 4)
    assert solve(load_instance("p")).exact_value == Fraction(136, 16)


def lengths(seed, directed):
    rng = random.Random(seed)
    table = np.zeros((6, 6))
    for a, b in (permutations if directed else combinations)(range(6), 2):
        table[a, b] = rng.randint(1, 400) / 4
    return table if directed else table + table.T


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("diagonal", [0, 9999, np.inf, np.nan])
@pytest.mark.parametrize("labels", [None, "abcdef", range(6)])
def test_matrices_whatever_their_diagonal(folder, directed, diagonal, labels):
    table = lengths(1, directed)
    np.fill_diagonal(table, diagonal)
    names = labels and list(labels)
    pd.DataFrame(table, names, names).to_csv("m", header=bool(names), index=bool(names))
    matrix = load_instance("m")
    assert (matrix.directed, list(matrix.ids)) == (directed, names or [1, 2, 3, 4, 5, 6])
    assert solve(matrix).exact_value == brute_force(table.tolist())


@pytest.mark.parametrize("directed", [False, True])
def test_edge_lists_in_any_order(folder, directed):
    table = lengths(2, directed)
    pairs = list((permutations if directed else combinations)(range(6), 2))
    random.Random(0).shuffle(pairs)
    rows = [f"{table[a, b]},{'abcdef'[b]},{'abcdef'[a]}\n" for a, b in pairs]
    (folder / "e").write_text("weight,target,source\n" + "".join(rows))
    result = solve(load_instance("e"))
    order = ["abcdef".index(label) for label in result.labels]
    assert result.exact_value == table[order, np.roll(order, -1)].min()
    assert result.exact_value == brute_force(table.tolist())


@pytest.mark.parametrize(
    ("text", "read", "cause"),
    [
        ("a b 1\na c 2\na d 3\nb c 4\nb d 5\n", "edges", "from 'c' to 'd' is missing"),
        ("1 2 1\n1 3 2\n2 3 3\n1 2 4\n", "edges", "again with another length"),
        ("0,1,inf\n1,0,2\ninf,2,0\n", "matrix", "give a forbidden edge the worst"),
        (",a,b,c\na,0,1,2\nb,1,0,\nc,2,3,0\n", "matrix", "from 'b' to 'c' is missing"),
        (",a,b,c\nb,0,1,2\na,1,0,3\nc,2,3,0\n", "matrix", "different orders"),
        ("0,1\n1,0\n2,3\n4,4\n", "matrix", "square"),
        ("x,y\n1mm,2mm\n3mm,4in\n5mm,6mm\n", None, "'4in' is not in mm"),
        ("4\n1 2\n3 4\n5 7\n", None, "the count is 4"),
        ("[[1, 2], [3, null], [5, 7]]", None, "item 2"),
    ],
)
def test_faults_are_named(folder, text, read, cause):
    (folder / "f").write_text(text)
    with pytest.raises(InputError, match=cause):
        load_instance("f", read=read)


def test_a_filler_in_the_corner_alone_makes_no_labels(folder):
    (folder / "m").write_text("NaN,5,9,4\n5,0,7,6\n9,7,0,2\n4,6,2,0\n")
    assert load_instance("m", read="matrix").size == 4


def test_edges_between_names_with_decimal_commas(folder):
    (folder / "e").write_text("from;to;length\na;b;1,5\na;c;2,25\nb;c;3\n")
    assert solve(load_instance("e")).value == 1.5


def test_an_index_is_not_taken_for_an_empty_tour(mstsp, folder):
    (folder / "t").write_text(",0\n0,\n1,\n2,\n")
    assert mstsp("check 1x3 --tour t").failed(2, "line 2: a cell is missing")


def test_an_array_is_never_unpickled(folder, monkeypatch):
    np.save("p.npy", np.array(POINTS, object))
    monkeypatch.delattr(pickle, "load")
    with pytest.raises(InputError, match="Python objects"):
        load_instance("p.npy")
