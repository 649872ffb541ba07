"""A sweep over a range of grids."""

import logging
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import islice
from typing import Any

import pandas as pd

from experiments.sweeps.run import Run
from experiments.sweeps.user_constructions import Source, load_constructions
from experiments.tables.columns import fields_of_row
from solvers import Backend, InputError, Lattice
from solvers.driver.solving import Options
from solvers.formats.files import FilePath
from solvers.instances.euclidean import as_pitch
from solvers.questions.gap import read_gap
from solvers.questions.problem import Problem
from solvers.questions.question import Question
from solvers.running.arguments import whole_numbers

MAX_GRIDS = 100_000


def sweep(
    rows: Iterable[int],
    cols: Iterable[int],
    *,
    out: FilePath,
    layers: Iterable[int] = (1,),
    pitch: Sequence[Any] | None = None,
    objective: str = "scatter",
    path: bool = False,
    window: int = 1,
    constructions: Iterable[Source] | Mapping[str, Source] | Source = (),
    solver: str | Backend = "auto",
    time_limit: float | None = None,
    gap: float | Fraction | str = 0,
    seed: int = 0,
    jobs: int | None = None,
    scheduler: str | None = None,
) -> pd.DataFrame:
    """Solve each grid of at least 3 points; write and return the gap table.

    If rows and columns have one pitch, a grid with m > n is left to its transpose. Each result is
    kept in `out` as it finishes, and a rerun solves only what is not proved yet. `time_limit` and
    `gap` are per grid. `constructions` are functions of (m, n) that return a tour, or
    "FILE.py:FUNCTION". Each is passed the `window`, `path`, `pitch` and `objective` it declares.
    """
    options = Options(solver, time_limit, seed, read_gap(gap))
    question = Question.asking(objective, path, window)
    ranges = {"rows": rows, "cols": cols, "layers": layers}
    sides = [sorted(set(whole_numbers(side, name, "[4, 6]"))) for name, side in ranges.items()]
    pitch = None if pitch is None else as_pitch(pitch)
    if not all(sides) or min(side[0] for side in sides) < 1:
        raise InputError("rows, columns and layers count from 1, and need at least one value each")
    if pitch is not None and len(pitch) != 3 and (sides[2][-1] > 1 or len(pitch) != 2):
        raise InputError("the pitch takes two numbers, or three with more than one layer")
    symmetric = pitch is None or pitch[0] == pitch[1]
    shapes = _choose(*sides, symmetric=symmetric, options=options, question=question)
    grids = [Lattice(shape, pitch=pitch and pitch[: len(shape)]) for shape in shapes]
    problems = [Problem.about(grid, question) for grid in grids]
    for problem in problems:
        options.require_problem(problem)
    builders = load_constructions(constructions)
    run = Run(out, "gaps", options, jobs, scheduler)
    if symmetric:
        _name_transposed(sides[0], sides[1])

    values = [
        {builder.name: builder.measure(problem, run.records) for builder in builders}
        for problem in problems
    ]
    table = [
        replace(row, constructions=built)
        for row, built in zip(run.solve(problems), values, strict=True)
    ]
    return run.finish(table, list(map(fields_of_row, table)))


def _choose(
    rows: list[int],
    cols: list[int],
    layers: list[int],
    *,
    symmetric: bool,
    options: Options,
    question: Question,
) -> list[tuple[int, ...]]:
    if symmetric:
        rows = rows[: bisect_right(rows, cols[-1])]
    if not rows:
        raise InputError("no grid has m ≤ n; swap --rows and --cols, which is the same problem")
    options.require_size(rows[-1] * cols[-1] * layers[-1], grid=not question.has_window)

    def shapes() -> Iterator[tuple[int, ...]]:
        for count in layers:
            for m in rows:
                for n in cols[bisect_left(cols, m) if symmetric else 0 :]:
                    if m * n * count >= 3:
                        yield (m, n) if count == 1 else (m, n, count)

    chosen = list(islice(shapes(), MAX_GRIDS + 1))
    if not 0 < len(chosen) <= MAX_GRIDS:
        raise InputError(f"the ranges must hold 1 to {MAX_GRIDS:,} grids of at least 3 points")
    return chosen


def _name_transposed(rows: list[int], cols: list[int]) -> None:
    def count_tall(rows: list[int], cols: list[int]) -> int:
        return sum(bisect_left(cols, m) for m in rows)

    if not (tall := count_tall(rows, cols)):
        return
    both = sorted(set(rows) & set(cols))
    absent = tall - count_tall(both, both)
    logging.getLogger(__name__).warning(
        "left out %d size(s) with m > n, such as %dx%d, as the transpose is the same problem%s",
        tall,
        rows[-1],
        cols[0],
        f" ({absent} of the transposes lie outside the ranges)" if absent else "",
    )
