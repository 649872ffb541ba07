"""The CP-SAT models of a small problem with a window. Only a child process imports this file.

Each gets the graph of a threshold, whose edges join the points that are far enough apart. A crowd
has no edge within it. An order reaches the threshold if no round has two points of one crowd.
The instance has `size` points. Any further vertices close a path, and are in no crowd.
"""

from collections.abc import Iterator

from ortools.sat.python import cp_model

from solvers.backends.cpsat import DEFAULT_TUNING, NO_LP, Circuit, solution
from solvers.basics.clock import Clock
from solvers.graphs.bitsets import VertexSet, all_below, bitset, members
from solvers.graphs.graph import Graph
from solvers.questions.proofs import Crowd
from solvers.questions.question import Question
from solvers.search.backend import Answer

_SEED_OF_CROWDS = 0  # any crowd will do, so the seed of the solve need not vary it
_total = cp_model.LinearExpr.sum


def crowd_in(
    graph: Graph, size: int, question: Question, seconds: float, work: float
) -> Crowd | None:
    """Return an independent set that is too large for any order, if one is found."""
    model = cp_model.CpModel()
    is_in = [model.new_bool_var("") for _ in range(size)]
    for tail, head in graph.arcs():
        if tail < head < size:
            model.add_at_most_one(is_in[tail], is_in[head])
    model.add(_total(is_in) > question.most_in_a_crowd(size))
    choices = list(enumerate(is_in))
    found = solution(model, choices, _SEED_OF_CROWDS, Clock(seconds), work, DEFAULT_TUNING)
    return Crowd(tuple(found)) if isinstance(found, list) else None


def by_circuit(graph: Graph, size: int, seed: int, seconds: float, work: float) -> Answer:
    """For the window 2: a circuit in which no point has both its neighbours in one crowd.

    It need not go through the ways to number the same tour, and so reaches larger instances.
    """
    clock = Clock(seconds)
    circuit = Circuit(graph)
    is_used = {}
    for (tail, head), forwards in circuit.is_taken.items():
        if tail < head < size:
            is_used[tail, head] = is_used[head, tail] = circuit.model.new_bool_var("")
            backwards = circuit.is_taken[head, tail]
            circuit.model.add_exactly_one(forwards, backwards, ~is_used[tail, head])
    crowds = list(_covering_crowds(graph, size))
    for point in range(size):
        for too_close in sorted({crowd & graph.successors[point] for crowd in crowds}):
            circuit.model.add_at_most_one(is_used[point, other] for other in members(too_close))
    return circuit.tour(seed, clock, work, NO_LP)


def by_positions(
    graph: Graph, size: int, question: Question, seed: int, seconds: float, work: float
) -> Answer:
    """For any window: each point has one position, and each round one point of a crowd at most."""
    clock, points = Clock(seconds), range(size)
    model = cp_model.CpModel()
    is_at = [[model.new_bool_var("") for _position in points] for _point in points]
    for point in points:
        model.add_exactly_one(is_at[point])
    for position in points:
        model.add_exactly_one(is_at[point][position] for point in points)
    for point, position in _pinned(graph, size, question):
        model.add(is_at[point][position] == 1)

    for crowd in _covering_crowds(graph, size):
        has_one = [model.new_bool_var("") for _position in points]
        for position in points:
            candidates = [is_at[point][position] for point in members(crowd)]
            model.add_exactly_one(~has_one[position], *candidates)
        for positions in _rounds(question, size):
            model.add_at_most_one(has_one[position] for position in positions)
        model.add(_total(has_one) == crowd.bit_count())  # it follows, but only by counting

    choices = [(point, is_at[point][position]) for position in points for point in points]
    return solution(model, choices, seed, clock, work, DEFAULT_TUNING)


def _pinned(graph: Graph, size: int, question: Question) -> list[tuple[int, int]]:
    """Return points with their positions. A tour may start anywhere, so at the hardest point."""
    if not question.path:
        return [(min(range(size), key=lambda point: graph.successors[point].bit_count()), 0)]
    ends = (question.start, 0), (question.end, size - 1)
    return [(point, position) for point, position in ends if point is not None]


def _rounds(question: Question, size: int) -> Iterator[list[int]]:
    """Yield the positions of the round from each position on."""
    length = min(question.window + 1, size)
    for first in range(size):
        positions = range(first, first + length)
        yield [p % size for p in positions if p < size or not question.path]


def _covering_crowds(graph: Graph, size: int) -> Iterator[VertexSet]:
    """Yield large crowds, so that each two points without an edge are together in some."""
    near = [all_below(size) & ~graph.successors[point] & ~bitset([point]) for point in range(size)]
    uncovered = list(near)
    for point in range(size):
        while uncovered[point]:
            crowd = _grown(near, point, next(members(uncovered[point])))
            for member in members(crowd):
                uncovered[member] &= ~crowd
            yield crowd


def _grown(near: list[VertexSet], one: int, other: int) -> VertexSet:
    """Add to two points the one that leaves the most candidates, until none is left."""
    crowd = [one, other]
    candidates = near[one] & near[other]
    while candidates:
        left = {point: near[point] & candidates for point in members(candidates)}
        best, candidates = max(left.items(), key=lambda item: item[1].bit_count())
        crowd.append(best)
    return bitset(crowd)
