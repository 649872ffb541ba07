"""What a verification solves under windows: small grids and lines, to the optimum."""

from dataclasses import dataclass

from experiments.claims.evidence import require_proofs, solve_all, solver_title, up_to
from experiments.claims.strides import lines_to_solve, stride_claims
from experiments.claims.verdicts import Claim, Finding, Grid, Scope, judge
from experiments.sweeps.tasks import Task
from experiments.tables.outcomes import Row
from solvers import Lattice, Result
from solvers.driver.solving import Options
from solvers.questions.problem import Problem

_WINDOW = 2
_SOLVERS = "auto", "cpsat"
_LONGEST_SIDE, _MOST_POINTS = 6, 30  # larger grids take CP-SAT some seconds each


@dataclass(frozen=True)
class WindowEvidence:
    scope: Scope
    results: dict[Grid, dict[str, Result | None]]
    rows: dict[Grid, Row]
    lines: dict[Problem, dict[str, Result | None]]


def gather_windows(side: int, time_limit: float, workers: int) -> WindowEvidence:
    scope = up_to(min(side, _LONGEST_SIDE)).where(
        f"$m ≥ 2$, $mn ≤ {_MOST_POINTS}$", lambda m, n: m >= 2 and m * n <= _MOST_POINTS
    )
    small = {grid: Problem(Lattice(grid), window=_WINDOW) for grid in scope.grids}
    tasks = [Task(p, Options(solver, time_limit)) for solver in _SOLVERS for p in small.values()]
    lines = list(lines_to_solve(side))
    tasks += [Task(problem, Options("cpsat", time_limit)) for problem in lines]
    results = solve_all(tasks, workers)
    return WindowEvidence(
        scope,
        {grid: results[problem] for grid, problem in small.items()},
        {grid: Row.of(problem, results[problem]) for grid, problem in small.items()},
        {problem: results[problem] for problem in lines},
    )


def window_claims(evidence: WindowEvidence) -> list[Claim]:
    def agree(m: int, n: int) -> Finding:
        if conflicts := evidence.rows[m, n].conflicts:
            return Finding(False, conflicts[0])
        require_proofs(evidence.results[m, n])
        return Finding(True, "")

    solvers = " and ".join(map(solver_title, _SOLVERS))
    statement = (
        f"Under the window {_WINDOW}, {solvers} prove the same optimum, and no construction "
        "beats it."
    )
    agreement = judge("windows", f"Window {_WINDOW}", statement, evidence.scope, agree)
    return [agreement, *stride_claims(evidence.lines)]
