"""What theory says about the Maximum Scatter TSP on grids and boxes.

"The paper" is I. Hoffmann, S. Kurz and J. Rambau, *The Maximum Scatter TSP on a Regular Grid*,
arXiv:1512.02054. Points are (row, column) or (row, column, layer), counted from 1. Lengths are
squared, so they are integers, or fractions if the pitch is. `paper/` holds what the paper states,
`theorems/` what docs/theorem.md proves beyond it, and `strides/` the tour for a window.
"""

from weave.paper.bounds import paper_bound_squared, paper_factor_squared, weave_squared
from weave.paper.formulas import successor
from weave.paper.generator import weave_tour
from weave.strides.tours import stride_squared, stride_tour
from weave.theorems.optimum import certificate, optimum_squared, separator
from weave.theorems.tours import optimal_tour

__all__ = [
    "certificate",
    "optimal_tour",
    "optimum_squared",
    "paper_bound_squared",
    "paper_factor_squared",
    "separator",
    "stride_squared",
    "stride_tour",
    "successor",
    "weave_squared",
    "weave_tour",
]
