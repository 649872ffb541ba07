"""Results as JSON. docs/formats.md describes the fields."""

import json
import re
from collections.abc import Iterable, Iterator, Mapping
from decimal import Decimal
from fractions import Fraction
from typing import Any

from solvers.basics import files, limits
from solvers.basics.arguments import of_kind
from solvers.basics.errors import CheckError, InputError, printable, quote
from solvers.exact.single import fraction, to_number, to_text
from solvers.formats.json_text import parse_json
from solvers.formats.results import instance as instance_json
from solvers.formats.results import proof as proof_json
from solvers.formats.results.proof import Names, typed
from solvers.formats.text import file_text
from solvers.instances.base import Instance
from solvers.instances.euclidean import Lattice
from solvers.questions.problem import Problem
from solvers.questions.proofs import Proof, SolverProof
from solvers.questions.question import Objective
from solvers.questions.result import Result, Status

FORMATS = 1, 2, 3, 4, 5
_ENDS = "start", "end"
_AUTHORS = "tour_by", "bound_by"


def save_result(result: Result, path: files.FilePath) -> None:
    """Write a result with its instance, as JSON. The file is replaced atomically.

    Parameters
    ----------
    result : Result
        What to write.
    path : str or path
        The file.

    Raises
    ------
    InputError
        If the file cannot be written.

    Examples
    --------
    >>> from solvers import Lattice, solve
    >>> save_result(solve(Lattice((3, 4))), "result.json")

    References
    ----------
    docs/formats.md defines the JSON.
    """
    of_kind(result, Result, "the first argument of save_result", "a Result")
    files.write(path, result_text(result))


def load_result(path: files.FilePath) -> Result:
    """Read a result of this release or an earlier one. Only `check` tells whether it holds.

    Parameters
    ----------
    path : str or path
        A file that `save_result`, `mstsp solve` or a sweep has written.

    Returns
    -------
    Result
        The result, with its instance.

    Raises
    ------
    InputError
        If the file is no result, or is of a later format.
    CheckError
        If it names a point that its instance does not have.

    Examples
    --------
    >>> from solvers import Lattice, solve
    >>> save_result(solve(Lattice((3, 4))), "result.json")
    >>> load_result("result.json").exact_value
    Fraction(5, 1)
    """
    with file_text(path) as text:
        if not re.match(r"\s*[\[{]", text):
            raise InputError("not a result, which is a JSON file such as `mstsp solve` writes")
        return decode_result(parse_json(text))


def decode_result(document: Any) -> Result:
    if not isinstance(document, dict) or "format" not in document:
        raise InputError('not a result: it has no "format"')
    if type(document["format"]) is not int or document["format"] not in FORMATS:
        version = quote(document["format"])
        raise InputError(f"unknown format version {version}; this release reads 1 to {FORMATS[-1]}")
    try:
        return _decode(document)
    except KeyError as error:
        raise InputError(f"the field {error} is missing") from None
    except InputError:
        raise
    except (TypeError, ValueError, OverflowError) as error:
        raise InputError(f"a field is malformed: {printable(str(error))[:100]}") from None


def result_text(
    result: Result,
    tour_blocks: Iterable[list[Any]] | None = None,
    *,
    notes: Mapping[str, Any] | None = None,
) -> Iterator[str]:
    """Yield the JSON, a field per line. Blocks of labels can stand in for a very long tour.

    `notes` are further fields, which `decode_result` passes over.
    """
    instance, problem = result.instance, result.problem
    names = Names(instance, problem.closing)
    proofs = {"proof": result.proof and proof_json.encode(result.proof, names)}
    if result.bound_proof:
        proofs["bound_proof"] = proof_json.encode(result.bound_proof, names)
    fields = {
        "format": _format_needed(result),
        **question_fields(problem),
        "status": result.status,
        **length_fields(instance, "value", result.exact_value),
        **length_fields(instance, "bound", result.exact_bound),
        "solver": {"name": result.solver, "version": result.solver_version},
        **_credit_fields(result),
        **(notes or {}),
        **proofs,
        "instance": instance_json.encode(instance),
    }
    yield "{\n"
    for name, value in fields.items():
        yield f'  "{name}": {_compact(value)},\n'
    yield '  "tour": ['
    for number, block in enumerate(tour_blocks or [names.of(result.tour)]):
        yield "," * bool(number) + _compact(block)[1:-1]
    yield "]\n}\n"


def _credit_fields(result: Result) -> dict[str, Any]:
    """These need no format of their own: without them, tour and proof mean the same."""
    authors = {name: getattr(result, name) for name in _AUTHORS if getattr(result, name)}
    return authors if result.finished else authors | {"finished": False}


def _compact(value: Any) -> str:
    return json.dumps(value, separators=(",", ":"))


def _format_needed(result: Result) -> int:
    """Return the oldest format that holds a result, so that the most releases can read it."""
    needed = [proof_json.format_needed(result.proof or result.bound_proof)]
    if result.bound_proof:
        needed.append(2)
    if result.problem.closing.has_fixed_ends:
        needed.append(3)
    if result.has_window:
        needed.append(4)
    return max(needed)


def question_fields(problem: Problem) -> dict[str, Any]:
    fields = problem.columns | _end_fields(problem)
    if not problem.has_window:  # formats 1 to 3 have no such field
        del fields["window"]
    return fields


def _end_fields(problem: Problem) -> dict[str, Any]:
    """Return the start and the end, if either is fixed."""
    if not problem.closing.has_fixed_ends:
        return {}
    names, ends = Names(problem.instance), {"start": problem.start, "end": problem.end}
    return {end: None if point is None else names.of([point])[0] for end, point in ends.items()}


def length_fields(instance: Instance, name: str, exact: Fraction) -> dict[str, Any]:
    """Return a length, and beside it the exact figure where the length is rounded."""
    number = to_number(exact, root=instance.squared)
    if isinstance(instance, Lattice) and instance.has_unit_pitch and exact.denominator == 1:
        return {name: number, f"{name}_squared": exact.numerator}
    if instance.squared:
        return {name: number, f"{name}_squared_exact": to_text(exact)}
    if Fraction(str(number)) != exact:
        return {name: number, f"{name}_exact": to_text(exact)}
    return {name: number}


def _read_length(document: dict[str, Any], instance: Instance, name: str) -> Fraction:
    if instance.squared:
        key = f"{name}_squared_exact" if f"{name}_squared_exact" in document else f"{name}_squared"
    else:
        key = f"{name}_exact" if f"{name}_exact" in document else name
    exact = fraction(document[key], digits=limits.DERIVED_DIGITS)
    if exact < 0 and instance.squared:
        raise CheckError(f"{key} is negative")
    expectations = length_fields(instance, name, exact)
    if instance.squared and f"{name}_squared" in document:  # wherever it stands, it must agree
        expectations[f"{name}_squared"] = exact.numerator if exact.denominator == 1 else None
    for field, expected in expectations.items():
        if field != key and not _is_same(document[field], expected):
            raise CheckError(
                f"the stated {field} {quote(document[field])} does not match "
                f"{key} {quote(document[key])}"
            )
    return exact


def _is_same(stated: Any, expected: Any) -> bool:
    """Compare numbers as the decimals that they spell, so that 6, 6.0 and 6.00 are the same."""
    if isinstance(expected, str) or type(stated) not in (int, float, Decimal):
        return bool(type(stated) is type(expected) and stated == expected)
    return Decimal(str(stated)) == Decimal(str(expected))


def _decode_problem(document: dict[str, Any]) -> Problem:
    instance = instance_json.decode(typed(document, "instance", dict))
    objective, path = Objective(document["objective"]), typed(document, "path", bool)
    window = _decode_window(document)
    # Format 3 is only for fixed ends. Later ones have the two fields together or not at all.
    states_ends = document["format"] == 3 or (document["format"] > 3 and document.keys() & _ENDS)
    ends = [document[end] if states_ends else document.get(end) for end in _ENDS]
    if ends != [None, None] and (document["format"] < 3 or not path):
        raise InputError("a fixed start or end needs format 3, and an open path")
    start, end = (None if name is None else Names(instance).points([name])[0] for name in ends)
    return Problem.of(instance, objective, path, start, end, window)


def _decode_window(document: dict[str, Any]) -> int:
    """An earlier release would pass over the field, and so answer another question."""
    if document["format"] < 4:
        if document.get("window", 1) != 1:
            raise InputError("a window above 1 needs format 4")
        return 1
    window: int = typed(document, "window", int)
    if window == 1:
        raise InputError(f"format {document['format']} is for a window above 1")
    return window


def _decode(document: dict[str, Any]) -> Result:
    problem = _decode_problem(document)
    instance = problem.instance
    names = Names(instance, problem.closing)

    def read(field: str) -> Proof:
        return proof_json.decode(typed(document, field, dict), names)

    proof = None if document["proof"] is None else read("proof")
    has_bound_proof = document["format"] > 1 and document.get("bound_proof") is not None
    bound_proof = read("bound_proof") if has_bound_proof else None
    if isinstance(bound_proof, SolverProof) or (proof and bound_proof):
        raise InputError("bound_proof takes a certificate, and only where proof is null")
    solver = typed(document, "solver", dict)
    authors = {name: printable(typed(document, name, str)) for name in _AUTHORS if name in document}
    result = Result.of(
        problem,
        names.points(typed(document, "tour", list)),
        exact_value=_read_length(document, instance, "value"),
        exact_bound=_read_length(document, instance, "bound"),
        proof=proof,
        bound_proof=bound_proof,
        solver=printable(typed(solver, "name", str)),
        solver_version=printable(typed(solver, "version", str)),
        **authors,
        finished="finished" not in document or typed(document, "finished", bool),
    )
    if (found := proof or bound_proof) and document["format"] < (needed := _format_needed(result)):
        raise InputError(f"a {found.kind} certificate needs format {needed}")
    if Status(document["status"]) is not result.status:
        has = "no" if proof is None else "a"
        raise CheckError(f"the status is {document['status']}, but the result has {has} proof")
    return result
