"""Benchmarks of the bottleneck objective along curves, where few edges cross each gap."""

from collections.abc import Iterator
from itertools import product

from experiments.bench.measurements import Measurement
from experiments.bench.solves import solved
from solvers.driver.solving import Options
from solvers.questions.problem import Problem
from solvers.samples.curves import CURVES, on_curve


def curves() -> Iterator[Measurement]:
    for name, seed, path in product(CURVES, range(32, 36), [False, True]):
        problem = Problem.of(on_curve(name, 2_000, seed), "bottleneck", path)
        yield solved(problem, Options(time_limit=30))[1]
