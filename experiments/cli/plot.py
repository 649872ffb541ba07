"""mstsp plot"""

from argparse import Namespace

from experiments import plot
from experiments.cli import inputs
from experiments.constructions import scored_result
from solvers import load_result
from solvers.storage import names_a_grid


def run(options: Namespace) -> int:
    subject = options.subject
    if options.tour is not None:
        problem = inputs.problem(subject, options)
        tour, _ = inputs.tour(problem, options)
        plot(scored_result(problem, tour, "your tour"), options.output)
    else:
        inputs.refuse(options, inputs.PROBLEM, "goes with --tour")
        plot(
            inputs.flat_grid(subject) if names_a_grid(subject) else load_result(subject),
            options.output,
        )
    return 0
