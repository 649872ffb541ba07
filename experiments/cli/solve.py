"""mstsp solve"""

import sys
from argparse import Namespace
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from fractions import Fraction
from math import prod
from threading import Event, Thread
from time import monotonic

from experiments.cli import inputs, streams
from solvers import Instance
from solvers.formats import files
from solvers.formats.loading import names_a_grid, parse_shape
from solvers.formats.results.result import result_text
from solvers.formats.tours.writing import result_file
from solvers.solving import Interrupted, Options, solve_problem

_PROGRESS_SECONDS = 1.0


def run(options: Namespace) -> int:
    how = Options(options.solver, options.time_limit, options.seed)
    if names_a_grid(options.instance):  # of any size: the solver's limit is the one to name
        how.require_size(prod(parse_shape(options.instance)), grid=True)
    for output in options.output:
        inputs.require_output(output, options.instance)
    problem = inputs.problem(options.instance, options)
    try:
        with _progress(problem.instance) as progress:
            result = solve_problem(problem, how, progress)
    except Interrupted as stop:
        from experiments.cli.rescue import rescue  # with the readers of tours, slow to load

        for output in options.output:
            streams.say(f"mstsp: {rescue(stop.best(), output)}")
        raise
    if result.proof is None:
        streams.say("mstsp: the time limit was reached; the tour is not proved optimal")
    elif not result.certified and options.solver == "auto":
        streams.say("mstsp: no certificate was found within the work budget or the time limit")
    for output in options.output:
        files.write(output, result_file(result, output))
    sys.stdout.writelines(result_text(result) if options.json else [result.summary(), "\n"])
    return 0


@contextmanager
def _progress(instance: Instance) -> Iterator[Callable[[Fraction, Fraction], None]]:
    """Once a second, print the value and the bound if either has moved."""
    latest: dict[str, Fraction] = {}
    done, start = Event(), monotonic()

    def watch() -> None:
        shown: dict[str, Fraction] = {}
        while not done.wait(_PROGRESS_SECONDS):
            if latest != shown:
                shown = dict(latest)
                figures = ", ".join(f"{name} {instance.show(x)}" for name, x in shown.items())
                streams.say(f"{monotonic() - start:5.0f} s: {figures}")

    watcher = Thread(target=watch, daemon=True)
    watcher.start()
    try:
        yield lambda value, bound: latest.update(best=value, bound=bound)
    finally:
        done.set()
        watcher.join()
