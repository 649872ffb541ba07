"""What several commands make of their arguments."""

import os
from argparse import Namespace
from collections.abc import Iterable
from typing import Any

from solvers import InputError, load_instance
from solvers.formats import files
from solvers.problem import Problem

READING = "columns", "decimal", "encoding", "header", "read", "skip", "comment", "symmetric"
"""The options that say how to read a file."""

PROBLEM = "objective", "path", "pitch", "tour_by", *READING


def reading(options: Namespace) -> dict[str, Any]:
    given = {name: getattr(options, name) for name in READING}
    answers = {name: given[name] == "yes" for name in ("header", "symmetric") if given[name]}
    return given | answers


def problem(source: str, options: Namespace) -> Problem:
    instance = load_instance(source, pitch=options.pitch, **reading(options))
    return Problem.of(instance, options.objective or "scatter", options.path)


def tour(problem: Problem, options: Namespace) -> tuple[list[int], str]:
    from solvers.formats.tours.reading import load_tour  # which `solve` can do without

    return load_tour(options.tour, problem.instance, encoding=options.encoding, by=options.tour_by)


def refuse(options: Namespace, names: Iterable[str], why: str) -> None:
    """Refuse options that would have no effect."""
    for name in names:
        if getattr(options, name):
            raise InputError(f"--{name.replace('_', '-')} {why}")


def require_output(output: str, source: str) -> None:
    files.require_writable(output)
    if os.path.isfile(output) and os.path.exists(source) and os.path.samefile(output, source):
        raise InputError(f"{output} is the input file; write to another")
