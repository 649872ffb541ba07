"""What theory says about the Maximum Scatter TSP on grids and boxes.

"The paper" is I. Hoffmann, S. Kurz and J. Rambau, *The Maximum Scatter TSP on a Regular Grid*.
Points are (row, column) or (row, column, layer), counted from 1. Lengths are squared, so they are
integers, or fractions if the pitch is.
"""

from weave.bounds import paper_bound_squared, paper_factor_squared, weave_squared
from weave.formulas import successor
from weave.generator import weave_tour
from weave.optimum import certificate, optimum_squared, separator
from weave.tours import optimal_tour

__all__ = [
    "certificate",
    "optimal_tour",
    "optimum_squared",
    "paper_bound_squared",
    "paper_factor_squared",
    "separator",
    "successor",
    "weave_squared",
    "weave_tour",
]
