"""Remove edges that no tour uses, and keep the reason in a form that a certificate can take.

A tour is a full flow, so it uses no edge that no full flow uses, and every edge that all of them
use. Nor can it use a *shortcut*, which would close a path of such forced edges into a short cycle.
Removing shortcuts changes the flows, so the two steps take turns.

Every reason is a set of weights under which the edges that stay carry just the load that a tour
needs, and those that go a negative one. Added often enough to weights that refute the smaller
graph, they refute the larger.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from solvers.auto.flow.choices import Flow
from solvers.auto.flow.saturation import saturate
from solvers.auto.multipliers import Multipliers, as_certificate, as_multipliers
from solvers.auto.reductions.pruning import find_strata, forbid, usable
from solvers.auto.reductions.separators import hinge, separator_from_pruning, small_separator
from solvers.basics.clock import Clock
from solvers.graphs.bitsets import Vertex, bitset
from solvers.graphs.graph import Arc, Graph
from solvers.questions.proofs import Branch, Separator, Subtour


@dataclass(frozen=True)
class _Pass:
    strata: Multipliers
    """Negative on the edges that no full flow uses, and positive on those that all of them use."""

    shortcuts: dict[Arc, list[Vertex]]
    """Each with the forced path that it would close."""


@dataclass(frozen=True)
class Reduced:
    """What is left of a graph; and a full flow on it, unless it is refuted."""

    graph: Graph
    flow: Flow
    passes: list[_Pass]
    refutation: Multipliers | None = None

    def certificate(self, nodes: Sequence[Branch | Multipliers]) -> Subtour | None:
        """Lift a tree that refutes what is left to the whole graph."""
        lifted = [node if isinstance(node, Branch) else self._lift(node) for node in nodes]
        return as_certificate(self.graph, lifted)

    def _lift(self, weights: Multipliers) -> Multipliers:
        """Make the load of every removed edge zero or less, the last removed first."""
        for reduction in reversed(self.passes):
            for shortcut, path in reduction.shortcuts.items():
                load = weights.load(*shortcut)
                if load > 0:
                    # The first term takes up to 2 off each edge among the path's vertices. The
                    # second gives that back to the path's own edges, since they are forced.
                    against_cycle = Multipliers.against_cycle(self.graph, bitset(path))
                    reason = against_cycle.plus(reduction.strata, times=2)
                    weights = weights.plus(reason, times=load)
            weights = weights.plus(reduction.strata, times=max(0, weights.load_ceiling))
        return weights


def reduce(graph: Graph, flow: Flow, clock: Clock) -> Reduced | Separator:
    """Prune a connected graph with a full flow until nothing changes, or it is refuted."""
    if separator := hinge(graph):
        return separator
    passes: list[_Pass] = []
    while True:
        clock.check()
        strata = find_strata(graph, flow)
        reason = Multipliers.on_vertices(graph, strata.of_tails, -strata.of_heads, cuts={})
        forced = strata.forced(flow)
        pruned = graph if strata.is_flat else usable(graph, strata, forced)
        clock.check()
        if pruned is not graph and (apart := small_separator(pruned)):
            # A separator of the whole graph is the simpler certificate, and can be stretched.
            if not passes and (separator := separator_from_pruning(graph, pruned, flow, clock)):
                return separator
            passes.append(_Pass(reason, shortcuts={}))
            return Reduced(pruned, flow, passes, refutation=as_multipliers(pruned, apart))

        shortcuts = dict(_shortcuts(pruned, forced))
        passes.append(_Pass(reason, shortcuts))
        if not shortcuts:
            return Reduced(pruned, flow, passes)
        flow = flow.copy()  # the caller keeps its own
        graph = forbid(pruned, flow, list(shortcuts))
        if proof := small_separator(graph) or saturate(graph, flow, clock):
            return Reduced(graph, flow, passes, refutation=as_multipliers(graph, proof))


def _shortcuts(graph: Graph, forced: Flow) -> Iterator[tuple[Arc, list[Vertex]]]:
    for path in _forced_paths(graph, forced):
        first, last = path[0], path[-1]
        # Without directions, each path comes from both ends, and one edge alone makes no cycle.
        counts = graph.directed or (len(path) > 2 and first < last)
        if counts and len(path) < graph.size and graph.has_edge(last, first):
            yield (last, first), path


def _forced_paths(graph: Graph, forced: Flow) -> Iterator[list[Vertex]]:
    for first, onward in enumerate(forced.chosen):
        is_an_end = bool(onward) and len(forced.choosers[first]) < graph.degree
        if is_an_end:
            path = [first]
            while onward:
                path.append(onward[0])
                onward = [vertex for vertex in forced.chosen[path[-1]] if vertex != path[-2]]
            yield path
