"""A flow to start from, by the minimum-degree heuristic for matchings (Karp and Sipser).

Vertices with few edges choose first, and choose what few others could.

Where neighbourhoods are nested, as they nearly are for far-apart points, little is left to do. Any
flow is a valid start, so nothing depends on how good this one is.
"""

from itertools import accumulate
from operator import or_

from solvers.auto.flow.choices import Flow
from solvers.basics.clock import Clock
from solvers.graphs.bitsets import Vertex, VertexSet, bitset
from solvers.graphs.graph import Graph
from solvers.graphs.neighbours import Neighbours

_MOST_PREFIXES = 3_000  # each takes a bit per vertex, so their number must not grow with the graph


def greedy_flow(graph: Graph, clock: Clock) -> Flow:
    flow = Flow.of(graph.size)
    degree = graph.degree
    tails = _by_degree(graph.successors)
    rarity = _Rarity(_by_degree(graph.predecessors) if graph.directed else tails)
    with_room = graph.vertices
    for tail in tails:
        clock.check()
        for head in rarity.rarest(graph.successors[tail] & with_room, degree):
            flow.add(tail, head)
            if len(flow.choosers[head]) == degree:
                with_room ^= 1 << head
    return flow


def _by_degree(neighbours: Neighbours) -> list[Vertex]:
    degrees = [others.bit_count() for others in neighbours]
    return sorted(range(len(degrees)), key=degrees.__getitem__)


class _Rarity:
    """An order of the vertices, with its prefixes as sets, so bisection finds a set's first."""

    def __init__(self, order: list[Vertex]) -> None:
        self._order = order
        self._step = len(order) // _MOST_PREFIXES + 1
        pieces = (order[first : first + self._step] for first in range(0, len(order), self._step))
        self._prefixes = list(accumulate(map(bitset, pieces), or_))

    def rarest(self, options: VertexSet, count: int) -> list[Vertex]:
        """Return the first so many of a set, or all if it has fewer."""
        order, prefixes = self._order, self._prefixes
        found: list[Vertex] = []
        low = 0
        while options and len(found) < count:
            high = len(prefixes) - 1
            while low < high:
                middle = (low + high) // 2
                if options & prefixes[middle]:
                    high = middle
                else:
                    low = middle + 1
            place = low * self._step
            while not options >> order[place] & 1:
                place += 1
            found.append(order[place])
            options ^= 1 << order[place]
        return found
