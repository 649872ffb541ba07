"""mstsp plot"""

from argparse import Namespace

from experiments import plot
from experiments.cli import inputs
from experiments.constructed_tours import scored_result
from solvers import load_result
from solvers.formats.loading import names_a_grid, parse_shape


def run(options: Namespace) -> int:
    subject = options.subject
    if options.tour is not None:
        problem = inputs.problem(subject, options)
        tour, _ = inputs.tour(problem, options)
        plot(scored_result(problem, tour, "your tour"), options.output)
    elif names_a_grid(subject):
        unused = ["objective", *inputs.ENDS, "tour_by", *inputs.READING]
        inputs.refuse(options, unused, "goes with --tour")
        shape, window = parse_shape(subject), options.window or 1
        plot(shape, options.output, pitch=options.pitch, path=options.path, window=window)
    else:
        inputs.refuse(options, inputs.PROBLEM, "goes with --tour; a result states its own problem")
        plot(load_result(subject), options.output)
    return 0
