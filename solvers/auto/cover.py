"""A set of disjoint cycles through all vertices, changed along alternating paths."""

from collections.abc import Iterator
from itertools import pairwise
from random import Random

import numpy as np

from solvers.search.bitsets import bitset, pick, unpack
from solvers.search.clock import Clock
from solvers.search.rows import Rows, reached

_Tree = dict[int, tuple[int, int] | None]
"""For each vertex that would lose a link: the one before it, and the partner they pass between."""


class Cover:
    """Up to two `links` at each vertex of an undirected graph; with two everywhere, cycles."""

    def __init__(self, neighbours: Rows, random: Random) -> None:
        self.neighbours, self.random = neighbours, random
        self.size = len(neighbours)
        self.links: list[list[int]] = [[] for _ in range(self.size)]
        self.steps = 0
        """A measure of the work done that, unlike the time taken, is the same in every run."""
        self._journal: list[tuple[int, int]] = []
        self._table, self._stale = np.empty((self.size, 2), np.intp), set(range(self.size))

    def flip(self, a: int, b: int) -> None:
        """Link two vertices, or unlink them if they are linked."""
        self._journal.append((a, b))
        self._stale.update((a, b))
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

    def linked_to(self, vertices: int) -> int:
        """Return the set of all that are linked to a large set, while the cover is complete."""
        if stale := list(self._stale):
            self._table[stale] = [self.links[vertex] for vertex in stale]
            self._stale.clear()
        return bitset(self._table[unpack(vertices)].ravel())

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
        beside = reached(self.neighbours, goals, allowed)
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
                        continue
                    end = self._finish(loose, goals, came_from) if beside >> loose & 1 else None
                    if end is not None:
                        return end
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

    def complete(self, choices: list[list[int]], tries: int, clock: Clock) -> bool:
        """Link every vertex twice, starting from a full flow's choices. Say whether that worked."""
        for a, b in _rounded(choices):
            self.links[a].append(b)
            self.links[b].append(a)
        everything = (1 << self.size) - 1
        short = bitset([v for v, links in enumerate(self.links) if len(links) < 2])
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


def _rounded(choices: list[list[int]]) -> Iterator[tuple[int, int]]:
    """Yield the edges that both ends chose, and every other one along the circuits of the rest."""
    one_way: dict[int, list[int]] = {}
    for a, chosen in enumerate(choices):
        for b in chosen:
            if a not in choices[b]:
                one_way.setdefault(a, []).append(b)
            elif a < b:
                yield a, b
    for start in one_way:
        circuit, stack = [], [start]
        while stack:  # Hierholzer's method
            if one_way[stack[-1]]:
                stack.append(one_way[stack[-1]].pop())
            else:
                circuit.append(stack.pop())
        yield from zip(circuit[1::2], circuit[2::2], strict=False)  # if odd, its start stays short


def _edges(came_from: _Tree, *ending: int) -> set[tuple[int, int]]:
    """Return the edges from the given vertices back to the root, or none if one comes twice."""
    path = list(ending)
    while step := came_from[path[-1]]:
        path += step[::-1]
    edges = {(a, b) if a < b else (b, a) for a, b in pairwise(path)}
    return edges if len(edges) == len(path) - 1 else set()
