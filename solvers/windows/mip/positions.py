"""The model for any window: an assignment of points to positions."""

from collections.abc import Iterator
from itertools import combinations, islice, product

import networkx as nx

from solvers.backends.mip import REFUTED
from solvers.graphs.graph import Graph
from solvers.questions.question import Question
from solvers.search.backend import Answer
from solvers.windows.mip.program import Budget, Constraint, Program, at_most, exactly
from solvers.windows.mip.relaxation import Relaxation

_MOST_CROWDS = 200  # a matrix can have exponentially many


def by_positions(graph: Graph, size: int, question: Question, budget: Budget) -> Answer:
    """Find an order in which no round has two points that are too close."""
    constraints = list(position_constraints(graph, size, question))
    if (variables := Relaxation(constraints, budget).survivors) is None:
        return REFUTED
    if not (nodes := budget.nodes(len(variables))):
        return None
    program = Program(constraints, dict.fromkeys(variables, True))
    if is_feasible := program.is_feasible(budget, nodes):
        return [point for _, point in program.ones(product(range(size), repeat=2))]
    return None if is_feasible is None else REFUTED


def position_constraints(graph: Graph, size: int, question: Question) -> Iterator[Constraint]:
    """A binary (position, point) says that the point stands there."""
    everywhere = range(size)
    for each in everywhere:
        yield exactly(1, product([each], everywhere))
        yield exactly(1, product(everywhere, [each]))
    first, last = (question.start, question.end) if question.path else (0, None)
    for position, point in (0, first), (size - 1, last):
        if point is not None:
            yield exactly(1, [(position, point)])

    ahead = [*everywhere] if question.path else [*everywhere, *everywhere]
    rounds = {frozenset(ahead[start : start + question.window + 1]) for start in everywhere}
    for crowd, positions in product(_crowds(graph, size), sorted(map(sorted, rounds))):
        yield at_most(1, product(positions, crowd))


def _crowds(graph: Graph, size: int) -> list[list[int]]:
    """Return sets of points without an edge, which together hold each pair without one."""
    near = nx.Graph(pair for pair in combinations(range(size), 2) if not graph.has_edge(*pair))
    crowds = list(islice(nx.find_cliques(near), _MOST_CROWDS))
    near.remove_edges_from(pair for crowd in crowds for pair in combinations(crowd, 2))
    return crowds + list(map(list, near.edges))
