"""Results as JSON. docs/formats.md describes the fields."""

import json
from collections.abc import Callable, Iterable, Iterator, Sequence
from fractions import Fraction
from typing import Any

from solvers import limits
from solvers.errors import CheckError, InputError, printable, quote
from solvers.exact import fraction, to_number, to_text
from solvers.formats import files, instance_json
from solvers.instances.base import Instance
from solvers.instances.euclidean import Lattice
from solvers.problem import Objective
from solvers.result import Counting, Proof, Result, Separator, SolverProof, Status

FORMAT = 1


def save_result(result: Result, path: files.FilePath) -> None:
    """Write a result with its instance, atomically."""
    files.write(path, result_text(result))


def load_result(path: files.FilePath) -> Result:
    """Read a result. Only `check` tells whether it holds."""
    with files.reading(path) as text:
        document = parse_json(text)
        if not isinstance(document, dict) or "format" not in document:
            raise InputError('not a result: it has no "format"')
        if type(document["format"]) is not int or document["format"] != FORMAT:
            version = quote(document["format"])
            raise InputError(f"unknown format version {version}; this release reads {FORMAT}")
        try:
            return _decode(document)
        except KeyError as error:
            raise InputError(f"the field {error} is missing") from None
        except InputError:
            raise
        except (TypeError, ValueError, OverflowError) as error:
            raise InputError(f"a field is malformed: {printable(str(error))[:100]}") from None


def parse_json(text: str, numbers: Callable[[str], Any] | None = None) -> Any:
    try:
        return json.loads(text, parse_int=numbers, parse_float=numbers, parse_constant=numbers)
    except json.JSONDecodeError as error:
        raise InputError(f"line {error.lineno}: the JSON is damaged or truncated") from None
    except (ValueError, RecursionError):
        raise InputError("the JSON is nested too deeply or has too long a number") from None


def result_text(result: Result, tour_blocks: Iterable[list[Any]] | None = None) -> Iterator[str]:
    """Yield the JSON, a field per line. Blocks of labels can stand in for a very long tour."""
    instance, proof = result.instance, result.proof
    proved: dict[str, Any] | None = None if proof is None else {"kind": proof.kind}
    if proved and isinstance(proof, Separator):
        proved["points"] = _labels(instance, proof.points)
    elif proved and isinstance(proof, Counting):
        proved |= {"S": _labels(instance, proof.needy), "U": _labels(instance, proof.hubs)}
    elif proved and isinstance(proof, SolverProof):
        proved["by"] = proof.by
    fields = {
        "format": FORMAT,
        "objective": result.objective,
        "path": result.path,
        "status": result.status,
        **length_fields(instance, "value", result.exact_value),
        **length_fields(instance, "bound", result.exact_bound),
        "solver": {"name": result.solver, "version": result.solver_version},
        "proof": proved,
        "instance": instance_json.encode(instance),
    }
    yield "{\n"
    for name, value in fields.items():
        yield f'  "{name}": {_compact(value)},\n'
    yield '  "tour": ['
    for number, block in enumerate(tour_blocks or [_labels(instance, result.tour)]):
        yield "," * bool(number) + _compact(block)[1:-1]
    yield "]\n}\n"


def _compact(value: Any) -> str:
    return json.dumps(value, separators=(",", ":"))


def _labels(instance: Instance, points: Sequence[int]) -> list[Any]:
    if isinstance(instance, Lattice):
        return instance.labels(points)
    ids = instance_json.json_ids(instance)
    return [ids[point] for point in points]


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
    for field, expected in length_fields(instance, name, exact).items():
        if field != key and document[field] != expected:
            raise CheckError(
                f"the stated {field} {quote(document[field])} does not match "
                f"{key} {quote(document[key])}"
            )
    return exact


def _decode(document: dict[str, Any]) -> Result:
    instance = instance_json.decode(_typed(document, "instance", dict))
    proof = None if document["proof"] is None else _proof(_typed(document, "proof", dict), instance)
    solver = _typed(document, "solver", dict)
    result = Result(
        instance=instance,
        objective=Objective(document["objective"]),
        path=_typed(document, "path", bool),
        tour=_points(document, "tour", instance),
        exact_value=_read_length(document, instance, "value"),
        exact_bound=_read_length(document, instance, "bound"),
        proof=proof,
        solver=printable(_typed(solver, "name", str)),
        solver_version=printable(_typed(solver, "version", str)),
    )
    if Status(document["status"]) is not result.status:
        has = "no" if proof is None else "a"
        raise CheckError(f"the status is {document['status']}, but the result has {has} proof")
    return result


def _proof(document: dict[str, Any], instance: Instance) -> Proof:
    match document["kind"]:
        case Separator.kind:
            return Separator(_points(document, "points", instance))
        case Counting.kind:
            return Counting(_points(document, "S", instance), _points(document, "U", instance))
        case SolverProof.kind:
            return SolverProof(printable(_typed(document, "by", str)))
    raise InputError(f"unknown kind of proof {quote(document['kind'])}")


def _points(document: dict[str, Any], field: str, instance: Instance) -> tuple[int, ...]:
    return tuple(instance.indices(_typed(document, field, list)))


def _typed(document: dict[str, Any], field: str, kind: type) -> Any:
    if not isinstance(document[field], kind):
        raise InputError(f"the field {field!r} cannot be {quote(document[field])}")
    return document[field]
