"""mstsp plot"""

from argparse import Namespace

from experiments import plot
from experiments.cli.inputs import flat_grid
from solvers import load_result
from solvers.formats.loading import names_a_grid


def run(options: Namespace) -> int:
    subject = options.subject
    plot(flat_grid(subject) if names_a_grid(subject) else load_result(subject), options.output)
    return 0
