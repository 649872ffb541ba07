"""What theory says about a problem. Each function returns None where it says nothing."""

from fractions import Fraction

import weave
from solvers import Lattice
from solvers.model import Objective, Problem, value_of


def paper_grid(problem: Problem) -> tuple[int, int] | None:
    """Return (m, n) if this is the paper's problem: a closed scatter tour of a plane unit grid."""
    lattice = problem.instance
    is_unit = isinstance(lattice, Lattice) and lattice.has_unit_pitch and len(lattice.shape) == 2
    if isinstance(lattice, Lattice) and is_unit and problem == Problem(lattice, Objective.SCATTER):
        return lattice.shape[0], lattice.shape[1]
    return None


def closed_form(problem: Problem) -> Fraction | None:
    """Return the squared optimum by the theorem."""
    grid = paper_grid(problem)
    return Fraction(weave.optimum_squared(*grid)) if grid else None


def weave_value(problem: Problem) -> Fraction | None:
    """Return Weave's squared value, measured on its tour. Raise CheckError if that is no tour."""
    grid = paper_grid(problem)
    return value_of(problem, problem.instance.as_indices(weave.weave_tour(*grid))) if grid else None
