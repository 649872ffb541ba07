"""Remove edges that no tour uses, and keep the reason in a form that a certificate can take.

Every reason is a set of weights under which the edges that stay carry just the load that a tour
needs, and those that go a negative one. Added often enough to weights that refute the smaller
graph, they refute the larger.
"""

from collections.abc import Iterator
from dataclasses import dataclass

from solvers.auto.flow import Flow, saturate
from solvers.auto.pruning import find_levels, forbid, usable
from solvers.auto.separators import separator_from_pruning, small_separator
from solvers.auto.weights import Weights, as_weights
from solvers.result import Branch, Separator, Subtour
from solvers.search.backend import Arc
from solvers.search.bitsets import bitset
from solvers.search.clock import Clock
from solvers.search.graph import Graph


@dataclass(frozen=True)
class _Round:
    levels: Weights
    """Negative on the edges that no full flow uses, and positive on those that all of them use."""
    shortcuts: dict[Arc, list[int]]
    """Each edge that would close a path of such forced edges too early, with that path."""


@dataclass(frozen=True)
class Reduced:
    """What is left of a graph; and a full flow on it, unless it is refuted."""

    graph: Graph
    flow: Flow
    rounds: list[_Round]
    refutation: Weights | None = None

    def certificate(self, nodes: list[Branch | Weights]) -> Subtour | None:
        """Lift a tree to the whole graph, unless there is none or it outgrows the limits."""
        proof = Subtour(tuple(n if isinstance(n, Branch) else self._lift(n).leaf() for n in nodes))
        return proof if nodes and not proof.past_limits(self.graph.size) else None

    def _lift(self, weights: Weights) -> Weights:
        """Turn weights that refute what is left into weights that refute the whole graph."""
        for step in reversed(self.rounds):
            for arc, path in step.shortcuts.items():
                if (load := weights.load(*arc)) > 0:
                    closed = Weights.around(self.graph, bitset(path))
                    weights = weights.plus(closed.plus(step.levels, 2), load)
            weights = weights.plus(step.levels, max(0, weights.greatest_load))
        return weights


def reduce(graph: Graph, flow: Flow, clock: Clock) -> Reduced | Separator:
    """Prune a connected graph with a full flow until nothing changes, or it is refuted."""
    if separator := small_separator(graph):
        return separator
    rounds: list[_Round] = []
    while True:
        clock.check()
        tails, heads = find_levels(graph, flow)
        levels = Weights.of(graph, tails, -heads, {})
        own, other = tails.tolist(), heads.tolist()
        forced = Flow.of(graph.size, (arc for arc in flow.arcs() if own[arc[0]] != other[arc[1]]))
        pruned = graph if tails.max() == 0 == heads.max() else usable(graph, forced, tails, heads)
        clock.check()
        if pruned is not graph and (apart := small_separator(pruned)):
            if not rounds and (separator := separator_from_pruning(graph, pruned, flow, clock)):
                return separator
            return Reduced(pruned, flow, [*rounds, _Round(levels, {})], as_weights(pruned, apart))
        shortcuts = dict(_shortcuts(pruned, forced))
        rounds.append(_Round(levels, shortcuts))
        if not shortcuts:
            return Reduced(pruned, flow, rounds)
        flow = Flow.of(graph.size, flow.arcs())  # the caller keeps its own
        graph = forbid(pruned, flow, list(shortcuts))
        if refuted := small_separator(graph) or saturate(graph, flow, clock):
            return Reduced(graph, flow, rounds, as_weights(graph, refuted))


def _shortcuts(graph: Graph, forced: Flow) -> Iterator[tuple[Arc, list[int]]]:
    for first, onward in enumerate(forced.chosen):
        if not onward or len(forced.choosers[first]) == graph.degree:
            continue  # no forced path starts here
        path = [first]
        while onward:
            path.append(onward[0])
            onward = [vertex for vertex in forced.chosen[path[-1]] if vertex != path[-2]]
        is_new = graph.directed or (len(path) > 2 and first < path[-1])
        if is_new and len(path) < graph.size and graph.has_edge(path[-1], first):
            yield (path[-1], first), path
