"""mstsp check"""

import json
from argparse import Namespace
from dataclasses import replace
from fractions import Fraction
from typing import Any

import weave
from experiments import theory
from experiments.cli import inputs
from experiments.constructed_tours import Construction
from experiments.tables.radicals import decimals, root
from solvers import CheckError, InputError, Lattice, check, load_result
from solvers.checker.tours import value_of
from solvers.errors import printable
from solvers.formats.loading import names_a_grid
from solvers.formats.results.result import length_fields
from solvers.problem import Problem

_Outcome = tuple[dict[str, str], dict[str, Any]]
"""The lines for people, and the fields for programs."""

_TITLES = {"weave": "Weave", "paper_bound": "paper's bound"}


def run(options: Namespace) -> int:
    try:
        lines, fields = _check_result(options) if options.tour is None else _score_tour(options)
    except CheckError as error:
        if options.json:
            print(json.dumps({"valid": False, "verdict": str(error)}))
        raise
    if options.json:
        print(json.dumps({"valid": True, **fields, "verdict": lines["verdict"]}))
    else:
        print("\n".join(f"{name:<14} {text}" for name, text in lines.items()))
    return 0


def _check_result(options: Namespace) -> _Outcome:
    if names_a_grid(options.subject):
        raise InputError("a grid needs a tour to check: add --tour FILE")
    unused = ["objective", "path", "tour_by"] if options.instance else inputs.PROBLEM
    inputs.refuse(options, unused, "goes with --tour; a result states its own problem")
    result = load_result(options.subject)
    if options.instance:
        meant = inputs.problem(options.instance, options).instance
        if not result.instance.same_as(meant):
            stated, given = result.instance.describe(), meant.describe()
            cause = "its points or lengths differ" if stated == given else f"it is about {stated}"
            raise CheckError(f"the result is not about {given}: {cause}")
    verdict, described = check(result), result.describe()
    if options.require_certificate and not result.certified:
        raise CheckError(f"a certificate of optimality is required: {verdict}")
    shown = ["instance", "objective", "value"] + ["bound"] * (result.proof is None)
    lines = {name: described[name] for name in shown}
    lines |= {"same as": printable(options.instance)} if options.instance else {}
    fields = _fields(result.problem, {"value": result.exact_value, "bound": result.exact_bound})
    proof = result.proof.kind if result.proof else None
    fields |= {"status": result.status, "proof": proof, "certified": result.certified}
    fields["bound_certified"] = result.certified or bool(result.bound_proof)
    return lines | {"verdict": verdict}, fields


def _score_tour(options: Namespace) -> _Outcome:
    inputs.refuse(options, ["instance"], "goes with a result; with --tour, name the instance first")
    problem = inputs.problem(options.subject, options)
    instance, grid = problem.instance, theory.paper_grid(problem)
    tour, numbering = inputs.tour(problem, options)
    value = value_of(problem, tour)
    optimum = theory.closed_form(problem)
    known = {
        "value": value,
        "weave": theory.weave_value(problem),
        "paper_bound": Fraction(weave.paper_bound_squared(*grid)) if grid else None,
        "optimum": optimum,
    }
    lengths = {name: length for name, length in known.items() if length is not None}
    if optimum is None:
        verdict = "tour valid; `mstsp solve` finds the optimum to compare with"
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
    lines = {name: text for name, text in read.items() if text} | lines
    return lines | {"verdict": verdict}, _fields(problem, lengths)


def _certify(problem: Problem, tour: list[int], meets_formula: bool) -> str:
    """A bare tour has no certificate, but theory has one for every tour that meets its formula."""
    lattice = problem.instance
    if not (meets_formula and isinstance(lattice, Lattice)):
        raise CheckError("a certificate of optimality is required, and this tour has none")
    built = Construction.of(lattice.shape, "optimal", lattice.pitch, problem.path)
    return check(replace(built.result, tour=tuple(tour)))


def _fields(problem: Problem, lengths: dict[str, Fraction]) -> dict[str, Any]:
    instance = problem.instance
    fields = {
        "instance": instance.name,
        "points": instance.size,
        "objective": problem.objective,
        "path": problem.path,
    }
    for name, length in lengths.items():
        fields |= length_fields(instance, name, length)
    return fields
