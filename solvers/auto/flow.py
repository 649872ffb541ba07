"""The flow bound: can every vertex choose two neighbours, and be chosen by two?

A tour makes such a choice (with one in place of two if directed). It is a flow on the bipartite
double cover, whose minimum cut is a counting certificate.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import accumulate
from operator import or_
from typing import Self

import numpy as np

from solvers.result import Counting
from solvers.search.backend import Arc
from solvers.search.bitsets import bitset, members, pack, unpack
from solvers.search.clock import Clock
from solvers.search.graph import Graph
from solvers.search.rows import Rows, reached, spare

_MOST_RANKS = 3_000  # sets of the rarest vertices that are kept
_DETOURS = 4
_DEEP = 12  # layers


@dataclass(frozen=True)
class Flow:
    """For each vertex, those that it chose and those that chose it."""

    chosen: list[list[int]]
    choosers: list[list[int]]

    @classmethod
    def of(cls, size: int, arcs: Iterable[Arc] = ()) -> Self:
        flow = cls([[] for _ in range(size)], [[] for _ in range(size)])
        for tail, head in arcs:
            flow.add(tail, head)
        return flow

    @classmethod
    def along(cls, graph: Graph, edges: list[Arc]) -> Self:
        """Return the flow of a cycle cover, or of a part of one."""
        return cls.of(graph.size, edges if graph.directed else edges + [e[::-1] for e in edges])

    def arcs(self) -> Iterator[Arc]:
        return ((tail, head) for tail, heads in enumerate(self.chosen) for head in heads)

    def add(self, tail: int, head: int) -> None:
        self.chosen[tail].append(head)
        self.choosers[head].append(tail)

    def remove(self, tail: int, head: int) -> None:
        self.chosen[tail].remove(head)
        self.choosers[head].remove(tail)


def saturate(graph: Graph, flow: Flow, clock: Clock, *, fully: bool = False) -> Counting | None:
    """Make a flow full, or return the certificate that none is.

    This is the push-relabel method, with exact levels found afresh for each round of pushes.
    Unless asked to go on `fully`, it stops once most of what is lacking is known to stay so.
    """
    may_restart = not graph.is_listed
    while short := _below(graph.degree, flow.chosen):
        clock.check()
        tails, heads = _layers(graph, flow, _below(graph.degree, flow.choosers), short)
        stranded = short & ~sum(tails)
        if stranded == short or (not fully and 2 * stranded.bit_count() > short.bit_count()):
            return rivalry(graph, flow, stranded)
        # Many long ways are the mark of nested neighbourhoods, where starting afresh is faster.
        if may_restart and len(tails) > _DEEP and short.bit_count() * len(tails) > graph.size // 2:
            may_restart, fresh = False, greedy(graph, clock)
            flow.chosen[:], flow.choosers[:] = fresh.chosen, fresh.choosers
            continue
        levels = np.full(graph.size, graph.size)
        for level, layer in enumerate(tails):
            levels[unpack(layer)] = level
        heights, heads = levels.tolist(), heads + [0] * _DETOURS
        starts = [start for layer in tails for start in members(layer & short)]
        patience = graph.size // 40 + 50  # steps in vain, which cost about as much as new layers
        for start in starts:
            while len(flow.chosen[start]) < graph.degree and patience > 0:
                patience -= (wasted := _push(graph, flow, start, heights, heads))
                if wasted:
                    break
    return None


def _below(degree: int, lists: list[list[int]]) -> int:
    return pack(np.fromiter(map(len, lists), np.int8, len(lists))[None] < degree)[0]


def greedy(graph: Graph, clock: Clock) -> Flow:
    """Let vertices with few edges choose first, and choose those that few others could.

    Where neighbourhoods are nested, as they nearly are for far-apart points, little is left to do.
    """
    flow, free, degree = Flow.of(graph.size), graph.vertices, graph.degree
    tails = _by_degree(graph.successors)
    heads = _by_degree(graph.predecessors) if graph.directed else tails
    step = graph.size // _MOST_RANKS + 1
    rarest = list(
        accumulate((bitset(heads[i : i + step]) for i in range(0, graph.size, step)), or_)
    )
    for tail in tails:
        clock.check()
        options, low = graph.successors[tail] & free, 0
        for _ in range(min(degree, options.bit_count())):
            high = len(rarest) - 1
            while low < high:
                middle = (low + high) // 2
                low, high = (low, middle) if options & rarest[middle] else (middle + 1, high)
            place = low * step
            while step > 1 and not options >> heads[place] & 1:
                place += 1
            flow.add(tail, head := heads[place])
            options ^= 1 << head
            if len(flow.choosers[head]) == degree:
                free ^= 1 << head
    return flow


def _by_degree(rows: Rows) -> list[int]:
    return sorted(range(len(rows)), key=[row.bit_count() for row in rows].__getitem__)


def _layers(graph: Graph, flow: Flow, layer: int, short: int) -> tuple[list[int], list[int]]:
    """Sort choosers and chosen by how many choices must move to reach a vertex with room."""
    tails: list[int] = []
    heads: list[int] = []
    unseen_tails = unseen_heads = graph.vertices
    while layer and short & unseen_tails:
        heads.append(layer)
        unseen_heads ^= layer
        tails.append(reached(graph.predecessors, layer, unseen_tails, flow.choosers))
        unseen_tails ^= tails[-1]
        layer = linked(flow.chosen, tails[-1]) & unseen_heads
    return tails, heads


def linked(lists: list[list[int]], vertices: int) -> int:
    return bitset([other for vertex in members(vertices) for other in lists[vertex]])


def _push(graph: Graph, flow: Flow, tail: int, heights: list[int], heads: list[int]) -> int:
    """Let a vertex take its lowest option from whoever can best move on, and so forth.

    A height is a lower bound on the layer of a vertex's lowest option. After a few detours the
    lack stays where it is, until the layers are renewed. Return the steps that were in vain.
    """
    steps, most = 0, heights[tail] + 1 + _DETOURS
    while steps < most:
        steps += 1
        options = spare(graph.successors[tail], flow.chosen[tail])
        for level in range(heights[tail], len(heads) - 1):
            if lowest := options & heads[level]:
                break
        else:
            break
        heights[tail], head = level, lowest.bit_length() - 1
        rivals = flow.choosers[head]
        loser = min(rivals, key=heights.__getitem__) if len(rivals) == graph.degree else None
        if loser is not None:
            flow.remove(loser, head)
        flow.add(tail, head)
        raised = min(heights[rival] for rival in rivals) + 1
        if len(rivals) == graph.degree and raised > level:
            heads[level] ^= 1 << head
            heads[raised] |= 1 << head
        if loser is None:
            return 0
        tail = loser
    return steps


def rivalry(graph: Graph, flow: Flow, layer: int) -> Counting:
    """Collect all who compete with a set of vertices, and the vertices that they compete for.

    If those vertices cannot get enough choices, this is a counting certificate.
    """
    needy, hubs = 0, 0
    while layer:
        needy |= layer
        wanted = reached(graph.successors, layer, graph.vertices ^ hubs, flow.chosen)
        hubs, layer = hubs | wanted, linked(flow.choosers, wanted) & ~needy
    return Counting(tuple(members(needy)), tuple(members(hubs)))
