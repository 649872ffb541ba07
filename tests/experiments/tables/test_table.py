"""Tables for a paper: what they hold, and that they fit."""

import shutil
from pathlib import Path

import pytest

import weave
from experiments import compile_report, sweep, sweep_files, write_table

from tex import needs_tex, typeset


@pytest.fixture(scope="module")
def swept(tmp_path_factory):
    home = tmp_path_factory.mktemp("swept")
    sweep(range(1, 10), range(1, 11), out=home / "unit")
    sweep([3], [78], out=home / "unit")
    rivals = {"my_#1": weave.optimal_tour, "rows": lambda m, n: range(m * n)}
    sweep(range(2, 7), range(2, 7), pitch=["0.08", "0.1"], constructions=rivals, out=home / "own")
    for path in False, True:
        sweep([2, 3], [3, 4], path=path, out=home / "mixed")
    (home / "a_b & c.csv").write_text("x,y\n0,0\n1,1\n0,4\n")
    sweep_files(home / "a_b & c.csv", out=home / "files")
    return home


@pytest.fixture
def here(swept, folder):
    shutil.copytree(swept, folder, dirs_exist_ok=True)


def lines(path):
    return Path(path).read_text("utf-8").splitlines()


def test_rows_and_columns_are_chosen_from_all_records(mstsp, here):
    line = "table unit --rows 3 --cols 5-8,78 --only suboptimal --columns n,weave,optimum,bound"
    assert mstsp(f"{line} -o t.csv").status == mstsp(f"{line} -o t.md").status == 0
    assert lines("t.csv") == [
        "n,weave_sq,optimum_sq,paper_bound_sq",
        "6,5,8,10",
        "8,10,13,17",
        "78,1445,1448,1522",
    ]
    assert "| 78 | √1445 | √1448 | √1522† |" in lines("t.md")


def test_a_matrix_has_m_down_and_n_across(here):
    choice = {"rows": [3, 4], "cols": [4, 6], "style": "matrix"}
    write_table("unit", "t.md", **choice)
    assert lines("t.md")[2:4] == ["| 3 | 0.632 | 0.791 |", "| 4 | 1.000 | 0.894 |"]
    write_table("unit", "t.csv", **choice, columns=["optimum"])
    assert lines("t.csv") == ["m,4,6", "3,5,8", "4,5,10"]


def test_decimal_pitches_get_decimals(here):
    write_table("own", "t.md", rows=[2], cols=[2], columns=["optimum"])
    assert lines("t.md")[2] == "| 0.1000 |"


def test_mixed_questions_are_told_apart(here):
    write_table("mixed", "t.md")
    assert " path |" in lines("t.md")[0]
    assert list(write_table("mixed", "t.md", only="paths")["path"]) == [True] * 4


def test_a_proof_outweighs_another_solvers_time_out(here):
    sweep([3], [6], out="unit", solver="mip", time_limit=1e-9)
    row = write_table("unit", "t.csv", rows=[3], cols=[6]).iloc[0]
    assert (row["status"], row["solver"]) == ("optimal", "auto")


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("unit -o t.tex", "too long for a page; choose fewer with --rows"),
        ("unit -o t.pdf", ".tex, .csv or .md"),
        ("unit -o t.tex --rows 99", "no record"),
        ("unit -o t.tex --columns m,nonsense", "no column 'nonsense'"),
        ("unit -o t.tex --label a}b", "label"),
        ("unit -o t.tex --style matrix --columns gap,ratio", "one column"),
        ("files -o t.tex --style matrix", "not for files"),
        ("nowhere -o t.tex", "no records"),
    ],
)
def test_refusals_say_what_to_do(mstsp, here, line, cause):
    assert mstsp(f"table {line}").failed(2, cause)
    assert not Path("t.tex").exists()


@needs_tex
@pytest.mark.parametrize("size", ["10pt", "12pt,a4paper"])
def test_floats_fit_two_columns_with_booktabs_alone(mstsp, here, size):
    tables = {
        "a": "unit --only suboptimal --caption '100% of $m_1 \\oops{'",
        "b": "unit --rows 1-4",
        "c": "own",
        "d": "mixed",
        "e": "mixed --style matrix",
        "f": "files",
        "g": "unit --style matrix --cols 4-9",
    }
    for name, line in tables.items():
        run = mstsp(f"table {line} -o {name}.tex")
        assert (run.status, run.err) == (0, ""), name
        assert "table*" not in Path(f"{name}.tex").read_text()
    assert mstsp("table unit --style matrix -o wide.tex").failed(0, "spans both")
    assert "{tab:mstsp-gaps}" in Path("own/gaps.tex").read_text()
    log = typeset([*tables, "wide", "own/gaps", "files/optima"], f"twocolumn,{size}")
    assert not [fault for fault in ("Overfull", "too large", "multiply") if fault in log]


@needs_tex
@pytest.mark.parametrize("name", ["own", "mixed", "files"])
def test_the_report_of_a_sweep(here, name):
    compile_report(name, "r.pdf")
    assert Path("r.pdf").read_bytes().startswith(b"%PDF")
