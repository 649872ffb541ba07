"""A set of disjoint cycles through all vertices, changed along alternating paths."""

from collections.abc import Iterator
from random import Random

import numpy as np

from solvers.auto.flow import linked
from solvers.search.bitsets import bitset, pick, unpack
from solvers.search.clock import Clock
from solvers.search.rows import Rows, reached, spare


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
        return spare(self.neighbours[vertex], self.links[vertex]) & among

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

    def augment(self, goal: int, starts: int, allowed: int) -> int | None:
        """Give one more link to `goal` and to the nearest of the `starts`, which is returned.

        The path alternates between new links and links taken from `allowed` vertices. Its search
        knows no blossoms, so it can fail; being random, it may succeed the next time. After a
        failure, the cover needs rolling back.
        """
        partners: list[int] = []  # by their distance from the goal
        loose: list[int] = []  # those who could link to each of these
        layer, unseen, unlinked = 1 << goal, allowed | starts, allowed & ~(1 << goal)
        while not loose or not loose[-1] & starts:
            if not layer:
                return None
            self.steps += 1 + layer.bit_count() // 2
            partners.append(layer)
            loose.append(reached(self.neighbours, layer, unseen, self.links))
            unseen ^= loose[-1]
            layer = linked(self.links, loose[-1]) & unlinked
            unlinked ^= layer
        vertex = start = pick(loose[-1] & starts, self.random)
        while options := self.spare(vertex, partners.pop()):
            self.flip(vertex, partner := pick(options, self.random))
            loose.pop()
            if not loose:
                return start
            onward = [v for v in self.links[partner] if v != vertex and loose[-1] >> v & 1]
            if not onward:
                break
            self.flip(partner, vertex := self.random.choice(onward))
        return None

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
            others = short ^ 1 << start if self.links[start] else short
            self.commit()
            if (end := self.augment(start, others, everything)) is None:
                self.roll_back()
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
