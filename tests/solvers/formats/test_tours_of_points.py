"""A tour may be the points themselves, in a new order."""

import json
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from solvers import CheckError, InputError, Lattice, Points, load_instance
from solvers.formats.tours.reading import load_tour

SPOTS = pd.DataFrame(np.random.default_rng(1).random((8, 2)) * [100, 3], columns=["x", "y"])
TOUR = [0, 3, 5, 1, 7, 2, 6, 4]
ORDERED = SPOTS.iloc[TOUR]
STEPS = range(1, 9)


def tour_of(text, instance, **options):
    Path("t").write_text(text)
    return load_tour("t", instance, **options)[0]


@pytest.mark.parametrize(
    "text",
    [
        ORDERED.to_csv(index=False),
        ORDERED.to_csv(),
        ORDERED.to_csv(index=False, header=False, sep=" "),
        ORDERED[["y", "x"]].to_csv(index=False, sep=";", decimal=","),
        ORDERED.to_csv(index=False, float_format="%.2f"),
        ORDERED.to_csv(index=False, float_format="%.4g"),
        ORDERED.astype("float32").astype(float).to_csv(index=False),
        SPOTS.iloc[[*TOUR, 0]].to_csv(index=False),
        ORDERED.assign(step=STEPS).sort_index().to_csv(index=False),
        ORDERED.set_axis(STEPS).to_csv(header=False),
        json.dumps(ORDERED.to_numpy().tolist()),
        ORDERED.to_json(orient="records"),
    ],
    ids=range(12),
)
def test_as_other_tools_write_it(folder, caplog, text):
    assert (tour_of(text, Points(SPOTS)), caplog.text) == (TOUR, "")


def test_binary_files_and_the_instances_own_names(folder):
    SPOTS.set_axis(["east", "north"], axis=1).to_csv("f.csv", index=False)
    instance = load_instance("f.csv")
    np.save("t.npy", ORDERED)
    ORDERED[["y", "x"]].set_axis(["north", "east"], axis=1).to_excel("t.xlsx", index=False)
    assert [load_tour(name, instance)[0] for name in ("t.npy", "t.xlsx")] == [TOUR, TOUR]


def test_labels_that_only_count_the_rows_give_way(folder, caplog):
    text = ORDERED.assign(point=STEPS).to_csv(index=False)
    assert tour_of(text, Points(SPOTS)) == TOUR
    assert "taken by coordinates, but differ by numbers" in caplog.text
    assert tour_of(text, Points(SPOTS), by="position") == list(range(8))


def test_repeated_points_are_each_taken_once(folder):
    points = Points([(0, 0), (5, 5), (0, 0), (9, 1)])
    assert tour_of("x,y\n0,0\n9,1\n0,0\n5,5\n", points) == [0, 3, 2, 1]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (
            "x,y\n1.0,0\n7,7.5\n1.0,0\n",
            r"line 2: \(1, 0\) could be point . or .; print more digits",
        ),
        ("x,y\n1.01,0\n7,7.5\n1.01,0\n", "line 4: .* comes more often"),
        ("x,y\n1.01,0\n7,7.52\n1.04,0\n", r"line 3: \(7, 7.52\) is not a point"),
    ],
)
def test_no_match_is_guessed(folder, text, cause):
    with pytest.raises(CheckError, match=cause):
        tour_of(text, Points([(1.01, 0), (1.04, 0), (7, 7.5)]))


def test_points_that_floats_cannot_tell_apart_are_not_confused(folder):
    points = Points([("1.00000000000000000001", 0), (1, 0), (5, 5)])
    with pytest.raises(CheckError, match="too close to tell"):
        tour_of("x,y\n1,0\n5,5\n1.00000000000000000001,0\n", points)


def test_lines_lattices_and_tsplib(folder, caplog):
    assert tour_of("x\n2.5\n0\n7\n", Points([0, 2.5, 7])) == [1, 0, 2]
    assert tour_of("x,y\n.5,0\n0,.1\n0,0\n.5,.1\n", Lattice((2, 2), pitch=(0.1, 0.5))) == [
        1,
        2,
        0,
        3,
    ]
    head = "TYPE: TSP\nDIMENSION: 3\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n"
    Path("f.tsp").write_text(f"{head}1 0 0\n2 30 0\n3 30 40\n")
    assert tour_of("30 40\n0 0\n30 0\n", load_instance("f.tsp")) == [2, 0, 1]
    assert caplog.text == ""
    assert tour_of("3\n1\n2\n", Points([2, 3, 1])) == [2, 0, 1]
    assert "taken by numbers, but differ by coordinates" in caplog.text


def test_on_the_command_line(mstsp, folder):
    (folder / "f.csv").write_text("x,y\n0,0\n12,1\n3,9\n14,11\n7,15\n1,18\n")
    (folder / "t.csv").write_text("x,y\n0,0\n14,11\n1,18\n12,1\n3,9\n7,15\n")
    assert "sqrt(52)" in mstsp("check f.csv --tour t.csv").out
    assert "sqrt(125)" in mstsp("solve f.csv --initial t.csv").out


@pytest.mark.parametrize(
    ("text", "cause"),
    [("x,y\n0,0\n1,NaN\n5,5\n", "t: line 3: 'NaN'"), ("x,y,z\n0,0,1\n1,2,1\n5,5,1\n", "axes")],
)
def test_a_fault_is_named_as_in_an_instance(folder, text, cause):
    with pytest.raises(InputError, match=cause):
        tour_of(text, Points([(0, 0), (1, 2), (5, 5)]))
