"""What several commands make of their arguments.

The readers of tours are slow to load, so only the functions that need them import them.
"""

import os
from argparse import Namespace
from collections.abc import Iterable
from typing import Any

from solvers import InputError, Instance, Result, load_instance
from solvers.basics import files
from solvers.questions.problem import Problem
from solvers.questions.question import Question

READING = (
    "columns",
    "decimal",
    "encoding",
    "header",
    "read",
    "skip",
    "comment",
    "symmetric",
    "sheet",
)
"""The options that say how to read a file."""

ENDS = "start", "end"
QUESTION = tuple(Question().terms)
PROBLEM = *QUESTION, "pitch", "tour_by", *READING


def reading(options: Namespace) -> dict[str, Any]:
    given = {name: getattr(options, name) for name in READING}
    answers = {name: given[name] == "yes" for name in ("header", "symmetric") if given[name]}
    return given | answers


def problem(source: str, options: Namespace) -> Problem:
    instance = load_instance(source, pitch=options.pitch, **reading(options))
    return Problem.of(instance, **question(options), **_ends(instance, options))


def question(options: Namespace) -> dict[str, Any]:
    """Return the keywords for what is asked, but for the ends. An option left out is as usual."""
    given = {name: getattr(options, name) for name in Question().columns}
    return Question().columns | {name: value for name, value in given.items() if value is not None}


def _ends(instance: Instance, options: Namespace) -> dict[str, Any]:
    named = {end: text for end in ENDS if (text := getattr(options, end)) is not None}
    if not named:
        return {}
    from solvers.formats.tours.ends import find_points

    return find_points(named, instance, options.tour_by)


def initial(problem: Problem, options: Namespace) -> Result | list[int] | None:
    if options.initial is None:
        return None
    from solvers.formats.tours.initial import load_initial

    encoding, by = options.encoding, options.tour_by
    return load_initial(options.initial, problem.instance, encoding=encoding, by=by)


def tour(problem: Problem, options: Namespace) -> tuple[list[int], str | None]:
    from solvers.formats.tours.reading import load_tour

    return load_tour(options.tour, problem.instance, encoding=options.encoding, by=options.tour_by)


def refuse(options: Namespace, names: Iterable[str], why: str) -> None:
    """Refuse options that would have no effect."""
    for name in names:
        if getattr(options, name):
            raise InputError(f"--{name.replace('_', '-')} {why}")


def require_output(output: str, source: str) -> None:
    files.require_writable(output)
    if are_one_file(output, source):
        raise InputError(f"{output} is the input file; write to another")


def are_one_file(output: str, source: str | None) -> bool:
    if source is None or not (os.path.isfile(output) and os.path.exists(source)):
        return False
    return os.path.samefile(output, source)
