"""mstsp check --tour"""

from argparse import Namespace
from dataclasses import replace
from fractions import Fraction

import weave
from experiments import theory
from experiments.cli import inputs
from experiments.cli.check_result import Outcome, fields_of
from experiments.constructed_tours import constructed_result
from experiments.tables.radicals import decimals, root
from solvers import CheckError, InputError, Lattice, check
from solvers.checker.tours import value_of
from solvers.questions.problem import Problem

_TITLES = {"weave": "Weave", "stride": "best stride", "paper_bound": "paper's bound"}


def score_tour(options: Namespace) -> Outcome:
    inputs.refuse(options, ["instance"], "goes with a result; with --tour, name the instance first")
    if len(options.subject) > 1:
        raise InputError("--tour goes with one instance")
    problem = inputs.problem(options.subject[0], options)
    instance, grid = problem.instance, theory.paper_grid(problem)
    tour, numbering = inputs.tour(problem, options)
    value = value_of(problem, tour)
    optimum = theory.closed_form(problem)
    known = {
        "value": value,
        "weave": theory.weave_value(problem),
        "stride": theory.stride_value(problem),
        "paper_bound": Fraction(weave.paper_bound_squared(*grid)) if grid else None,
        "optimum": optimum,
    }
    lengths = {name: length for name, length in known.items() if length is not None}
    if optimum is None:
        finds = "a tour and a bound" if problem.has_window else "the optimum"
        verdict = f"tour valid; `mstsp solve` finds {finds} to compare with"
    elif value > optimum:
        raise CheckError(f"the tour has {instance.show(value)} and so refutes the closed form")
    elif value == optimum:
        verdict = "tour valid and optimal"
    else:
        verdict = f"tour valid, below the optimum (ratio {decimals(root(value / optimum), 4)})"
    if options.require_certificate:
        verdict = _certify(problem, tour, value == optimum)
    lines = {_TITLES.get(name, name): instance.show(length) for name, length in lengths.items()}
    read = {"instance": instance.describe(), "read as": instance.reading, "tour": numbering}
    read["ends"] = problem.ends_in_words
    read["window"] = str(problem.window) if problem.has_window else ""
    lines = {name: text for name, text in read.items() if text} | lines
    return lines | {"verdict": verdict}, fields_of(problem, lengths)


def _certify(problem: Problem, tour: list[int], meets_formula: bool) -> str:
    """A bare tour has no certificate, but a constructed optimum may have one that serves."""
    lattice = problem.instance
    if meets_formula and isinstance(lattice, Lattice):
        built = constructed_result(
            *lattice.shape, pitch=lattice.pitch, path=problem.path, window=problem.window
        )
        if built.certified:
            return check(replace(built, tour=tuple(tour)))
    raise CheckError("a certificate of optimality is required, and this tour has none")
