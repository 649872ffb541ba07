"""Look for a tour in a reduced graph: round its flow to a cycle cover, and merge the cycles."""

from dataclasses import dataclass
from random import Random

from solvers.auto.cover import Cover
from solvers.auto.flow import Flow
from solvers.auto.merging import merge_cycles
from solvers.search.clock import Clock
from solvers.search.graph import Graph
from solvers.search.rows import Rows

_TRIES = 50


@dataclass(frozen=True)
class Stuck:
    """The heuristic gave up, which proves nothing. `cycles` are vertex sets it could not merge."""

    cycles: list[int]


def find_tour(
    graph: Graph, flow: Flow, random: Random, steps: int, clock: Clock
) -> list[int] | Stuck:
    """Return a Hamiltonian cycle, or give up after about so many steps."""
    size, neighbours, hints = graph.size, graph.successors, flow.chosen
    if graph.directed:
        neighbours = _split(graph.successors, graph.predecessors)
        hints = _split_choices(flow)
    cover = Cover(neighbours, random)
    if not cover.complete(hints, _TRIES, clock):
        return Stuck([])
    if cycles := merge_cycles(cover, steps, clock):
        return Stuck([cycle & graph.vertices for cycle in cycles])
    tour = next(cover.cycles())
    if not graph.directed:
        return tour
    forward = tour[(tour.index(0) + 1) % len(tour)] == size
    return [vertex for vertex in (tour if forward else tour[::-1]) if vertex < size]


def _split(successors: Rows, predecessors: Rows) -> list[int]:
    """Make a digraph undirected: v becomes a path from an entry v over size + v to an exit."""
    size = len(successors)
    entries = [row << 2 * size | 1 << size + v for v, row in enumerate(predecessors)]
    middles = [1 << v | 1 << 2 * size + v for v in range(size)]
    exits = [row | 1 << size + v for v, row in enumerate(successors)]
    return entries + middles + exits


def _split_choices(flow: Flow) -> list[list[int]]:
    size = len(flow.chosen)
    entries = [[2 * size + tail, size + v] for v, (tail,) in enumerate(flow.choosers)]
    middles = [[v, 2 * size + v] for v in range(size)]
    exits = [[head, size + v] for v, (head,) in enumerate(flow.chosen)]
    return entries + middles + exits
