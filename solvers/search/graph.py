"""A threshold graph: all that a back end gets to see of an instance."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Self

from solvers.search.bitsets import members


@dataclass(frozen=True)
class Graph:
    """Vertices 0..size-1, each with a bit set of its successors and one of its predecessors."""

    successors: list[int]
    predecessors: list[int]
    directed: bool

    @classmethod
    def undirected(cls, neighbours: list[int]) -> Self:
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

    def has_edge(self, tail: int, head: int) -> bool:
        return bool(self.successors[tail] >> head & 1)

    def count_arcs(self) -> int:
        return sum(heads.bit_count() for heads in self.successors)

    def arcs(self) -> Iterator[tuple[int, int]]:
        """Yield every (tail, head); an undirected edge comes in both directions."""
        for tail, heads in enumerate(self.successors):
            for head in members(heads):
                yield tail, head

    def neighbours(self) -> list[int]:
        """Return the set of each vertex's neighbours, whatever the direction."""
        if not self.directed:
            return self.successors
        return [a | b for a, b in zip(self.successors, self.predecessors, strict=True)]

    def with_hub(self) -> "Graph":
        """Add a last vertex joined to all others: its tours are this graph's open paths."""

        def extend(rows: list[int]) -> list[int]:
            return [row | 1 << self.size for row in rows] + [self.vertices]

        if not self.directed:
            return Graph.undirected(extend(self.successors))
        return Graph(extend(self.successors), extend(self.predecessors), directed=True)
