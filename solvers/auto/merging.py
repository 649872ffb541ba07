"""Merge the cycles of a cover into one tour. A failure here proves nothing."""

from collections import Counter
from collections.abc import Iterator
from heapq import heapify, heappop, heappush
from itertools import islice

from solvers.auto.cover import Cover
from solvers.search.bitsets import bitset, members, pick
from solvers.search.clock import Clock
from solvers.search.rows import reached

_UPHILL = 0.05  # the chance to keep a kick, per cycle that it adds
_OUTWARD = 0.8  # the share of kicks that force an edge between two cycles
_REMEMBERED = 200
_LUCKY = 20  # vertices that are tried blindly, before a whole set is sifted


def merge_cycles(cover: Cover, steps: int, clock: Clock) -> list[int]:
    """Merge by 2-exchanges; when none is left, kick the cover and merge again.

    Return nothing once the cover is one cycle. Otherwise give up after about so many steps, and
    return the vertex sets of the cycles that most often could not be merged.
    """
    cycles = _merge(cover, clock)
    cover.commit()
    steps += cover.steps
    stubborn = Counter(cycles[:-1])
    while len(cycles) > 1:
        if cover.steps >= steps:
            return [cycle for cycle, _ in stubborn.most_common(_REMEMBERED)]
        clock.check()
        if _kick(cover, cycles):
            after = _merge(cover, clock)
            if cover.random.random() < _UPHILL ** max(0, len(after) - len(cycles)):
                cycles = after
                cover.commit()
                stubborn.update(cycles[:-1])
                if len(stubborn) > 10 * _REMEMBERED:
                    stubborn = Counter(dict(stubborn.most_common(_REMEMBERED)))
        cover.roll_back()
    return []


def _merge(cover: Cover, clock: Clock) -> list[int]:
    """Apply 2-exchanges, smallest cycle first, and return the sets left, largest last."""
    cycles = dict(enumerate(cover.cycles()))
    owner = [0] * cover.size
    for number, cycle in cycles.items():
        for vertex in cycle:
            owner[vertex] = number
    queue = [(len(cycle), number) for number, cycle in cycles.items()]
    heapify(queue)
    while len(queue) > 1:  # the last cycle has been offered to all the others
        size, number = heappop(queue)
        if size != len(cycles.get(number, ())):
            continue
        clock.check()
        partner = _exchange(cover, cycles[number])
        if partner is not None:
            other = owner[partner]
            for vertex in cycles[number]:
                owner[vertex] = other
            cycles[other] += cycles.pop(number)
            heappush(queue, (len(cycles[other]), other))
    return [bitset(cycle) for cycle in sorted(cycles.values(), key=len)]


def _exchange(cover: Cover, cycle: list[int]) -> int | None:
    """Replace a-b in the cycle and c-d outside it by a-c and b-d, if possible; return c."""
    neighbours, links = cover.neighbours, cover.links
    inside = able = bitset(cycle)
    outside = (1 << cover.size) - 1 ^ inside
    cover.steps += len(cycle) // 8
    offset = cover.random.randrange(len(cycle))
    for count, a in enumerate(cycle[offset:] + cycle[:offset]):
        if count == _LUCKY and not isinstance(neighbours, list):  # spare the rows of the others
            able = reached(neighbours, outside, inside)
        for b in links[a]:
            if able is not inside and not (able >> a & 1 and able >> b & 1):
                continue
            from_a, from_b = neighbours[a] & outside, neighbours[b] & outside
            if (from_a.bit_count(), a) > (from_b.bit_count(), b):
                continue  # this link is tried from its other end, which has fewer candidates
            for c in _candidates(cover, from_a, from_b):
                cover.steps += 1
                for d in links[c]:
                    if from_b >> d & 1:
                        for edge in (a, b), (c, d), (a, c), (b, d):
                            cover.flip(*edge)
                        return c
    return None


def _candidates(cover: Cover, these: int, linked_to: int) -> Iterator[int]:
    """Yield a few of a set blindly, and then those that are linked to one of another set."""
    yield from islice(members(these), _LUCKY)
    if these.bit_count() > _LUCKY:
        yield from members(these & cover.linked_to(linked_to))


def _kick(cover: Cover, cycles: list[int]) -> bool:
    """Force in an edge that leaves a cycle, and repair the cover along an alternating path."""
    random = cover.random
    cover.steps += 4
    cycle = random.choice(cycles[:-1])
    a = pick(cycle, random)
    for _ in range(cycle.bit_count()):
        if cover.neighbours[a] & ~cycle:
            break
        a = pick(cycle, random)
    options = cover.spare(a, ~cycle if random.random() < _OUTWARD else -1)
    if not options:
        return False
    c = pick(options, random)
    b, d = random.choice(cover.links[a]), random.choice(cover.links[c])
    for edge in (a, b), (c, d), (a, c):
        cover.flip(*edge)
    allowed = (1 << cover.size) - 1 ^ 1 << c
    return cover.augment(b, 1 << d, allowed) is not None
