"""A sweep: solve a range of grids, resumably, and tabulate them."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from pathlib import Path
from typing import Any

import pandas as pd

from experiments.sweeps.dispatch import dispatch
from experiments.sweeps.local import count_workers
from experiments.sweeps.records import Records
from experiments.sweeps.tasks import Outcome, Task
from experiments.tables.gaps import Gap
from experiments.tables.output import write_gaps
from solvers import Backend, InputError, Lattice, Result
from solvers.formats.files import FilePath, require_writable
from solvers.result import Status
from solvers.solving import require_options

MAX_GRIDS = 100_000


def sweep(
    rows: Iterable[int],
    cols: Iterable[int],
    *,
    out: FilePath,
    layers: Iterable[int] = (1,),
    pitch: Sequence[Any] | None = None,
    solver: str | Backend = "auto",
    time_limit: float | None = None,
    seed: int = 0,
    jobs: int | None = None,
    scheduler: str | None = None,
) -> pd.DataFrame:
    """Solve each grid with m ≤ n and at least 3 points; write and return the gap table.

    Each result is kept in `out` as it finishes, and a rerun solves only what is not proved yet.
    `time_limit` is per grid.
    """
    if scheduler and jobs is not None:
        raise InputError("--jobs counts local processes; with --scheduler the cluster decides")
    workers = count_workers(jobs)
    sides = [sorted(set(side)) for side in (rows, cols, layers)]
    if not all(sides) or min(side[0] for side in sides) < 1:
        raise InputError("rows, columns and layers count from 1, and need at least one value each")
    widest, thickest = sides[1][-1], sides[2][-1]
    tallest = max((m for m in sides[0] if m <= widest), default=0)
    require_options(tallest * widest * thickest, solver, time_limit, seed)
    shapes = list(islice(_shapes(*sides), MAX_GRIDS + 1))
    if not 0 < len(shapes) <= MAX_GRIDS:
        raise InputError(f"the ranges must hold 1 to {MAX_GRIDS:,} grids with m ≤ n and 3 points")
    if pitch is not None and len(pitch) != 3 and (thickest > 1 or len(pitch) != 2):
        raise InputError("the pitch takes two numbers, or three with more than one layer")
    tasks = [
        Task(
            Lattice(shape, pitch=None if pitch is None else pitch[: len(shape)]),
            solver,
            time_limit,
            seed,
        )
        for shape in shapes
    ]

    folder = Path(out)
    records = Records(folder)
    with records.locked():
        for name in "gaps.csv", "gaps.tex":
            require_writable(folder / name)

    def row(task: Task, result: Result | None) -> Gap:
        return Gap.of(task.lattice, {task.solver_name: result})

    gaps = {task: row(task, records.load(task)) for task in tasks}

    def finished(task: Task, outcome: Outcome) -> None:
        if isinstance(outcome, Result):
            gaps[task] = row(task, records.store(task, outcome))

    unproved = [task for task in tasks if gaps[task].status != Status.OPTIMAL]
    dispatch(unproved, finished, workers=workers, scheduler=scheduler)
    with records.locked():
        return write_gaps(list(gaps.values()), folder)


def _shapes(rows: list[int], cols: list[int], layers: list[int]) -> Iterator[tuple[int, ...]]:
    for count in layers:
        for m in rows[: bisect_right(rows, cols[-1])]:
            for n in cols[bisect_left(cols, m) :]:
                if m * n * count >= 3:
                    yield (m, n) if count == 1 else (m, n, count)
