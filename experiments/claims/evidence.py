"""What is solved and measured for one verification."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field

from experiments.claims.verdicts import Grid, Scope, UndecidedError
from experiments.constructions import measure
from experiments.sweeps.dispatch import dispatch
from experiments.sweeps.tasks import Outcome, Task
from experiments.tables.rows import Row
from solvers import Backend, Lattice, Result
from solvers.model import Problem
from solvers.solving import Options

MEASURED_SIDE = 100
CERTIFIED_SIDE = 40


def up_to(side: int, *, transposed: bool = False) -> Scope:
    """All grids with m ≤ n up to side × side, and those with m > n too if asked."""
    sides = range(1, side + 1)
    grids = [(m, n) for m in sides for n in sides if m * n >= 3 and (transposed or m <= n)]
    return Scope(f"$≤ {side}×{side}$", grids)


@dataclass(frozen=True)
class Evidence:
    reach: Mapping[str, int]
    """For each solver, the side up to which it was run."""
    results: Mapping[Grid, Mapping[str, Result | None]]
    rows: Mapping[Grid, Row]
    _weave: dict[Grid, int] = field(default_factory=dict)

    @property
    def solved(self) -> Scope:
        return up_to(max(self.reach.values()))

    def weave(self, m: int, n: int) -> int:
        """Weave's squared value, measured on its tour. Raises CheckError if that is no tour."""
        if (m, n) not in self._weave:
            self._weave[m, n] = measure(m, n, "weave")
        return self._weave[m, n]

    def optimum(self, m: int, n: int) -> int:
        """The squared optimum that all solvers proved."""
        row = self.rows[m, n]
        if row.agreed is None:
            raise UndecidedError(f"no proved optimum ({row.status})")
        return int(row.agreed)


def gather(reach: Mapping[str | Backend, int], time_limit: float, workers: int) -> Evidence:
    """Solve every grid afresh, with each solver up to its side."""
    grids = {
        Task(Problem(Lattice(grid)), Options(solver, time_limit)): grid
        for solver, side in reach.items()
        for grid in up_to(side).grids
    }
    tasks = list(grids)
    results: dict[Grid, dict[str, Result | None]] = defaultdict(dict)

    def finished(task: Task, outcome: Outcome | None) -> None:
        m, n = grids[task]
        results[m, n][task.options.solver_name] = outcome if isinstance(outcome, Result) else None

    for task in tasks:  # fixes the order of the solvers, which must not depend on their speed
        finished(task, None)
    dispatch(tasks[::-1], finished, workers=workers)
    rows = {grid: Row.of(Problem(Lattice(grid)), results[grid]) for grid in sorted(results)}
    names = {task.options.solver_name: reach[task.options.solver] for task in tasks}
    return Evidence(names, dict(results), rows)
