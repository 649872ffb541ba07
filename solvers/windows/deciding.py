"""The back ends of a small problem with a window. Each has a budget of work for a threshold."""

from dataclasses import dataclass, replace

from solvers.basics.clock import Clock
from solvers.graphs.graph import Graph
from solvers.processes.pool import in_child
from solvers.questions.problem import Problem
from solvers.questions.question import Question
from solvers.search.backend import Answer, Attempt, Backend

# The work at effort 0. Each further effort doubles it.
_CPSAT_WORK = 0.25  # in CP-SAT's deterministic time, whose unit is about a second
_MIP_WORK = 20_000  # unknowns that branch and bound takes on
_MIP_WORK_BESIDE_ANNEALING = 100  # which finds tours far sooner, and so gets to try first


@dataclass(frozen=True)
class _Task:
    """What a child process is told of one question."""

    graph: Graph
    size: int
    question: Question
    seed: int
    seconds: float
    cpsat_work: float
    mip_work: float


def backend_for(problem: Problem, solver: Backend) -> Backend:
    """Return what one of our own solvers does under a window."""
    decide = {"auto": _for_auto, "cpsat": _by_cpsat, "mip": _by_mip}[solver.name]
    mip_work = _MIP_WORK_BESIDE_ANNEALING if solver.name == "auto" else _MIP_WORK
    size, question = problem.size, Question(**problem.terms)

    def ask(graph: Graph, attempt: Attempt) -> Answer:
        seed = (attempt.seed + attempt.effort) % 2**31  # so that a second try goes another way
        works = _CPSAT_WORK * 2**attempt.effort, mip_work * 2**attempt.effort
        task = _Task(graph, size, question, seed, attempt.clock.remaining, *works)
        return in_child(attempt.clock, decide, task)

    return replace(solver, decide=ask, certify=None)


def _for_auto(task: _Task) -> Answer:
    if task.question.window == 2:
        return _crowd(task) or _by_mip(task)
    return _by_cpsat(task)


def _crowd(task: _Task) -> Answer:
    """This is sought first, since it is the only refutation that can be checked."""
    from solvers.windows import cpsat

    return cpsat.crowd_in(task.graph, task.size, task.question, task.seconds, task.cpsat_work)


def _by_cpsat(task: _Task) -> Answer:
    from solvers.windows import cpsat

    if crowd := _crowd(task):
        return crowd
    budget = task.seed, task.seconds, task.cpsat_work
    if task.question.window == 2:
        return cpsat.by_circuit(task.graph, task.size, *budget)
    return cpsat.by_positions(task.graph, task.size, task.question, *budget)


def _by_mip(task: _Task) -> Answer:
    from solvers.windows.mip import models
    from solvers.windows.mip.program import Budget

    budget = Budget(task.seed, Clock(task.seconds), task.mip_work)
    if task.question.window == 2:
        return models.by_triangles(task.graph, task.size, budget)
    return models.by_positions(task.graph, task.size, task.question, budget)
