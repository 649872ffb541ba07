"""What a verification solves under windows: small grids to the optimum, and one larger example."""

from dataclasses import dataclass
from fractions import Fraction

from experiments.claims.evidence import require_proofs, solve_all, solver_title, up_to
from experiments.claims.verdicts import Claim, Finding, Grid, Scope, judge
from experiments.sweeps.tasks import Task
from experiments.tables.outcomes import Row
from solvers import Lattice, Result
from solvers.driver.solving import Options
from solvers.questions.problem import Problem

_WINDOW = 2
_SOLVERS = "auto", "cpsat"
_LONGEST_SIDE, _MOST_POINTS = 6, 30  # larger grids take CP-SAT some seconds each

_EXAMPLE = 40, 60
_WINDOWS_OF_THE_EXAMPLE = 3, 8
_GAP_OF_THE_EXAMPLE = Fraction(1, 5)  # unlike a time limit, it ends every run at the same tour


@dataclass(frozen=True)
class WindowEvidence:
    scope: Scope
    results: dict[Grid, dict[str, Result | None]]
    rows: dict[Grid, Row]
    examples: list[Result]


def gather_windows(side: int, time_limit: float, workers: int) -> WindowEvidence:
    scope = up_to(min(side, _LONGEST_SIDE)).where(
        f"$m ≥ 2$, $mn ≤ {_MOST_POINTS}$", lambda m, n: m >= 2 and m * n <= _MOST_POINTS
    )
    small = {grid: Problem(Lattice(grid), window=_WINDOW) for grid in scope.grids}
    large = [Problem(Lattice(_EXAMPLE), window=window) for window in _WINDOWS_OF_THE_EXAMPLE]
    tasks = [Task(p, Options(solver, time_limit)) for solver in _SOLVERS for p in small.values()]
    tasks += [Task(problem, Options(gap=_GAP_OF_THE_EXAMPLE)) for problem in large]
    results = solve_all(tasks, workers)
    return WindowEvidence(
        scope,
        {grid: results[problem] for grid, problem in small.items()},
        {grid: Row.of(problem, results[problem]) for grid, problem in small.items()},
        [result for problem in large if (result := results[problem]["auto"])],
    )


def window_claim(evidence: WindowEvidence) -> Claim:
    def agree(m: int, n: int) -> Finding:
        if conflicts := evidence.rows[m, n].conflicts:
            return Finding(False, conflicts[0])
        require_proofs(evidence.results[m, n])
        return Finding(True, "")

    solvers = " and ".join(map(solver_title, _SOLVERS))
    statement = (
        f"Under the window {_WINDOW}, {solvers} prove the same optimum, and Weave does not beat it."
    )
    return judge("windows", f"Window {_WINDOW}", statement, evidence.scope, agree)
