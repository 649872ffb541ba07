"""Weights on vertices and cuts: the leaves of a subtour certificate, while they are worked on."""

from dataclasses import dataclass, field
from typing import Self

import numpy as np
from numpy.typing import NDArray

from solvers.instances.base import Indices
from solvers.result import Counting, Leaf, Separator
from solvers.search.bitsets import bitset, members, unpack
from solvers.search.connectivity import components, reach
from solvers.search.graph import Graph

_Integers = NDArray[np.object_]


@dataclass(frozen=True)
class Weights:
    """On an undirected graph, a vertex has the sum of its two weights at each of its edges."""

    directed: bool
    leaving: _Integers
    entering: _Integers
    cuts: dict[int, int] = field(default_factory=dict)
    """For each set of vertices, its weight."""

    @classmethod
    def of(cls, graph: Graph, leaving: Indices, entering: Indices, cuts: dict[int, int]) -> Self:
        if not graph.directed:
            leaving = entering = leaving + entering
        return cls(graph.directed, leaving.astype(object), entering.astype(object), cuts)

    @classmethod
    def on_sets(
        cls, graph: Graph, leaving: dict[int, int], entering: dict[int, int], cuts: dict[int, int]
    ) -> Self:
        """Give all vertices of a set the same weight."""
        arrays = np.zeros((2, graph.size), np.intp)
        for array, weights in zip(arrays, (leaving, entering), strict=True):
            for vertices, weight in weights.items():
                array[unpack(vertices)] += weight
        return cls.of(graph, arrays[0], arrays[1], cuts)

    @classmethod
    def around(cls, graph: Graph, vertices: int) -> Self:
        """Say that a tour has fewer edges within a set than the set has vertices."""
        return cls.on_sets(graph, {vertices: -1}, {}, {vertices: 1})

    def plus(self, other: "Weights", times: int) -> "Weights":
        cuts = self.cuts | {s: self.cuts.get(s, 0) + times * z for s, z in other.cuts.items()}
        leaving, entering = (
            self.leaving + times * other.leaving,
            self.entering + times * other.entering,
        )
        return Weights(self.directed, leaving, entering, cuts)

    def load(self, tail: int, head: int) -> int:
        def leaves(cut: int) -> bool:
            inside = cut >> tail & 1, cut >> head & 1
            return inside == (1, 0) or (inside == (0, 1) and not self.directed)

        ends = int(self.leaving[tail] + self.entering[head])
        return ends + sum(weight for cut, weight in self.cuts.items() if leaves(cut))

    @property
    def greatest_load(self) -> int:
        return int(self.leaving.max() + self.entering.max()) + sum(self.cuts.values())

    def leaf(self) -> Leaf:
        """Write them briefly: with the smaller side of each cut, where both mean the same."""
        everything = (1 << len(self.leaving)) - 1

        def side(cut: int) -> int:
            return cut if self.directed else min(cut, everything ^ cut, key=int.bit_count)

        def pairs(weights: _Integers) -> tuple[tuple[int, int], ...]:
            return tuple((vertex, y) for vertex, y in enumerate(weights.tolist()) if y)

        cuts = tuple((tuple(members(side(cut)))[::-1], z) for cut, z in self.cuts.items())
        return Leaf(pairs(self.leaving), pairs(self.entering) if self.directed else (), cuts)


def as_weights(graph: Graph, proof: Counting | Separator) -> Weights:
    """Restate a counting certificate, or a separator of at most one vertex."""
    if isinstance(proof, Counting):
        return Weights.on_sets(graph, {bitset(proof.needy): 1}, {bitset(proof.hubs): -1}, {})
    if not proof.points:
        part = reach(graph.successors, 0, graph.vertices)
        if part == graph.vertices:
            part ^= reach(graph.predecessors, 0, graph.vertices)
        return Weights.on_sets(graph, {}, {}, {part: 1})
    hinge = bitset(proof.points)
    part = next(components(graph.neighbours(), graph.vertices ^ hinge))
    # Every edge that leaves either side ends at the hinge.
    return Weights.on_sets(graph, {}, {hinge: -1}, {part: 1, graph.vertices ^ hinge ^ part: 1})
