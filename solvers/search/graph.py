"""A threshold graph: all that a back end gets to see of an instance."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import accumulate
from math import inf
from typing import Self

from solvers.search.bitsets import members
from solvers.search.rows import Rows, derive, with_hub


@dataclass(frozen=True)
class Graph:
    """Vertices 0..size-1, each with a bit set of its successors and one of its predecessors."""

    successors: Rows
    predecessors: Rows
    directed: bool

    @classmethod
    def undirected(cls, neighbours: Rows) -> Self:
        return cls(neighbours, neighbours, directed=False)

    @property
    def size(self) -> int:
        return len(self.successors)

    @property
    def vertices(self) -> int:
        """The set of all vertices."""
        return (1 << self.size) - 1

    @property
    def degree(self) -> int:
        """How many of its `successors` a vertex is joined to in a tour."""
        return 1 if self.directed else 2

    @property
    def is_listed(self) -> bool:
        """Whether all rows are at hand, so that looking at every one of them is cheap."""
        return isinstance(self.successors, list)

    def has_edge(self, tail: int, head: int) -> bool:
        return bool(self.successors[tail] >> head & 1)

    def count_arcs(self, enough: float = inf) -> int:
        """Return the number of arcs, or some lower one that is more than enough."""
        totals = accumulate(heads.bit_count() for heads in self.successors)
        return next((n for v, n in enumerate(totals, 1) if n > enough or v == self.size), 0)

    def arcs(self) -> Iterator[tuple[int, int]]:
        """Yield every (tail, head); an undirected edge comes in both directions."""
        for tail, heads in enumerate(self.successors):
            for head in members(heads):
                yield tail, head

    def neighbours(self) -> Rows:
        """Return the set of each vertex's neighbours, whatever the direction."""
        after, before = self.successors, self.predecessors
        return derive(after, lambda v: after[v] | before[v]) if self.directed else after

    def listed(self) -> "Graph":
        """Return the graph with all its rows, as another process needs it."""
        if not self.directed:
            return Graph.undirected(list(self.successors))
        return Graph(list(self.successors), list(self.predecessors), directed=True)

    def __reduce__(self) -> tuple[object, ...]:
        return Graph, tuple(vars(self.listed()).values())

    def with_hub(self) -> "Graph":
        """Add a last vertex joined to all others: its tours are this graph's open paths."""
        if not self.directed:
            return Graph.undirected(with_hub(self.successors))
        return Graph(with_hub(self.successors), with_hub(self.predecessors), directed=True)
