"""What `auto` is compared with: the plain one-model formulation, and the LKH heuristic."""

from fractions import Fraction
from importlib.util import find_spec
from itertools import permutations

import numpy as np

from experiments.bench.measure import Measured, duration, isolated, timed
from solvers import Instance, Result, SolverError, score
from solvers.model import worst_score

LKH_SECONDS = 60
LKH_POINTS = 5_000  # it is handed the whole matrix as text


def one_model(instance: Instance) -> Measured[Fraction]:
    """Time CP-SAT on all cores with a circuit on all arcs, maximising the shortest edge z."""
    from ortools.sat.python import cp_model

    def optimum() -> Fraction:
        points = np.arange(instance.size)
        weights = instance.weights(points[:, None], points).tolist()
        model = cp_model.CpModel()
        z = model.new_int_var(0, instance.ceiling, "z")
        arcs = [(a, b, model.new_bool_var("")) for a, b in permutations(range(instance.size), 2)]
        for a, b, used in arcs:
            model.add(z <= weights[a][b]).only_enforce_if(used)
        model.add_circuit(arcs)
        model.maximize(z)
        solver = cp_model.CpSolver()
        if solver.solve(model) != cp_model.OPTIMAL:
            raise SolverError("the one-model formulation proved nothing")
        return instance.measure(solver.value(z))

    return timed(optimum)


def race_lkh(result: Result) -> tuple[str, float | None]:
    """Hand LKH a result's value as its threshold.

    Return what came of it, and the least time that LKH needs for a tour that good, if it ran.
    """
    if not find_spec("elkai"):
        return "not installed", None
    if result.instance.size > LKH_POINTS:
        return "not run", None
    run = isolated(_lkh, result, limit=LKH_SECONDS)
    if run is None:
        return f"none in {LKH_SECONDS} s", LKH_SECONDS
    return ("" if run.outcome else "gave up after ") + duration(run.seconds), run.seconds


def _lkh(result: Result) -> Measured[bool]:
    # elkai's public classes cannot tell LKH to stop at the first tour of cost 0.
    from elkai._elkai import solve_problem

    instance, sign = result.instance, result.objective.sign
    points = np.arange(instance.size)
    threshold = worst_score(result.problem, result.tour)
    costs = sign * instance.weights(points[:, None], points) < threshold
    problem = (
        f"TYPE : {'ATSP' if instance.directed else 'TSP'}\nDIMENSION : {instance.size}\n"
        "EDGE_WEIGHT_TYPE : EXPLICIT\nEDGE_WEIGHT_FORMAT : FULL_MATRIX\nEDGE_WEIGHT_SECTION\n"
        + "".join(" ".join(row) + "\n" for row in np.where(costs, "1", "0").tolist())
    )
    parameters = "RUNS = 10\nOPTIMUM = 0\nSTOP_AT_OPTIMUM = YES\nPROBLEM_FILE = :stdin:\n"
    run = timed(lambda: solve_problem(parameters, problem))
    value = score(instance, [node - 1 for node in run.outcome], objective=result.objective)
    return Measured(sign * value >= sign * result.exact_value, run.seconds, run.megabytes)
