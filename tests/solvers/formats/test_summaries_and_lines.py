"""Rows of statistics are noticed in any language, and positions on a line are points."""

from itertools import product
from random import Random

import numpy as np
import pandas as pd
import pytest

from solvers import InputError, Points, load_instance, solve

SPOTS = "nom;x;y\np1;0;0\np2;12;1\np3;3;9\np4;14;11\np5;7;15\np6;1;18\n"
LINE = [0, 2.5, 4, 7.5, 10, 12.5, 15]
MATRIX = pd.DataFrame(
    [[0, 5, 9, 4], [5, 0, 7, 8], [9, 7, 0, 6], [4, 8, 6, 0]], [*"abcd"], [*"abcd"]
)


def load(folder, text, **options):
    (folder / "f.csv").write_text(text)
    return load_instance("f.csv", **options)


@pytest.mark.parametrize(
    ("rows", "name"),
    [
        ("Moyenne;6,17;9", "mean"),
        (";6;9", "mean"),
        ("Среднее;6,166666666666667;9,0", "mean"),
        ("合計;37;54", "sum"),
        ("Mediana;5;10", "median"),
        ("Moyenne;6,17;9\nÉcart type;5,85;7,29", "mean"),
    ],
)
def test_a_summary_is_known_by_its_numbers(folder, caplog, rows, name):
    load(folder, SPOTS + rows)
    assert f"line 8 (the {name} of the rows above) may be a summary" in caplog.text


def test_rasters_and_scattered_points_are_silent(caplog):
    for m, n in product(range(1, 8), repeat=2):
        if m * n >= 3:
            Points(list(product(range(m), range(n))))
    for random in map(Random, range(200)):
        Points([(random.randrange(1000), random.randrange(1000)) for _ in range(20)])
    Points([(1, 1)] * 5)
    assert caplog.text == ""


def test_totals_of_a_matrix_are_named(folder, caplog):
    with_a_row = pd.concat([MATRIX, MATRIX.sum().to_frame("Somme").T])
    with pytest.raises(InputError, match="if line 6 holds totals"):
        load(folder, with_a_row.to_csv())
    load(folder, with_a_row.assign(Somme=with_a_row.sum(axis=1)).to_csv())
    assert "line 6 (the sum of the rows above)" in caplog.text


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("position\n" + "\n".join(map(str, LINE)), {}),
        ("# x [mm]\n" + "\n".join(map(str, LINE[::-1])), {}),
        ("7\n" + "\n".join(map(str, LINE)), {"header": True}),
        ("id,t\n" + "".join(f"s{i},{x}\n" for i, x in enumerate(LINE)), {}),
        ("x\n" + "\n".join(map(str, LINE)).replace(".", ","), {"decimal": "comma"}),
        (pd.Series(LINE).to_csv(), {}),
        (str(LINE), {}),
        ("a,b,c\n" + "".join(f"1,{x},2\n" for x in LINE), {"columns": ["b"], "read": "points"}),
    ],
    ids=range(8),
)
def test_positions_on_a_line(folder, caplog, text, options):
    line = load(folder, text, **options)
    assert sorted(line.coordinates) == [(x, 0) for x in LINE]
    assert (solve(line).value, caplog.text) == (7.5, "")


@pytest.mark.parametrize("kind", [list, np.array, pd.Series])
def test_a_line_from_python(kind):
    assert Points(kind(LINE)).coordinates == tuple((x, 0) for x in LINE)


@pytest.mark.parametrize(
    ("text", "notice"),
    [
        ("t\nabout 4\n1\n2\n8\n9\n", "taken as a name"),
        ("4\n1\n2\n8\n9\n", "could be a header or a count"),
        ("x\n0,5\n2,5\n4,5\n", "decimal commas"),
    ],
)
def test_a_line_that_could_be_something_else_gets_a_notice(folder, caplog, text, notice):
    load(folder, text)
    assert notice in caplog.text


@pytest.mark.parametrize(
    ("text", "cause"),
    [("3\n9\n4\n7\n8\n6.5\n", "squareform"), ("1,a\n2,b\n7,c\n", "--columns 1")],
)
def test_a_mere_guess_at_a_line_is_refused(folder, text, cause):
    with pytest.raises(InputError, match=cause):
        load(folder, text)
