"""Remove edges that no tour uses. Every Hamiltonian cycle survives these reductions."""

from dataclasses import dataclass

from solvers.auto.flow import Flow, classify, saturate
from solvers.auto.separators import separator_from_pruning, small_separator
from solvers.result import Counting, Proof, SolverProof
from solvers.search.bitsets import members
from solvers.search.clock import Clock
from solvers.search.graph import Graph

_REFUTED = SolverProof("auto (flow reductions)")


@dataclass(frozen=True)
class Reduced:
    """What is left of a graph, and a full flow on it."""

    graph: Graph
    flow: Flow


def reduce(graph: Graph, clock: Clock) -> Reduced | Proof:
    """Prune a graph until nothing changes, or refute it.

    A certificate has to hold in the whole graph, so only the first round can give one.
    """
    whole = True
    while True:
        clock.check()
        if separator := small_separator(graph):
            return separator if whole else _REFUTED
        flow = saturate(graph, clock)
        if isinstance(flow, Counting):
            return flow if whole else _REFUTED
        pruned, forced = classify(graph, flow)
        clock.check()
        if pruned != graph and small_separator(pruned):
            return (whole and separator_from_pruning(graph, pruned, flow, clock)) or _REFUTED
        if not _remove_shortcuts(pruned, forced):
            return Reduced(pruned, flow)
        graph, whole = pruned, False


def _remove_shortcuts(graph: Graph, forced: list[int]) -> bool:
    """Remove each edge that would close a path of forced edges too early; say if there was one."""
    entries = [0] * graph.size
    for heads in forced:
        for head in members(heads):
            entries[head] += 1
    removed = False
    for first in range(graph.size):
        if not forced[first] or entries[first] == graph.degree:
            continue  # no forced path starts here
        last, onward, length = first, forced[first], 1
        while onward:
            previous, last, length = last, onward.bit_length() - 1, length + 1
            onward = forced[last] & ~(1 << previous)
        is_the_path = length == 2 and not graph.directed
        if length < graph.size and not is_the_path and graph.has_edge(last, first):
            graph.successors[last] ^= 1 << first
            graph.predecessors[first] ^= 1 << last
            removed = True
    return removed
