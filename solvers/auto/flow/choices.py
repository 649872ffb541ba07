"""A flow: each vertex's choice of neighbours.

In a tour, every vertex chooses two neighbours and is chosen by two (one, if directed). Such choices
are a flow from the vertices as choosers to the vertices as chosen, on the bipartite double cover.
It is *full* if no vertex lacks a choice. A graph without a full flow has no tour.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Self

from solvers.graphs.bitsets import Vertex
from solvers.graphs.graph import Arc, Graph


@dataclass
class Flow:
    chosen: list[list[Vertex]]
    """For each vertex, those that it chose."""

    choosers: list[list[Vertex]]
    """For each vertex, those that chose it."""

    @classmethod
    def of(cls, size: int, arcs: Iterable[Arc] = ()) -> Self:
        flow = cls([[] for _ in range(size)], [[] for _ in range(size)])
        for tail, head in arcs:
            flow.add(tail, head)
        return flow

    @classmethod
    def along(cls, graph: Graph, edges: list[Arc]) -> Self:
        """Return the flow in which the ends of these edges choose each other."""
        ways_back = [] if graph.directed else [(head, tail) for tail, head in edges]
        return cls.of(graph.size, edges + ways_back)

    def copy(self) -> Self:
        return self.of(len(self.chosen), self.arcs())

    def become(self, other: "Flow") -> None:
        self.chosen = other.chosen
        self.choosers = other.choosers

    def arcs(self) -> Iterator[Arc]:
        return ((tail, head) for tail, heads in enumerate(self.chosen) for head in heads)

    def add(self, tail: Vertex, head: Vertex) -> None:
        self.chosen[tail].append(head)
        self.choosers[head].append(tail)

    def remove(self, tail: Vertex, head: Vertex) -> None:
        self.chosen[tail].remove(head)
        self.choosers[head].remove(tail)
