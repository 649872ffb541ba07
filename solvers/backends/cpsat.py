"""Hamiltonian cycles, by the circuit constraint, and a relaxation of them, with CP-SAT."""

from importlib.metadata import version
from math import inf

from ortools.sat.python import cp_model

from solvers.errors import SolverError
from solvers.result import SolverProof
from solvers.search.backend import Answer
from solvers.search.bitsets import members
from solvers.search.clock import Clock
from solvers.search.graph import Graph

_REFUTED = SolverProof(f"CP-SAT (OR-Tools {version('ortools')})")
_ARCS_PER_WORK = 10_000
_NO_LP = "linearization_level: 0"
_WITH_LP = "linearization_level: 2"
_LP_FIRST = """
    linearization_level: 2
    cp_model_presolve: false
    add_lp_constraints_lazily: false
    root_lp_iterations: 100000
    search_branching: LP_SEARCH
"""


def decide(graph: Graph, seed: int, seconds: float, work: float = inf) -> Answer:
    """Decide a graph within `seconds`, and within `work` units of deterministic time."""
    if not all(graph.successors) or not all(graph.predecessors):
        return _REFUTED  # add_circuit would leave such a vertex out and report a tour
    clock = Clock(seconds)
    model = cp_model.CpModel()
    arcs = [(tail, head, model.new_bool_var("")) for tail, head in graph.arcs()]
    model.add_circuit(arcs)
    # Tours come sooner without the LP, but refutations are counting arguments and need it.
    used = _solve(model, arcs, seed, clock, min(work, len(arcs) / _ARCS_PER_WORK), _NO_LP)
    used = used or _solve(model, arcs, seed, clock, work, _WITH_LP)
    if not isinstance(used, list):
        return used
    successor, tour = dict(used), [0]
    for _ in range(graph.size - 1):
        tour.append(successor[tour[-1]])
    return tour


def cover(
    graph: Graph, subtours: list[int], seed: int, seconds: float, work: float
) -> list[tuple[int, int]] | SolverProof | None:
    """Return the edges of a cycle cover that leaves each of the given proper vertex sets.

    Every tour is such a cover, so if there is none the graph is refuted.
    """
    clock, model, total = Clock(seconds), cp_model.CpModel(), cp_model.LinearExpr.sum
    leaving: list[dict[int, cp_model.IntVar]] = [{} for _ in range(graph.size)]
    edges = []
    for tail, head in graph.arcs():
        if graph.directed or tail < head:
            leaving[tail][head] = model.new_bool_var("")
            edges.append((tail, head, leaving[tail][head]))
        else:
            leaving[tail][head] = leaving[head][tail]
    for vertex in range(graph.size):
        model.add(total(list(leaving[vertex].values())) == graph.degree)
        if graph.directed:
            model.add(total([leaving[v][vertex] for v in members(graph.predecessors[vertex])]) == 1)
    for subtour in subtours:
        assert 0 < subtour < graph.vertices
        inside = {v: graph.successors[v] & subtour for v in members(subtour)}
        within = sum(map(int.bit_count, inside.values())) // graph.degree
        if within < sum(len(leaving[v]) for v in inside) - within * graph.degree:
            # With the degree rows, both forms say the same. This one has fewer terms.
            used = [
                leaving[v][w] for v in inside for w in members(inside[v]) if graph.directed or v < w
            ]
            model.add(total(used) < len(inside))
        else:
            used = [leaving[v][w] for v in inside for w in members(graph.successors[v] & ~subtour)]
            model.add(total(used) >= graph.degree)
    return _solve(model, edges, seed, clock, work, _LP_FIRST)


def _solve(
    model: cp_model.CpModel,
    arcs: list[tuple[int, int, cp_model.IntVar]],
    seed: int,
    clock: Clock,
    work: float,
    tuning: str,
) -> list[tuple[int, int]] | SolverProof | None:
    """Return the arcs of a solution, a refutation, or None if the solver stopped before either."""
    solver = cp_model.CpSolver()
    parameters = solver.parameters
    parameters.num_workers = 1  # with more, the same seed gives different tours
    parameters.random_seed = seed
    parameters.max_time_in_seconds = clock.remaining
    parameters.max_deterministic_time = work
    parameters.cp_model_probing_level = 0  # these two cost more than they find on dense graphs
    parameters.symmetry_level = 0
    parameters.merge_text_format(tuning)
    status = solver.solve(model)
    if status in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return [(tail, head) for tail, head, used in arcs if solver.boolean_value(used)]
    if status == cp_model.INFEASIBLE:
        return _REFUTED
    if status == cp_model.UNKNOWN:
        return None
    raise SolverError(f"CP-SAT answered {solver.status_name(status)}")
