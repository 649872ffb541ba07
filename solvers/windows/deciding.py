"""The back ends of a small problem with a window. Each has a budget of work for a threshold."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from solvers.basics.clock import Clock
from solvers.graphs.graph import Graph
from solvers.processes.pool import in_child
from solvers.questions.problem import Problem
from solvers.questions.question import Question
from solvers.search.backend import Answer, Attempt, Backend, seed_for_effort
from solvers.windows import budgets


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
    mip_work_beside_annealing: float


def backend_for(problem: Problem, solver: Backend, decide: Callable[[_Task], Answer]) -> Backend:
    """Return one of our own solvers with its decider for a window, which runs in a child."""
    size, question = problem.size, Question(**problem.terms)

    def ask(graph: Graph, attempt: Attempt) -> Answer:
        seed = seed_for_effort(attempt)
        at_effort_0 = budgets.CPSAT_WORK, budgets.MIP_WORK, budgets.MIP_WORK_BESIDE_ANNEALING
        works = [work * 2**attempt.effort for work in at_effort_0]
        task = _Task(graph, size, question, seed, attempt.clock.remaining, *works)
        return in_child(attempt.clock, decide, task)

    return replace(solver, decide=ask, certify=None)


def for_auto(task: _Task) -> Answer:
    if task.question.window == 2:
        return _crowd(task) or by_mip(replace(task, mip_work=task.mip_work_beside_annealing))
    return by_cpsat(task)


def by_triangle_lp(task: _Task) -> Answer:
    """For `auto` under the window 2: it refutes with a certificate, or not at all."""
    from solvers.windows.mip import triangles
    from solvers.windows.mip.program import Budget

    budget = Budget(task.seed, Clock(task.seconds), task.mip_work_beside_annealing)
    return triangles.certificate_against(task.graph, task.size, budget)


def _crowd(task: _Task) -> Answer:
    """This is sought first, since no other certificate is as short, or serves every window."""
    from solvers.windows import cpsat

    return cpsat.crowd_in(task.graph, task.size, task.question, task.seconds, task.cpsat_work)


def by_cpsat(task: _Task) -> Answer:
    from solvers.windows import cpsat

    if crowd := _crowd(task):
        return crowd
    budget = task.seed, task.seconds, task.cpsat_work
    if task.question.window == 2:
        return cpsat.by_circuit(task.graph, task.size, *budget)
    return cpsat.by_positions(task.graph, task.size, task.question, *budget)


def by_mip(task: _Task) -> Answer:
    from solvers.windows.mip import positions, triangles
    from solvers.windows.mip.program import Budget

    budget = Budget(task.seed, Clock(task.seconds), task.mip_work)
    if task.question.window == 2:
        return triangles.by_triangles(task.graph, task.size, budget)
    return positions.by_positions(task.graph, task.size, task.question, budget)
