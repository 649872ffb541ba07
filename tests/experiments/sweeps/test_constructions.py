"""A user's construction is told the question, and is found whatever its file is called."""

import os
import subprocess
import sys
from fractions import Fraction
from functools import partial

import pytest

import weave
from experiments import sweep

BY_ROWS = "def by_rows(m, n):\n    return range(m * n)\n"


def told(folder, make, **question):
    """Return what the function that `make` builds has passed to its argument."""
    heard = []

    def note(m, n, *what):
        heard.append(what)
        return range(m * n)

    table = sweep([2], [3], out=folder, constructions={"f": make(note)}, **question)
    assert table["f_sq"].notna().all()
    return heard[0]


@pytest.mark.parametrize(
    ("question", "expected"),
    [
        ({}, (1, False, (1, 1), "scatter")),
        ({"window": 2, "path": True}, (2, True, (1, 1), "scatter")),
        ({"pitch": ["0.1", 2]}, (1, False, (Fraction(1, 10), 2), "scatter")),
        ({"objective": "bottleneck"}, (1, False, (1, 1), "bottleneck")),
    ],
)
def test_what_a_function_declares_is_passed(folder, question, expected):
    def make(note):
        return lambda m, n, window, path=False, *, pitch=None, objective="x": note(
            m, n, window, path, pitch, objective
        )

    assert told(folder, make, **question) == expected


def test_other_parameters_keep_their_defaults(folder, caplog):
    def with_anything(note):
        return lambda m, n, **more: note(m, n, more)

    def with_a_fixed_window(note):
        return partial(lambda m, n, window: note(m, n, window), window=7)

    def with_other_meanings(note):
        return lambda m, n, path="cache", pitch=1.5: note(m, n, path, pitch)

    assert told(folder, with_anything, window=2) == ({},)
    assert told(folder, with_a_fixed_window, window=2) == (7,)
    assert told(folder, with_other_meanings, window=2) == ("cache", 1.5)
    assert "f keeps its default pitch=1.5" in caplog.text


def test_an_optimal_rule_is_seen_to_be_optimal(folder):
    table = sweep([4], [6, 7], pitch=[5, 1], path=True, constructions=weave.optimal_tour, out="o")
    assert list(table["optimal_tour_ratio"]) == [1, 1]


@pytest.mark.parametrize("name", ["solvers", "weave", "experiments"])
def test_a_file_with_the_name_of_a_package(mstsp, folder, name):
    (folder / f"{name}.py").write_text(f"import {name}\n{name}.__all__\n{BY_ROWS}")
    (folder / "mine.py").write_text(f"from {name} import by_rows\n")
    line = "sweep --rows 3 --cols 4 --out o --construction"
    run = mstsp(f"{line} {name}.py:by_rows")
    assert (run.status, "package" in run.err) == (0, False)
    clash = f"{name}.py has the name of the workbench's package {name}"
    assert mstsp(f"{line} {name}:by_rows").failed(2, clash)
    assert clash in mstsp(f"{line} mine.py:by_rows").err


@pytest.mark.parametrize("name", ["solvers", "weave"])
def test_a_script_beside_such_a_file_is_told_of_the_clash(folder, name):
    (folder / f"{name}.py").write_text(BY_ROWS)
    (folder / "script.py").write_text("from experiments import sweep")
    paths = {"PYTHONPATH": os.pathsep.join(sys.path)}
    run = subprocess.run(
        [sys.executable, "script.py"], capture_output=True, text=True, env=os.environ | paths
    )
    assert run.stderr.endswith(f"{name}.py hides the workbench's package {name}; rename it\n")
