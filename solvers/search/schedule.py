"""Which threshold to ask about next. Any choice is right; a good one saves questions."""

from collections import Counter

import numpy as np

from solvers.instances.base import Weights
from solvers.result import Counting, Proof, Separator

# A stretched certificate leaves a bound that is often the optimum, so it is asked about at once.
_TRUSTED = {Counting.kind: 8, Separator.kind: 2}
_SHARES = 0.001, 0.06, 0.18, 0.54  # of the best tour's edges, which the first questions give up


class Schedule:
    """The questions at one effort."""

    def __init__(self, effort: int) -> None:
        self._effort, self._asked, self._shares = effort, 0, list(_SHARES)
        self._trusting, self._refuted = True, Counter[str]()
        self._undecided: list[tuple[int, int]] = []

    def undecided(self, low: int, high: int) -> None:
        """Note that the thresholds above `low` and up to `high`, all one graph, stay open."""
        self._undecided.append((low, high))

    def refuted(self, proof: Proof) -> None:
        self._refuted[proof.kind] += 1
        self._trusting = self._refuted[proof.kind] <= _TRUSTED.get(proof.kind, 0)

    def next(self, value: int, bound: int, edges: Weights | None) -> int | None:
        """`edges` are the scores in the best tour, if the back end starts from that."""
        if value >= bound:
            return None
        walls = [(low, high) for low, high in self._undecided if value < high and low < bound]
        top = max((high for _, high in walls), default=value)
        if top >= bound:
            bottom = min(low for low, _ in walls)
            return (value + bottom + 1) // 2 if value < bottom else None
        while edges is not None and self._shares and not (walls or self._refuted):
            # The work grows with the edges that the tour loses, so first ask for little.
            modest = int(np.sort(edges)[int(self._shares.pop(0) * len(edges))])
            if value + abs(value) // 100 < modest < bound:
                return modest
        if self._trusting:
            self._trusting = False
            return bound
        # Bounds tend to be nearly tight: step down from the bound by growing shares.
        self._asked += 1
        return bound - (bound - top - 1 >> (1 if self._effort else max(1, 9 - 3 * self._asked)))
