"""The interface between the threshold search and whatever decides a threshold."""

from collections.abc import Callable
from dataclasses import dataclass

from solvers.result import Proof
from solvers.search.clock import Clock
from solvers.search.graph import Graph

Answer = list[int] | Proof | None
"""The vertices of a Hamiltonian cycle in order, a proof that there is none, or "undecided"."""


@dataclass(frozen=True)
class Attempt:
    """The terms of one question to a back end.

    `effort` starts at 0 and rises once the thresholds that are left have come back undecided.
    """

    effort: int
    seed: int
    clock: Clock


@dataclass(frozen=True)
class Backend:
    """A named way to decide whether a graph has a Hamiltonian cycle."""

    name: str
    version: str
    decide: Callable[[Graph, Attempt], Answer]
