"""Merge the cycles of a cover by 2-exchanges, as in Karp's patching. A failure proves nothing.

If a–b is a link of one cycle and c–d of another, and the graph has the edges a–c and b–d, then
exchanging the two links for these edges makes one cycle of the two.
"""

from collections.abc import Iterator
from heapq import heapify, heappop, heappush
from itertools import islice
from math import inf

from solvers.auto.cycles.cover import VERTICES_WALKED_PER_STEP, Cover
from solvers.basics.clock import Clock
from solvers.graphs.bitsets import Vertex, VertexSet, bitset, contains, members
from solvers.graphs.neighbours import LazyNeighbours, reached

_BLIND_TRIES = 20  # in a dense graph one of these nearly always works, which spares sifting a set
_MOST_FAILURES = 100  # on a large graph, where each is slow; so many have a cause to be found


def merge(cover: Cover, clock: Clock) -> list[VertexSet]:
    """Merge what can be merged, smallest cycle first. Return the cycles left, largest last."""
    cycles = dict(enumerate(cover.cycles()))
    cycle_of = [0] * cover.size
    for number, cycle in cycles.items():
        for vertex in cycle:
            cycle_of[vertex] = number
    queue = [(len(cycle), number) for number, cycle in cycles.items()]
    heapify(queue)
    patience = _MOST_FAILURES if isinstance(cover.neighbours, LazyNeighbours) else inf
    while len(queue) > 1 and patience:  # the last cycle has been offered to all the others
        length, number = heappop(queue)
        has_changed_since = length != len(cycles.get(number, ()))
        if has_changed_since:
            continue
        clock.check()
        partner = _join_to_any_other(cover, cycles[number])
        if partner is None:
            patience -= 1
        else:
            other = cycle_of[partner]
            for vertex in cycles[number]:
                cycle_of[vertex] = other
            cycles[other] += cycles.pop(number)
            heappush(queue, (len(cycles[other]), other))
    return [bitset(cycle) for cycle in sorted(cycles.values(), key=len)]


def _join_to_any_other(cover: Cover, cycle: list[Vertex]) -> Vertex | None:
    """Exchange some link of a cycle with one outside it, and return an end of the latter."""
    cover.steps += len(cycle) // VERTICES_WALKED_PER_STEP
    outside = cover.vertices ^ bitset(cycle)
    for a, b in _links_to_try(cover, cycle, outside):
        from_a = cover.neighbours[a] & outside
        from_b = cover.neighbours[b] & outside
        if (from_a.bit_count(), a) > (from_b.bit_count(), b):
            continue  # this link is tried from its other end, which has fewer candidates
        for c in _candidates(cover, from_a, from_b):
            cover.steps += 1
            for d in cover.links[c]:
                if contains(from_b, d):
                    for edge in (a, b), (c, d), (a, c), (b, d):
                        cover.flip(*edge)
                    return c
    return None


def _links_to_try(
    cover: Cover, cycle: list[Vertex], outside: VertexSet
) -> Iterator[tuple[Vertex, Vertex]]:
    """Yield the links of a cycle from both ends, starting anywhere."""
    offset = cover.random.randrange(len(cycle))
    vertices = cycle[offset:] + cycle[:offset]
    # Where neighbours must be computed, first find at one go who has any outside the cycle.
    blind = _BLIND_TRIES if isinstance(cover.neighbours, LazyNeighbours) else len(cycle)
    for a in vertices[:blind]:
        for b in cover.links[a]:
            yield a, b
    if len(cycle) > blind:
        with_way_out = reached(cover.neighbours, outside, cover.vertices ^ outside)
        for a in vertices[blind:]:
            for b in cover.links[a]:
                if contains(with_way_out, a) and contains(with_way_out, b):
                    yield a, b


def _candidates(cover: Cover, from_a: VertexSet, from_b: VertexSet) -> Iterator[Vertex]:
    """Yield a few of a's neighbours blindly, and then those that are linked to one of b's."""
    yield from islice(members(from_a), _BLIND_TRIES)
    if from_a.bit_count() > _BLIND_TRIES:
        yield from members(from_a & cover.linked_to_many(from_b))
