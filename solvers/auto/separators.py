"""The search for separator certificates."""

from itertools import islice

from solvers.auto.connectivity import components, cut_vertex, reach
from solvers.auto.flow import Flow, rivalry
from solvers.result import Separator
from solvers.search.bitsets import bitset, members
from solvers.search.clock import Clock
from solvers.search.graph import Graph

_RIVALRIES = 8  # tried for one graph; each costs a traversal


def small_separator(graph: Graph) -> Separator | None:
    """Return a separator of at most one vertex, if there is one."""
    for way in (graph.successors, graph.predecessors)[: 1 + graph.directed]:
        if reach(way, 0, graph.vertices) != graph.vertices:
            return Separator(())
    vertex = cut_vertex(graph.neighbours())
    return None if vertex is None else Separator((vertex,))


def separator_from_pruning(
    graph: Graph, pruned: Graph, flow: Flow, clock: Clock
) -> Separator | None:
    """Try to explain in terms of the whole graph why its pruned version fell apart.

    A part that was cut loose is often an independent set together with just as many neighbours.
    Those are the part's only vertices with edges to the outside, or else they are among what the
    part's vertices compete for in the flow.
    """
    neighbours, kept = graph.neighbours(), pruned.neighbours()

    def splits(removed: int, within: int, needed: int) -> bool:
        clock.check()
        return len(list(islice(components(neighbours, within & ~removed), needed))) == needed

    parts = list(components(kept, graph.vertices))
    if len(parts) == 1 and (hinge := cut_vertex(kept)) is not None:
        parts = [part | 1 << hinge for part in components(kept, graph.vertices ^ 1 << hinge)]
    parts.sort(key=int.bit_count)
    for part in parts:
        border = bitset(vertex for vertex in members(part) if neighbours[vertex] & ~part)
        if border and splits(border, part, border.bit_count()):  # the outside is one more
            return Separator(tuple(members(border)))
    for vertex in islice(members(parts[0]), _RIVALRIES):
        hubs = rivalry(graph, flow, vertex).hubs
        if hubs and splits(bitset(hubs), graph.vertices, len(hubs) + 1):
            return Separator(hubs)
    return None
