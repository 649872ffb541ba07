"""What it costs to fix the ends of a path, at seeded points."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations_with_replacement
from random import Random

from experiments.bench.measurements import Measurement
from experiments.bench.slices import SEEDS
from experiments.bench.solves import measure_solve, solved
from solvers import Instance, Lattice, Points
from solvers.driver.solving import Options
from solvers.questions.problem import Problem
from solvers.samples.outlines import Slice

_FIXED = {"free ends": 0, "fixed start": 1, "fixed start and end": 2}
_MINUTE = Options(time_limit=60)


def ends() -> Iterator[Measurement]:
    shapes = combinations_with_replacement(range(1, 41), 2)
    grids = [Lattice((m, n)) for m, n in shapes if m * n >= 3]
    for name, count in _FIXED.items():
        runs = [measure_solve(_path(grid, count), _MINUTE) for grid in grids]
        seconds = [row.seconds or 0 for _, row in runs]
        certified = sum(result.certified for result, _ in runs)
        note = f"{certified} of {len(runs)} certified; the slowest takes {max(seconds):.2g} s"
        yield Measurement("all grids to 40x40", None, name, "one by one", sum(seconds), note=note)
    for section in map(Slice, SEEDS[:8]):
        spots = Points(section.spots(10**4), name=section.name)
        for name, count in _FIXED.items():
            _, row = solved(_path(spots, count), _MINUTE)
            yield replace(row, note=name)


def _path(instance: Instance, fixed_ends: int) -> Problem:
    start, end = Random(instance.name).sample(range(instance.size), 2)
    return Problem.of(instance, "scatter", True, *(start, end)[:fixed_ends])
