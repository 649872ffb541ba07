"""The kinds of proof that no tour beats a bound.

Every choice among them is a `match` that names them all and ends in `unknown_kind`. So once a new
kind is in `Certificate` and `Kind`, mypy lists each place that has yet to deal with it.
"""

from dataclasses import dataclass
from typing import ClassVar, Literal, Never, NoReturn

from solvers.basics import limits
from solvers.basics.errors import CheckError, quote

Kind = Literal["separator", "counting", "subtour", "crowd", "triangle", "solver"]
"""The name of each, in files and in messages."""

WeightedPoints = tuple[tuple[int, ...], int]
"""The points that name a constraint, and its weight."""


@dataclass(frozen=True)
class Separator:
    """Without these points, the strictly better edges leave too many components for a tour."""

    kind: ClassVar[Kind] = "separator"
    points: tuple[int, ...]


@dataclass(frozen=True)
class Counting:
    """The points of `needy` want more strictly better edges than `hubs` and the rest can give."""

    kind: ClassVar[Kind] = "counting"
    needy: tuple[int, ...]
    hubs: tuple[int, ...]


@dataclass(frozen=True)
class Leaf:
    """Integer weights under which the better edges carry less load than every tour does.

    `weights` and `entering` pair a point with its weight, which is 0 if it is left out; only
    directed instances have the second. `cuts` pair a set of points with its positive weight.
    """

    weights: tuple[tuple[int, int], ...]
    entering: tuple[tuple[int, int], ...]
    cuts: tuple[WeightedPoints, ...]


@dataclass(frozen=True)
class Branch:
    """Two cases follow, each whole: the tours without this edge, then those with it."""

    tail: int
    head: int


@dataclass(frozen=True)
class Subtour:
    """A tree of cases, root first. It may name the points that `Closing` adds to a path."""

    kind: ClassVar[Kind] = "subtour"
    nodes: tuple[Branch | Leaf, ...]

    def past_limits(self, size: int) -> str | None:
        """Name a limit that it exceeds. Within them, checking ends, and no sum can overflow."""
        if len(self.nodes) > limits.CERTIFICATE_NODES:
            return f"{limits.CERTIFICATE_NODES:,} nodes"
        leaves = [node for node in self.nodes if isinstance(node, Leaf)]
        steps = sum(1 + len(leaf.cuts) for leaf in leaves)
        points = max(size, 1_000)  # each step has a fixed cost too
        partners = min(points, limits.MATRIX_POINTS)  # in more, boxes rule out most pairs
        if steps * points * partners > limits.CERTIFICATE_WORK:
            return f"{limits.CERTIFICATE_WORK:.0e} steps of checking"
        for leaf in leaves:
            ends = 2 * max((abs(y) for _, y in (*leaf.weights, *leaf.entering)), default=0)
            if ends + sum(abs(z) for _, z in leaf.cuts) > limits.CERTIFICATE_LOAD:
                return f"{limits.CERTIFICATE_LOAD:,} for the load of an edge"
        return None


@dataclass(frozen=True)
class Crowd:
    """No strictly better edge joins two of these, and they are too many to keep a window apart."""

    kind: ClassVar[Kind] = "crowd"
    points: tuple[int, ...]


@dataclass(frozen=True)
class Triangle:
    """Integer weights on the constraints of the triangle model, for a window of 2 or more.

    The leaf has those of the degree constraints and the subtour cuts. A continuation is named by
    two points, and a three-cycle constraint by three. Any may be one that `Closing` adds to a path.
    """

    kind: ClassVar[Kind] = "triangle"
    leaf: Leaf
    continuations: tuple[WeightedPoints, ...]
    three_cycles: tuple[WeightedPoints, ...]

    def past_limits(self, size: int) -> str | None:
        """Name a limit that it exceeds on an instance of so many points."""
        if size > limits.TRIANGLE_MODEL_POINTS:
            return f"{limits.TRIANGLE_MODEL_POINTS} points"
        leaf = self.leaf
        entries = [*leaf.weights, *leaf.cuts, *self.continuations, *self.three_cycles]
        if excess := self.too_many(weights=len(entries), cuts=len(leaf.cuts)):
            return excess
        if any(abs(weight) > limits.TRIANGLE_WEIGHT for _, weight in entries):
            return f"{limits.TRIANGLE_WEIGHT:,} for a weight"
        return None

    @staticmethod
    def too_many(*, weights: int, cuts: int) -> str | None:
        """A reader asks this before it looks up any point."""
        if weights > limits.TRIANGLE_WEIGHTS:
            return f"{limits.TRIANGLE_WEIGHTS:,} weights"
        return f"{limits.TRIANGLE_CUTS:,} cuts" if cuts > limits.TRIANGLE_CUTS else None


@dataclass(frozen=True)
class SolverProof:
    """A solver's report that the strictly better edges hold no tour. It cannot be re-checked.

    Parameters
    ----------
    by : str
        The solver that reports it.

    Examples
    --------
    >>> SolverProof("enumeration").kind
    'solver'
    """

    kind: ClassVar[Kind] = "solver"
    by: str


Certificate = Separator | Counting | Subtour | Crowd | Triangle
Proof = Certificate | SolverProof


def unknown_kind(proof: Never) -> NoReturn:
    """Only a caller's own object gets here. Nothing can be said for it."""
    raise CheckError(f"unknown kind of proof {quote(getattr(proof, 'kind', proof))}")


def as_checkable(proof: Proof | None) -> Certificate | None:
    """Return a proof if `check` can re-derive it."""
    match proof:
        case Separator() | Counting() | Subtour() | Crowd() | Triangle():
            return proof
        case SolverProof() | None:
            return None
    unknown_kind(proof)
