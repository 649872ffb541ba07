"""What theory says about a problem. Each function returns None where it says nothing."""

from fractions import Fraction

import weave
from experiments.constructed_tours import Construction
from solvers import Lattice
from solvers.questions.problem import Problem
from solvers.questions.question import Objective
from weave.box import Box
from weave.strides.tours import line_optimum_squared


def _lattice(problem: Problem) -> Lattice | None:
    is_covered = problem.objective is Objective.SCATTER and not problem.closing.has_fixed_ends
    return problem.instance if is_covered and isinstance(problem.instance, Lattice) else None


def paper_grid(problem: Problem) -> tuple[int, int] | None:
    """Return (m, n) if this is the paper's problem: a closed scatter tour of a plane unit grid."""
    lattice = _lattice(problem)
    if not lattice or problem.path or problem.has_window:
        return None
    if lattice.has_unit_pitch and len(lattice.shape) == 2:
        return lattice.shape[0], lattice.shape[1]
    return None


def closed_form(problem: Problem) -> Fraction | None:
    """Return the squared optimum by the theorems."""
    lattice = _lattice(problem)
    if not lattice or not (box := Box.of(*lattice.shape, pitch=lattice.pitch)).has_formula:
        return None
    if problem.has_window:
        optimum = None if problem.path else line_optimum_squared(box, problem.window)
        return None if optimum is None else Fraction(optimum)
    return Fraction(weave.optimum_squared(*lattice.shape, pitch=lattice.pitch, path=problem.path))


def weave_value(problem: Problem) -> Fraction | None:
    """Return Weave's squared value, measured on its tour. Raise CheckError if that is no tour."""
    return _measured("weave", problem)


def stride_value(problem: Problem) -> Fraction | None:
    """The same for the best stride, which takes Weave's place under a window."""
    return _measured("stride", problem) if problem.has_window else None


def _measured(method: str, problem: Problem) -> Fraction | None:
    lattice = _lattice(problem)
    if not lattice or len(lattice.shape) != 2:
        return None
    return Construction.of(lattice.shape, method, lattice.pitch, problem.path, problem.window).value
