"""What is solved and measured for one verification."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from enum import Enum
from itertools import product
from math import prod
from random import Random

from experiments.claims.verdicts import Grid, Scope, UndecidedError
from experiments.constructed_tours import Construction
from experiments.sweeps.dispatch import dispatch
from experiments.sweeps.tasks import Outcome, Task
from experiments.tables.outcomes import Row
from solvers import Backend, Lattice, Result
from solvers.problem import Problem
from solvers.solving import Options

MEASURED_SIDE = 100
CERTIFIED_SIDE = 40
_WIDEST_PITCH = 12


def up_to(side: int, *, transposed: bool = False) -> Scope:
    """All grids with m ≤ n up to side × side, and those with m > n too if asked."""
    sides = range(1, side + 1)
    grids = [(m, n) for m in sides for n in sides if m * n >= 3 and (transposed or m <= n)]
    return Scope(f"$≤ {side}×{side}$", grids)


class Family(Enum):
    """The problems beyond the paper's that have a formula."""

    TOURS, PATHS, BOXES = "tours", "paths", "boxes"

    @classmethod
    def of(cls, problem: Problem) -> "Family":
        assert isinstance(problem.instance, Lattice)
        if len(problem.instance.shape) == 3:
            return cls.BOXES
        return cls.PATHS if problem.path else cls.TOURS

    def side(self, reach: int) -> int:
        """How far a solver goes here, given how far it goes on unit grids."""
        return min(8, max(3, reach // 3)) if self is Family.BOXES else reach // 2 + 1


def pitched(family: Family, side: int, draw: int | None) -> Iterator[Problem]:
    """Yield every size up to a side, at unit pitch or at the seeded one with this number."""
    boxes = family is Family.BOXES
    for shape in product(range(3 if boxes else 1, side + 1), repeat=2 + boxes):
        random = Random(f"{shape} {draw}")
        pitch = None if draw is None else [random.randint(1, _WIDEST_PITCH) for _ in shape]
        if prod(shape) >= 3:
            yield Problem(Lattice(shape, pitch=pitch), path=family is Family.PATHS)


@dataclass(frozen=True)
class Evidence:
    reach: Mapping[str, int]
    """For each solver, the side up to which it was run."""
    results: Mapping[Grid, Mapping[str, Result | None]]
    rows: Mapping[Grid, Row]
    lattices: Mapping[Problem, Mapping[str, Result | None]]
    """The results beyond the paper's problem."""
    _weave: dict[Grid, int] = field(default_factory=dict)

    @property
    def solved(self) -> Scope:
        return up_to(max(self.reach.values()))

    def weave(self, m: int, n: int) -> int:
        """Weave's squared value, measured on its tour. Raises CheckError if that is no tour."""
        if (m, n) not in self._weave:
            self._weave[m, n] = int(Construction.of((m, n), "weave").value)
        return self._weave[m, n]

    def optimum(self, m: int, n: int) -> int:
        """The squared optimum that all solvers proved."""
        row = self.rows[m, n]
        if row.agreed is None:
            raise UndecidedError(f"no proved optimum ({row.status})")
        return int(row.agreed)


def require_proofs(results: Mapping[str, Result | None]) -> None:
    if unsure := [name for name, result in results.items() if not (result and result.proof)]:
        raise UndecidedError(f"not proved by {', '.join(unsure)}")


def gather(reach: Mapping[str | Backend, int], time_limit: float, workers: int) -> Evidence:
    """Solve every grid afresh, with each solver up to its side."""
    grids = {grid: Problem(Lattice(grid)) for grid in up_to(max(reach.values())).grids}
    lattices = [p for f in Family for p in pitched(f, f.side(max(reach.values())), draw=0)]
    tasks = []
    for solver, side in reach.items():
        problems = [grids[grid] for grid in up_to(side).grids]
        problems += [p for p in lattices if _longest_side(p) <= Family.of(p).side(side)]
        tasks += [Task(problem, Options(solver, time_limit)) for problem in problems]
    results: dict[Problem, dict[str, Result | None]] = {task.problem: {} for task in tasks}

    def finished(task: Task, outcome: Outcome | None) -> None:
        found = outcome if isinstance(outcome, Result) else None
        results[task.problem][task.options.solver_name] = found

    for task in tasks:  # fixes the order of the solvers, which must not depend on their speed
        finished(task, None)
    dispatch(tasks[::-1], finished, workers=workers)
    return Evidence(
        {task.options.solver_name: reach[task.options.solver] for task in tasks},
        {grid: results[problem] for grid, problem in grids.items()},
        {grid: Row.of(problem, results[problem]) for grid, problem in grids.items()},
        {problem: results[problem] for problem in lattices},
    )


def _longest_side(problem: Problem) -> int:
    assert isinstance(problem.instance, Lattice)
    return max(problem.instance.shape)
