"""The neighbours of each vertex: a list of bit sets while that is small, and else on demand."""

from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache

from solvers.search.bitsets import bitset, members

LISTED = 3_000
"""Up to so many vertices, whole tables are faster than looking up what is needed."""

_KEPT_BITS = 1 << 28  # of the rows that were last asked for
_FEW = 8

Used = Sequence[Sequence[int]]
"""For each vertex, the one or two neighbours that it is already linked to."""

Spread = Callable[[int, int, Used | None], int]


class LazyRows:
    """`spread`, if given, does what `reached` does without computing a row for every source."""

    def __init__(self, size: int, row: Callable[[int], int], spread: Spread | None = None) -> None:
        self._size, self._row, self.spread = size, lru_cache(_KEPT_BITS // size)(row), spread

    def __len__(self) -> int:
        return self._size

    def __getitem__(self, vertex: int) -> int:
        return self._row(vertex)

    def __iter__(self) -> Iterator[int]:
        return map(self._row, range(self._size))


Rows = list[int] | LazyRows


def derive(like: Rows, row: Callable[[int], int], spread: Spread | None = None) -> Rows:
    """Return the rows that a function gives, listed if those that it starts from are."""
    if isinstance(like, list):
        return list(map(row, range(len(like))))
    return LazyRows(len(like), row, spread)


def reached(rows: Rows, sources: int, within: int, used: Used | None = None) -> int:
    """Return those of `within` that some source has an edge to, other than a used edge."""
    if not within:
        return 0
    if isinstance(rows, LazyRows) and rows.spread and sources.bit_count() > _FEW:
        return rows.spread(sources, within, used)
    found = 0
    for source in members(sources):
        found |= spare(rows[source], used[source]) if used else rows[source]
    return found & within


def spare(row: int, used: Sequence[int]) -> int:
    """Return a row without some of its members."""
    for vertex in used:
        row ^= 1 << vertex
    return row


def with_hub(rows: Rows) -> Rows:
    """Add a last vertex joined to all others."""
    size = len(rows)
    hub = 1 << size
    if isinstance(rows, list):
        return [row | hub for row in rows] + [hub - 1]

    def spread(sources: int, within: int, used: Used | None) -> int:
        # Of more than two sources, one has not used its edge to the hub.
        found = hub | reached(rows, sources & ~hub, within & ~hub, used)
        if sources & hub:
            found |= hub - 1 ^ bitset(used[size] if used else ())
        return found & within

    return LazyRows(size + 1, lambda v: rows[v] | hub if v < size else hub - 1, spread)
