"""Look for a tour: round a full flow to a cycle cover, and merge its cycles.

A digraph is first made undirected by Karp's reduction: each vertex becomes a path from an entry
over a middle to an exit. A tour must pass each middle, so it runs through all of them one way.
"""

from collections.abc import Callable
from dataclasses import dataclass
from random import Random

from solvers.auto.cycles.cover import Cover
from solvers.auto.cycles.kicks import merge_with_kicks
from solvers.auto.cycles.rounding import complete
from solvers.auto.flow.choices import Flow
from solvers.basics.clock import Clock
from solvers.graphs.bitsets import Vertex, VertexSet
from solvers.graphs.graph import Graph


@dataclass(frozen=True)
class Stuck:
    """No tour was found, which proves nothing."""

    cycles: list[VertexSet]
    """Those that would not merge."""


Merge = Callable[[Flow], list[Vertex] | Stuck]
"""Looks for a tour from a full flow."""


def find_tour(
    graph: Graph, flow: Flow, random: Random, clock: Clock, *, kick_steps: int = 0
) -> list[Vertex] | Stuck:
    """Return a Hamiltonian cycle, or give up."""
    if graph.directed:
        cover = Cover(_split_neighbours(graph), random)
        choices = _split_choices(flow)
    else:
        cover = Cover(graph.successors, random)
        choices = flow.chosen
    if not complete(cover, choices, clock):
        return Stuck([])
    if stubborn := merge_with_kicks(cover, kick_steps, clock):
        return Stuck([cycle & graph.vertices for cycle in stubborn])
    tour = next(cover.cycles())
    return _entries_in_order(tour, graph.size) if graph.directed else tour


# The entry of v is v itself, its middle is size + v, and its exit 2·size + v.
def _split_neighbours(graph: Graph) -> list[VertexSet]:
    middle, exit_ = graph.size, 2 * graph.size
    entries = [tails << exit_ | 1 << (middle + v) for v, tails in enumerate(graph.predecessors)]
    middles = [1 << v | 1 << (exit_ + v) for v in range(graph.size)]
    exits = [heads | 1 << (middle + v) for v, heads in enumerate(graph.successors)]
    return entries + middles + exits


def _split_choices(flow: Flow) -> list[list[Vertex]]:
    size = len(flow.chosen)
    middle, exit_ = size, 2 * size
    entries = [[exit_ + tail, middle + v] for v, (tail,) in enumerate(flow.choosers)]
    middles = [[v, exit_ + v] for v in range(size)]
    exits = [[head, middle + v] for v, (head,) in enumerate(flow.chosen)]
    return entries + middles + exits


def _entries_in_order(tour: list[Vertex], size: int) -> list[Vertex]:
    after_first_entry = tour[(tour.index(0) + 1) % len(tour)]
    runs_forward = after_first_entry == size  # from an entry to its own middle
    return [vertex for vertex in (tour if runs_forward else tour[::-1]) if vertex < size]
