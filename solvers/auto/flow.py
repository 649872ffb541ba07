"""The flow bound: can every vertex choose two neighbours, and be chosen by two?

A tour makes such a choice (with one in place of two if directed). It is a flow on the bipartite
double cover, whose minimum cut is a counting certificate and whose residual graph shows which
edges every choice uses and which none does.
"""

from dataclasses import dataclass
from itertools import accumulate
from operator import or_
from typing import Self

from solvers.auto.connectivity import strong_components
from solvers.result import Counting
from solvers.search.bitsets import bitset, members
from solvers.search.clock import Clock
from solvers.search.graph import Graph


@dataclass(frozen=True)
class Flow:
    """For each vertex, the set that it chose and the set that chose it."""

    chosen: list[int]
    choosers: list[int]

    @classmethod
    def along(cls, graph: Graph, edges: list[tuple[int, int]]) -> Self:
        """Return the flow of a cycle cover."""
        flow = cls([0] * graph.size, [0] * graph.size)
        for tail, head in edges:
            flow.flip(tail, head)
            if not graph.directed:
                flow.flip(head, tail)
        return flow

    def flip(self, tail: int, head: int) -> None:
        self.chosen[tail] ^= 1 << head
        self.choosers[head] ^= 1 << tail


def saturate(graph: Graph, clock: Clock) -> Flow | Counting:
    """Return a full choice, or the certificate that there is none. This is Dinic's method."""
    flow = _greedy(graph, clock)
    while short := _below(graph.degree, flow.chosen):
        clock.check()
        tails, heads = _layers(graph, flow)
        if stranded := short & ~sum(tails):
            return rivalry(graph, flow, stranded.bit_length() - 1)
        for depth, layer in enumerate(list(tails)):
            for start in members(layer & short):
                for _ in range(graph.degree - flow.chosen[start].bit_count()):
                    _augment(graph, flow, start, depth, tails, heads)
    return flow


def _below(degree: int, sets: list[int]) -> int:
    return bitset(vertex for vertex, bits in enumerate(sets) if bits.bit_count() < degree)


def _greedy(graph: Graph, clock: Clock) -> Flow:
    """Let vertices with few edges choose first, and choose those that few others could.

    Where neighbourhoods are nested, as they nearly are for far-apart points, little is left to do.
    """
    flow = Flow([0] * graph.size, [0] * graph.size)
    free = graph.vertices
    heads = sorted(range(graph.size), key=lambda v: graph.predecessors[v].bit_count())
    rarest = list(accumulate((1 << head for head in heads), or_))
    for tail in sorted(range(graph.size), key=lambda v: graph.successors[v].bit_count()):
        clock.check()
        options, low = graph.successors[tail] & free, 0
        for _ in range(min(graph.degree, options.bit_count())):
            high = graph.size - 1
            while low < high:
                middle = (low + high) // 2
                low, high = (low, middle) if options & rarest[middle] else (middle + 1, high)
            head = heads[low]
            flow.flip(tail, head)
            options ^= 1 << head
            if flow.choosers[head].bit_count() == graph.degree:
                free ^= 1 << head
    return flow


def _layers(graph: Graph, flow: Flow) -> tuple[list[int], list[int]]:
    """Sort choosers and chosen by how many choices must move to reach a vertex with room."""
    tails: list[int] = []
    heads: list[int] = []
    layer, seen_tails, seen_heads = _below(graph.degree, flow.choosers), 0, 0
    while layer:
        heads.append(layer)
        seen_heads |= layer
        able = 0
        for head in members(layer):
            able |= graph.predecessors[head] ^ flow.choosers[head]
        tails.append(able & ~seen_tails)
        seen_tails |= able
        layer = 0
        for tail in members(tails[-1]):
            layer |= flow.chosen[tail]
        layer &= ~seen_heads
    return tails, heads


def _augment(
    graph: Graph, flow: Flow, start: int, depth: int, tails: list[int], heads: list[int]
) -> None:
    """Give `start` one more choice, if a path leads down the layers. Dead ends leave the layers."""
    path = [start]  # chooser, chosen, chooser, ...
    while path:
        vertex, level = path[-1], depth - (len(path) - 1) // 2
        if len(path) % 2:
            onward = (graph.successors[vertex] ^ flow.chosen[vertex]) & heads[level]
        elif level:
            onward = flow.choosers[vertex] & tails[level - 1]
        elif flow.choosers[vertex].bit_count() < graph.degree:
            for tail, head in (
                *zip(path[::2], path[1::2], strict=True),
                *zip(path[2::2], path[1:-1:2], strict=True),
            ):
                flow.flip(tail, head)
            return
        else:
            onward = 0
        if onward:
            path.append(onward.bit_length() - 1)
        else:
            (tails if len(path) % 2 else heads)[level] &= ~(1 << vertex)
            path.pop()


def rivalry(graph: Graph, flow: Flow, start: int) -> Counting:
    """Collect all who compete with a vertex, and the vertices that they compete for.

    If the vertex cannot get enough choices, this is a counting certificate.
    """
    needy, hubs, layer = 0, 0, 1 << start
    while layer:
        needy |= layer
        wanted = 0
        for tail in members(layer):
            wanted |= graph.successors[tail] ^ flow.chosen[tail]
        layer = 0
        for head in members(wanted & ~hubs):
            layer |= flow.choosers[head]
        hubs, layer = hubs | wanted, layer & ~needy
    return Counting(tuple(members(needy)), tuple(members(hubs)))


def classify(graph: Graph, flow: Flow) -> tuple[Graph, list[int]]:
    """Return the graph of the edges that some full choice uses, and those that all of them use.

    Two choices differ by cycles of the residual graph, so only edges inside one of its strong
    components can change. Its vertices are v as a chooser, and size + v as one who is chosen.
    """
    size = graph.size
    spare_out = [row & ~used for row, used in zip(graph.successors, flow.chosen, strict=True)]
    spare_in = [row & ~used for row, used in zip(graph.predecessors, flow.choosers, strict=True)]
    forward = [row << size for row in spare_out] + flow.choosers
    backward = [row << size for row in flow.chosen] + spare_in
    usable_out, usable_in, forced = list(flow.chosen), list(flow.choosers), list(flow.chosen)
    for component in strong_components(forward, backward):
        tails, heads = component & graph.vertices, component >> size
        for tail in members(tails):
            usable_out[tail] |= spare_out[tail] & heads
            forced[tail] &= ~heads
        for head in members(heads if graph.directed else 0):
            usable_in[head] |= spare_in[head] & tails
    return Graph(usable_out, usable_in if graph.directed else usable_out, graph.directed), forced
