"""Benchmarks of the constructed tours, the checker and the command's start."""

import subprocess
import sys
import tracemalloc
from collections.abc import Callable, Iterator
from functools import partial
from math import prod
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

import weave
from experiments.bench.measurements import Measurement
from experiments.bench.timing import Measured, isolated, timed
from solvers import check, load_result

_REPEATS = 7
_TOURS: list[tuple[tuple[int, ...], tuple[float, ...] | None, bool]] = [
    ((1000, 1002), None, False),
    ((3162, 3164), None, False),
    ((3, 3_333_334), None, False),
    ((3162, 3164), (0.08, 0.1), False),
    ((3162, 3164), (0.08, 0.1), True),
    ((3163, 3163), (0.08, 0.1), False),
    ((100, 100, 100), (2, 3, 5), False),
    ((215, 215, 217), (2, 3, 5), False),
    ((215, 216, 217), (2, 3, 5), False),
    ((214, 216, 218), (2, 3, 5), False),
    ((3, 1826, 1826), (2, 3, 5), False),
    ((215, 216, 217), (2, 3, 5), True),
    ((214, 216, 218), (2, 3, 5), True),
    ((3, 1826, 1826), (2, 3, 5), True),
    ((625_001, 4, 4), (2, 3, 5), True),
]
_CHECKED = [((300, 400), False), ((3, 200, 200), False), ((3, 200, 200), True)]


def constructions() -> Iterator[Measurement]:
    for shape, pitch, path in _TOURS:
        name = "x".join(map(str, shape)) + (f", pitch {','.join(map(str, pitch))}" if pitch else "")
        base_seconds, base_bytes = _cost(partial(np.indices, shape))
        builds = {"optimal_tour": partial(weave.optimal_tour, *shape, pitch=pitch, path=path)}
        builds |= {} if pitch else {"weave_tour": partial(weave.weave_tour, *shape)}
        for method, build in builds.items():
            seconds, peak = _cost(build)
            note = f"{seconds / base_seconds:.1f}× the time and {peak / base_bytes:.1f}× the memory"
            note += " of np.indices"
            yield Measurement(
                name, prod(shape), "open path" * path, method, seconds, peak / 1e6, note=note
            )
    for shape, path in _CHECKED:
        yield from _checked(shape, path)
    for line in "--help", "tour 5x8", "solve 5x8":
        seconds = timed(partial(_mstsp, *line.split()), repeats=_REPEATS).seconds
        yield Measurement("", None, "", f"mstsp {line}", seconds)


def _checked(shape: tuple[int, ...], path: bool) -> Iterator[Measurement]:
    name = "x".join(map(str, shape))
    with TemporaryDirectory() as folder:
        file = Path(folder, "result.json")
        _mstsp("tour", name, "--method", "optimal", "-o", str(file), *["--path"] * path)
        if run := isolated(_check, file, limit=60):
            yield Measurement(
                name, prod(shape), "open path" * path, "check", run.seconds, run.megabytes
            )


def _cost(build: Callable[[], object]) -> tuple[float, int]:
    """The median time, and the peak of the memory that Python and NumPy allocate."""
    seconds = timed(lambda: build() is None, repeats=_REPEATS).seconds
    tracemalloc.start()
    build()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return seconds, peak


def _check(path: Path) -> Measured[str]:
    return timed(lambda: check(load_result(path)))


def _mstsp(*arguments: str) -> None:
    command = [sys.executable, "-m", "experiments", *arguments]
    subprocess.run(command, check=True, capture_output=True)
