"""Proofs as JSON, and the typed fields of any JSON object. docs/formats.md describes them."""

from collections.abc import Sequence
from functools import cached_property
from typing import Any, get_args

from solvers.basics import limits
from solvers.basics.errors import InputError, printable, quote
from solvers.formats.results.instance import json_ids
from solvers.instances.base import Instance
from solvers.instances.euclidean import Lattice
from solvers.questions.closing import Closing
from solvers.questions.proofs import (
    Branch,
    Counting,
    Crowd,
    Kind,
    Leaf,
    Proof,
    Separator,
    SolverProof,
    Subtour,
    Triangle,
    WeightedPoints,
    unknown_kind,
)


class Names:
    """The points as a result names them, with those that are added to close a path."""

    def __init__(self, instance: Instance, closing: Closing | None = None) -> None:
        self._instance = instance
        self._ids = [] if isinstance(instance, Lattice) else json_ids(instance)
        self._added = _names_of_added(closing) if closing else {}

    @cached_property
    def _index(self) -> dict[Any, int]:
        return {name: point for point, name in enumerate(self._ids)}

    def of(self, points: Sequence[int]) -> list[Any]:
        added = self._added
        if any(point in points for point in added):
            names = iter(self.of([point for point in points if point not in added]))
            return [added[point] if point in added else next(names) for point in points]
        return [self._ids[p] for p in points] if self._ids else self._instance.labels(points)

    def points(self, names: list[Any]) -> tuple[int, ...]:
        for point, added in self._added.items():
            if added in names:
                others = iter(self.points([name for name in names if name != added]))
                return tuple(point if name == added else next(others) for name in names)
        if self._ids and all(type(name) in (int, str) and name in self._index for name in names):
            return tuple(self._index[name] for name in names)
        return tuple(self._instance.indices(names))


def _names_of_added(closing: Closing) -> dict[int, Any]:
    """No point of an instance can have such a name."""
    if closing.has_fixed_ends:
        return {closing.after: {"added": "after"}, closing.before: {"added": "before"}}
    return dict.fromkeys(closing.points)


def encode(proof: Proof, names: Names) -> dict[str, Any]:
    def weighted(pairs: Sequence[tuple[int, int]]) -> list[tuple[Any, int]]:
        return list(zip(names.of([p for p, _ in pairs]), [y for _, y in pairs], strict=True))

    def constraints(entries: Sequence[WeightedPoints]) -> list[list[Any]]:
        return [[*names.of(points), weight] for points, weight in entries]

    def node(node: Branch | Leaf) -> dict[str, Any]:
        if isinstance(node, Branch):
            return {"branch": names.of([node.tail, node.head])}
        entering = {"entering": weighted(node.entering)} if node.entering else {}
        cuts = [{"weight": z, "points": names.of(points)} for points, z in node.cuts]
        return {"weights": weighted(node.weights), **entering, "cuts": cuts}

    match proof:
        case Separator() | Crowd():
            return {"kind": proof.kind, "points": names.of(proof.points)}
        case Counting():
            return {"kind": proof.kind, "S": names.of(proof.needy), "U": names.of(proof.hubs)}
        case Subtour():
            return {"kind": proof.kind, "nodes": list(map(node, proof.nodes))}
        case Triangle():
            return {
                "kind": proof.kind,
                **node(proof.leaf),
                "continuations": constraints(proof.continuations),
                "three_cycles": constraints(proof.three_cycles),
            }
        case SolverProof():
            return {"kind": proof.kind, "by": str(proof.by)}
    unknown_kind(proof)


def format_needed(proof: Proof | None) -> int:
    """Return the first format that had this kind."""
    match proof:
        case Separator() | Counting() | SolverProof() | None:
            return 1
        case Subtour():
            return 2
        case Crowd():
            return 4
        case Triangle():
            return 5
    unknown_kind(proof)


def decode(document: dict[str, Any], names: Names) -> Proof:
    def points(field: str) -> tuple[int, ...]:
        return names.points(typed(document, field, list))

    kind: Kind = document["kind"]
    if kind not in get_args(Kind):
        raise InputError(f"unknown kind of proof {quote(kind)}")
    match kind:
        case "separator":
            return Separator(points("points"))
        case "counting":
            return Counting(points("S"), points("U"))
        case "subtour":
            if len(nodes := typed(document, "nodes", list)) > limits.CERTIFICATE_NODES:
                raise InputError(
                    f"the proof is past the limit of {limits.CERTIFICATE_NODES:,} nodes"
                )
            return Subtour(tuple(_node(node, names) for node in nodes))
        case "crowd":
            return Crowd(points("points"))
        case "triangle":
            return _triangle(document, names)
        case "solver":
            return SolverProof(printable(typed(document, "by", str)))
    unknown_kind(kind)


def _node(node: dict[str, Any], names: Names) -> Branch | Leaf:
    if "branch" in node:
        tail, head = names.points(typed(node, "branch", list))
        return Branch(tail, head)
    return _leaf(node, names)


def _leaf(node: dict[str, Any], names: Names) -> Leaf:
    def weighted(field: str) -> tuple[tuple[int, int], ...]:
        pairs = [{"point": point, "weight": weight} for point, weight in typed(node, field, list)]
        points = names.points([pair["point"] for pair in pairs])
        if len(set(points)) < len(points):
            raise InputError(f"a point has two {field}")
        return tuple(zip(points, (typed(pair, "weight", int) for pair in pairs), strict=True))

    cuts = tuple(
        (names.points(typed(cut, "points", list)), typed(cut, "weight", int))
        for cut in typed(node, "cuts", list)
    )
    return Leaf(weighted("weights"), weighted("entering") if "entering" in node else (), cuts)


def _triangle(document: dict[str, Any], names: Names) -> Triangle:
    def constraints(field: str, points: int) -> tuple[WeightedPoints, ...]:
        entries = document[field]
        for entry in entries:
            if type(entry) is not list or len(entry) != points + 1 or type(entry[-1]) is not int:
                raise InputError(
                    f"each of the {field} is {points} points and a whole weight, not {quote(entry)}"
                )
        return tuple((names.points(entry[:-1]), entry[-1]) for entry in entries)

    fields = "weights", "cuts", "continuations", "three_cycles"
    weights = sum(len(typed(document, field, list)) for field in fields)
    if excess := Triangle.too_many(weights=weights, cuts=len(document["cuts"])):
        raise InputError(f"the triangle certificate is past the limit of {excess}")
    leaf = _leaf(document, names)
    return Triangle(leaf, constraints("continuations", 2), constraints("three_cycles", 3))


def typed(document: dict[str, Any], field: str, kind: type) -> Any:
    if type(document[field]) is not kind:
        raise InputError(f"the field {field!r} cannot be {quote(document[field])}")
    return document[field]
