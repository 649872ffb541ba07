"""Closed streams, narrow encodings, and interpreters that print on their own."""

import os
import subprocess
import sys

from processes import PATIENCE


def shell(line, **environment):
    command = f"'{sys.executable}' -m experiments {line}"
    settings = {"env": os.environ | environment, "timeout": PATIENCE}
    return subprocess.run(command, shell=True, capture_output=True, text=True, **settings)


def test_a_sitecustomize_that_prints_harms_no_worker(folder):
    (folder / "sitecustomize.py").write_text("print('hello', flush=True)")
    run = shell("solve 3x4 --solver mip", PYTHONPATH=str(folder))
    assert run.returncode == 0
    assert "sqrt(5)" in run.stdout
    assert "hello" in run.stderr  # the worker's


def test_a_sweep_without_standard_error_writes_its_tables(folder):
    assert shell("sweep --rows 3 --cols 4-5 --out o 2>&-").returncode == 0
    assert len((folder / "o/gaps.csv").read_text().splitlines()) == 3


def test_a_solve_without_standard_output_writes_its_file(mstsp):
    run = shell("solve 3x4 -o r.json >&-")
    assert (run.returncode, run.stderr) == (0, "")
    assert mstsp("check r.json").status == 0


def test_symbols_are_spelled_out_where_the_encoding_lacks_them(folder):
    script = "from experiments.cli import streams; streams.prepare(); print('√13 ≤ 4×5.')"
    environment = os.environ | {"PYTHONIOENCODING": "ascii"}
    run = subprocess.run([sys.executable, "-c", script], capture_output=True, env=environment)
    assert run.stdout.strip() == b"sqrt(13) <= 4x5."
