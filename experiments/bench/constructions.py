"""Benchmarks of the constructed tours, the checker and the command's start."""

import subprocess
import sys
import tracemalloc
from collections.abc import Callable
from functools import partial
from math import prod
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

import weave
from experiments.bench.measure import Measured, duration, isolated, met, row, timed
from solvers import check, load_result

_GRIDS = {(3162, 3164): (1000, 1002), (3, 3_333_334): (3, 333_334)}  # 10⁷ points: 10⁶ points
_REPEATS = 7
_LINEAR = 2  # the most that the time per point may grow with ten times the points


def run() -> None:
    for build in weave.weave_tour, weave.optimal_tour:
        for large, small in _GRIDS.items():
            _tour(build, large, small)
    _checker()
    for arguments in ["--help"], ["tour", "5x8"]:
        seconds = timed(partial(_mstsp, *arguments), repeats=_REPEATS).seconds
        row(f"`mstsp {' '.join(arguments)}`", "0.4 s", duration(seconds), met(seconds <= 0.4))


def _cost(build: Callable[[], object]) -> tuple[float, int]:
    """The median time, and the peak of the memory that Python and NumPy allocate."""
    seconds = timed(lambda: build() is None, repeats=_REPEATS).seconds
    tracemalloc.start()
    build()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return seconds, peak


def _tour(
    build: Callable[[int, int], object], large: tuple[int, int], small: tuple[int, int]
) -> None:
    base_seconds, base_bytes = _cost(lambda: np.indices(large))
    seconds, peak = _cost(lambda: build(*large))
    growth = seconds / prod(large) / (_cost(lambda: build(*small))[0] / prod(small))
    time, memory = seconds / base_seconds, peak / base_bytes
    row(
        f"`{build.__name__}` {large[0]}x{large[1]}",
        "5× time, 3× memory of `np.indices`; linear",
        f"{duration(seconds)}: {time:.1f}× time, {memory:.1f}× memory; "
        f"per point {growth:.1f}× that at 10⁶",
        met(time <= 5 and memory <= 3 and growth <= _LINEAR),
    )


def _checker() -> None:
    with TemporaryDirectory() as folder:
        path = Path(folder, "result.json")
        _mstsp("tour", "300x400", "--method", "optimal", "-o", str(path))
        checked = isolated(_check, path, limit=30)
    figures = f"{duration(checked.seconds)}, {checked.megabytes:.0f} MB" if checked else "over 30 s"
    row("check 300x400", "30 s, 1 GB", figures, met(bool(checked and checked.megabytes <= 1000)))


def _check(path: Path) -> Measured[str]:
    return timed(lambda: check(load_result(path)))


def _mstsp(*arguments: str) -> None:
    subprocess.run(
        [sys.executable, "-m", "experiments", *arguments], check=True, capture_output=True
    )
