"""A set of disjoint cycles through all vertices, changed along alternating paths."""

from collections.abc import Iterator
from itertools import pairwise
from random import Random

from solvers.search.bitsets import members, pick
from solvers.search.clock import Clock

_Tree = dict[int, tuple[int, int] | None]
"""For each vertex that would lose a link: the one before it, and the partner they pass between."""


class Cover:
    """Up to two `links` at each vertex of an undirected graph; with two everywhere, cycles."""

    def __init__(self, neighbours: list[int], random: Random) -> None:
        self.neighbours, self.random = neighbours, random
        self.size = len(neighbours)
        self.links: list[list[int]] = [[] for _ in neighbours]
        self.steps = 0
        """A measure of the work done that, unlike the time taken, is the same in every run."""
        self._journal: list[tuple[int, int]] = []

    def flip(self, a: int, b: int) -> None:
        """Link two vertices, or unlink them if they are linked."""
        self._journal.append((a, b))
        change = list.remove if b in self.links[a] else list.append
        change(self.links[a], b)
        change(self.links[b], a)

    def commit(self) -> None:
        self._journal.clear()

    def roll_back(self) -> None:
        """Undo every flip since the last commit."""
        for a, b in self._journal[::-1]:
            self.flip(a, b)
        self.commit()

    def spare(self, vertex: int, among: int) -> int:
        """Return the set of those neighbours in `among` that a vertex is not linked to."""
        options = self.neighbours[vertex] & among
        for linked in self.links[vertex] if options else ():
            options &= ~(1 << linked)
        return options

    def cycles(self) -> Iterator[list[int]]:
        self.steps += self.size // 8
        links, seen = self.links, [False] * self.size
        for start in range(self.size):
            cycle, previous, vertex = [], links[start][0], start
            while not seen[vertex]:
                seen[vertex] = True
                cycle.append(vertex)
                a, b = links[vertex]
                previous, vertex = vertex, b if a == previous else a
            if cycle:
                yield cycle

    def augment(self, start: int, goals: int, allowed: int) -> int | None:
        """Give one more link to `start` and to one of the `goals`, which is returned.

        The path alternates between new links and links taken from `allowed` vertices. The search
        knows no blossoms, so it can miss a path; being random, it may find it the next time.
        """
        came_from: _Tree = {start: None}
        queue, unseen, random = [start], allowed & ~goals & ~(1 << start), self.random
        if (end := self._finish(start, goals, came_from)) is not None:
            return end
        for vertex in queue:
            options = self.spare(vertex, unseen)
            unseen ^= options
            while options:
                self.steps += 1
                partner = pick(options, random)
                options ^= 1 << partner
                for loose in self.links[partner][:: 1 if random.random() < 0.5 else -1]:
                    if loose in came_from or not allowed >> loose & 1:
                        continue
                    came_from[loose] = vertex, partner
                    # Only a path that has been at the partner before can repeat an edge.
                    if partner in came_from and not _edges(came_from, loose):
                        del came_from[loose]
                    elif (end := self._finish(loose, goals, came_from)) is not None:
                        return end
                    else:
                        queue.append(loose)
        return None

    def _finish(self, vertex: int, goals: int, came_from: _Tree) -> int | None:
        ends = self.spare(vertex, goals)
        if not ends:
            return None
        end = pick(ends, self.random)
        edges = _edges(came_from, end, vertex)
        for edge in edges:
            self.flip(*edge)
        return end if edges else None

    def complete(self, hints: list[int], tries: int, clock: Clock) -> bool:
        """Link every vertex twice, starting from a flow's choices. Return whether that worked."""
        for mutual in True, False:
            for a, chosen in enumerate(hints):
                for b in members(chosen):
                    room = max(len(self.links[a]), len(self.links[b])) < 2
                    if room and b not in self.links[a] and bool(hints[b] >> a & 1) is mutual:
                        self.flip(a, b)
        everything = (1 << self.size) - 1
        short = sum(1 << v for v, links in enumerate(self.links) if len(links) < 2)
        while short and tries:
            clock.check()
            start = pick(short, self.random)
            goals = short ^ 1 << start if self.links[start] else short
            end = self.augment(start, goals, everything)
            tries -= end is None
            touched = self._shift_gap(start) if end is None else [start, end]
            for vertex in touched:
                short = (
                    short | 1 << vertex if len(self.links[vertex]) < 2 else short & ~(1 << vertex)
                )
        self.commit()
        return not short

    def _shift_gap(self, vertex: int) -> list[int]:
        """Link a vertex to a random neighbour, who drops another link if it has to."""
        partner = pick(self.spare(vertex, -1), self.random)
        touched = [vertex, partner]
        if len(self.links[partner]) == 2:
            touched.append(self.random.choice(self.links[partner]))
            self.flip(partner, touched[-1])
        self.flip(vertex, partner)
        return touched


def _edges(came_from: _Tree, *ending: int) -> set[tuple[int, int]]:
    """Return the edges from the given vertices back to the root, or none if one comes twice."""
    path = list(ending)
    while step := came_from[path[-1]]:
        path += step[::-1]
    edges = {(a, b) if a < b else (b, a) for a, b in pairwise(path)}
    return edges if len(edges) == len(path) - 1 else set()
