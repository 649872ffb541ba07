"""Instances given by their weights: a matrix or a complete networkx graph."""

from collections.abc import Hashable, Sequence
from contextlib import suppress
from decimal import Decimal
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from solvers import limits
from solvers.errors import InputError, quote
from solvers.exact import fraction, spell
from solvers.instances.base import Indices, Instance, Weights
from solvers.instances.columns import named_columns

NEED_FINITE = (
    "every pair needs a length, so give a forbidden edge the worst one: "
    "0 for scatter, a very large one for bottleneck"
)


class Matrix(Instance):
    """A square matrix of lengths, directed unless it is symmetric. The diagonal is ignored.

    >>> Matrix([[0, 1, 2], [1, 0, 3], [2, 4, 0]]).directed
    True
    """

    def __init__(
        self,
        lengths: ArrayLike,
        *,
        name: str = "matrix",
        ids: Sequence[Hashable] | None = None,
        positions: ArrayLike | None = None,
    ) -> None:
        values = _square(lengths)
        size = len(values)
        super().__init__(size, name, ids)
        edges = ~np.eye(size, dtype=bool)
        entries = values[edges]
        try:
            # An edge's weight is the rank of its length, whatever kind of number that is.
            self.levels, ranks = _rank(entries)
        except InputError as error:
            raise InputError(
                f"{error}; {NEED_FINITE}" if "finite" in str(error) else error
            ) from None
        self.ranks = np.zeros((size, size), np.int32)
        self.ranks[edges] = ranks
        self.directed = not np.array_equal(self.ranks, self.ranks.T)
        self._positions = None if positions is None else np.array(positions, np.float64)
        if self._positions is not None and (
            self._positions.shape not in ((size, 2), (size, 3))
            or not np.isfinite(self._positions).all()
        ):
            raise InputError(f"positions need two or three coordinates for each of {size} points")

    @property
    def ceiling(self) -> int:
        return len(self.levels) - 1

    def weights(self, tails: Indices, heads: Indices) -> Weights:
        return self.ranks[tails, heads]

    def measure(self, weight: int) -> Fraction:
        return Fraction(spell(self.levels[weight]))

    def positions(self) -> NDArray[np.float64] | None:
        return self._positions

    def same_as(self, other: Instance) -> bool:
        if not isinstance(other, Matrix) or list(self.ids) != list(other.ids):
            return False
        if not np.array_equal(self.ranks, other.ranks):
            return False
        if self.levels.dtype == other.levels.dtype:
            return np.array_equal(self.levels, other.levels)
        return all(self.measure(rank) == other.measure(rank) for rank in range(len(self.levels)))


def from_networkx(graph: Any, *, weight: str = "weight") -> Matrix:
    """Return the instance of a complete networkx Graph or DiGraph; its nodes are the labels."""
    if graph.is_multigraph():
        raise InputError("a multigraph has no single weight for each pair of nodes")
    nodes = list(graph)
    limits.require_size(len(nodes), limits.MATRIX_POINTS, "a graph")

    def length(tail: Hashable, head: Hashable) -> Any:
        try:
            return 0 if tail == head else graph.adj[tail][head][weight]
        except KeyError:
            raise InputError(
                f"the graph has no edge with a {weight!r} from {quote(tail)} to {quote(head)}"
            ) from None

    lengths = [[length(tail, head) for head in nodes] for tail in nodes]
    return Matrix(lengths, name=str(graph.name or "graph"), ids=nodes)


def _square(lengths: Any) -> NDArray[Any]:
    if not hasattr(lengths, "__len__"):
        raise InputError("a weight matrix must be square")
    limits.require_size(len(lengths), limits.MATRIX_POINTS, "a weight matrix")
    if hasattr(lengths, "reindex") and _same_labels(lengths):
        lengths = lengths[list(lengths.index)]  # the columns in the order of the rows
    if columns := named_columns(lengths):
        arrays = [column for _, column in columns]
        alike = len({column.dtype for column in arrays}) == 1
        lengths = np.ma.column_stack(arrays) if alike else list(zip(*arrays, strict=True))
    elif isinstance(lengths, list | tuple):  # NumPy would unmask its rows, and widen their floats
        lengths = [
            list(row) if isinstance(row, np.ndarray) and row.ndim else row for row in lengths
        ]
    # Left to itself, NumPy would round a list that mixes floats with large integers.
    values = np.asarray(lengths, None if hasattr(lengths, "shape") else object)
    if values.shape != (len(lengths), len(lengths)):
        raise InputError("a weight matrix must be square")
    if np.ma.is_masked(lengths) and lengths.mask.sum() > np.trace(lengths.mask):
        raise InputError(f"an entry is masked; {NEED_FINITE}")
    return values


def _same_labels(frame: Any) -> bool:
    return (
        hasattr(frame, "columns")
        and frame.index.is_unique
        and set(frame.index) == set(frame.columns)
    )


def _rank(entries: NDArray[Any]) -> tuple[NDArray[Any], Indices]:
    """Return the distinct lengths in rising order, and each entry's place among them."""
    if entries.dtype.kind not in "iuf":
        entries = _comparable(entries.tolist())
    keys = entries
    if entries.dtype == object:
        # Comparing objects is slow. Rounding keeps their order, and serves if it merges none.
        with suppress(OverflowError):
            keys = entries.astype(np.float64)
    levels, ranks = np.unique(keys, return_inverse=True)
    if keys is not entries:
        levels = np.empty(len(levels), object)
        levels[ranks] = entries
        if (levels[ranks] != entries).any():
            levels, ranks = np.unique(entries, return_inverse=True)
    for extreme in levels[[0, -1]]:
        fraction(extreme, digits=limits.DERIVED_DIGITS)  # NaN and infinities sort to the ends
    return levels, ranks


def _comparable(entries: list[Any]) -> NDArray[Any]:
    """Put numbers into the fastest array that holds every one of them exactly."""
    entries = [e.item() if isinstance(e, np.integer | np.float64) else e for e in entries]
    kinds = set(map(type, entries))
    if kinds <= {int, float}:
        largest = max((abs(entry) for entry in entries if type(entry) is int), default=0)
        if largest < (2**53 if float in kinds else 2**63):
            return np.array(entries)
    if any(entry is np.ma.masked for entry in entries):
        raise InputError(f"an entry is masked; {NEED_FINITE}")
    if kinds == {Decimal} and all(
        e.is_finite() and abs(e.adjusted()) < limits.DIGITS for e in entries
    ):
        return np.array(entries, object)
    return np.array([fraction(entry, digits=limits.DERIVED_DIGITS) for entry in entries], object)
