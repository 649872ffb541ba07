"""The back end of a small problem with a window: CP-SAT decides a threshold, within a budget."""

from dataclasses import replace
from functools import partial

from solvers.backends.plain import cpsat
from solvers.graphs.graph import Graph
from solvers.processes.pool import in_child
from solvers.questions.problem import Problem
from solvers.questions.question import Question
from solvers.search.backend import Answer, Attempt, Backend

_WORK = 0.25  # at effort 0, in CP-SAT's deterministic time, whose unit is about a second


def backend_for(problem: Problem) -> Backend:
    return replace(cpsat(), decide=partial(_ask, problem.size, Question(**problem.terms)))


def _ask(size: int, question: Question, graph: Graph, attempt: Attempt) -> Answer:
    clock, work = attempt.clock, _WORK * 2**attempt.effort
    seed = (attempt.seed + attempt.effort) % 2**31  # so that a second try goes another way
    return in_child(clock, _decide, graph, size, question, seed, clock.remaining, work)


def _decide(
    graph: Graph, size: int, question: Question, seed: int, seconds: float, work: float
) -> Answer:
    """A crowd is sought first, since it is the only refutation that can be checked."""
    from solvers.windows import models

    if crowd := models.crowd_in(graph, size, question, seconds, work):
        return crowd
    if question.window == 2:
        return models.by_circuit(graph, size, seed, seconds, work)
    return models.by_positions(graph, size, question, seed, seconds, work)
