"""What theory says about a problem. Each function returns None where it says nothing."""

from fractions import Fraction

import weave
from experiments.constructed_tours import Construction
from solvers import Lattice
from solvers.checker.tours import value_of
from solvers.questions.problem import Problem
from solvers.questions.question import Objective
from weave.box import Box


def _lattice(problem: Problem) -> Lattice | None:
    is_covered = problem.objective is Objective.SCATTER and not problem.closing.has_fixed_ends
    return problem.instance if is_covered and isinstance(problem.instance, Lattice) else None


def _with_formulas(problem: Problem) -> Lattice | None:
    """Under a window, Weave can still be measured, but no formula or bound is stated for it."""
    return None if problem.has_window else _lattice(problem)


def paper_grid(problem: Problem) -> tuple[int, int] | None:
    """Return (m, n) if this is the paper's problem: a closed scatter tour of a plane unit grid."""
    lattice = _with_formulas(problem)
    if lattice and lattice.has_unit_pitch and len(lattice.shape) == 2 and not problem.path:
        return lattice.shape[0], lattice.shape[1]
    return None


def closed_form(problem: Problem) -> Fraction | None:
    """Return the squared optimum by the theorems."""
    lattice = _with_formulas(problem)
    if not lattice or not Box.of(*lattice.shape).has_formula:
        return None
    return Fraction(weave.optimum_squared(*lattice.shape, pitch=lattice.pitch, path=problem.path))


def weave_value(problem: Problem) -> Fraction | None:
    """Return Weave's squared value, measured on its tour. Raise CheckError if that is no tour."""
    lattice = _lattice(problem)
    if not lattice or len(lattice.shape) != 2:
        return None
    built = Construction.of(lattice.shape, "weave", lattice.pitch, problem.path)
    return value_of(problem, built.tour)
