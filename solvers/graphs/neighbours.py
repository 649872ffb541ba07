"""The set of neighbours of each vertex: listed while the graph is small, and else on demand."""

from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache

from solvers.graphs.bitsets import Vertex, VertexSet, all_below, bitset, contains, members

LISTED = 3_000
"""Up to so many vertices, whole tables are faster than looking up what is needed."""

_CACHED_BITS = 1 << 28  # 32 MiB, for the sets that were last asked for
_FEW_SOURCES = 8  # so few are faster one by one than through a `Spread`

Links = Sequence[Sequence[Vertex]]
"""For each vertex, the one or two neighbours that it is already linked to."""

Spread = Callable[[VertexSet, VertexSet, Links | None], VertexSet]
"""Does what `reached` does, without computing the set of every source."""


class LazyNeighbours:
    def __init__(
        self, size: int, of: Callable[[Vertex], VertexSet], spread: Spread | None = None
    ) -> None:
        self._size = size
        self._of = lru_cache(_CACHED_BITS // size)(of)
        self.spread = spread

    def __len__(self) -> int:
        return self._size

    def __getitem__(self, vertex: Vertex) -> VertexSet:
        return self._of(vertex)

    def __iter__(self) -> Iterator[VertexSet]:
        return map(self._of, range(self._size))


Neighbours = list[VertexSet] | LazyNeighbours


def derive(
    like: Neighbours, of: Callable[[Vertex], VertexSet], spread: Spread | None = None
) -> Neighbours:
    """Return the sets that a function gives, listed if those that it starts from are."""
    if isinstance(like, list):
        return list(map(of, range(len(like))))
    return LazyNeighbours(len(like), of, spread)


def reached(
    neighbours: Neighbours, sources: VertexSet, within: VertexSet, links: Links | None = None
) -> VertexSet:
    """Return those of `within` that some source has an edge to, other than one of its links."""
    if not within:
        return 0
    spread = neighbours.spread if isinstance(neighbours, LazyNeighbours) else None
    if spread and sources.bit_count() > _FEW_SOURCES:
        return spread(sources, within, links)
    found = 0
    for source in members(sources):
        found |= without(neighbours[source], links[source]) if links else neighbours[source]
    return found & within


def linked(links: Links, sources: VertexSet) -> VertexSet:
    """Return all that some source is linked to."""
    return bitset([other for source in members(sources) for other in links[source]])


def without(vertices: VertexSet, some_members: Sequence[Vertex]) -> VertexSet:
    for vertex in some_members:
        vertices ^= 1 << vertex
    return vertices


def with_added(
    neighbours: Neighbours, sets: list[VertexSet], holders: list[VertexSet]
) -> Neighbours:
    """Add some last vertices. Each has its own set, and becomes a member of its holders' sets."""
    size = len(neighbours)
    own = all_below(size)
    added = range(size, size + len(sets))

    def of(vertex: Vertex) -> VertexSet:
        if vertex in added:
            return sets[vertex - size]
        found = neighbours[vertex]
        for new, its_holders in zip(added, holders, strict=True):
            if contains(its_holders, vertex):
                found |= 1 << new
        return found

    def spread(sources: VertexSet, within: VertexSet, links: Links | None) -> VertexSet:
        found = reached(neighbours, sources & own, within & own, links)
        for new, its_set, its_holders in zip(added, sets, holders, strict=True):
            if contains(sources, new):
                found |= without(its_set, links[new] if links else ())
            holding = members(sources & its_holders) if contains(within, new) else ()
            if any(not links or new not in links[source] for source in holding):
                found |= 1 << new
        return found & within

    if isinstance(neighbours, list):
        return list(map(of, range(added.stop)))
    return LazyNeighbours(added.stop, of, spread)
