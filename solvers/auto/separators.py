"""The search for separator certificates."""

from itertools import islice

from solvers.auto.connectivity import components, cut_vertex, reach
from solvers.result import Separator
from solvers.search.bitsets import bitset, members
from solvers.search.clock import Clock
from solvers.search.graph import Graph


def small_separator(graph: Graph) -> Separator | None:
    """Return a separator of at most one vertex, if there is one."""
    for way in (graph.successors, graph.predecessors)[: 1 + graph.directed]:
        if reach(way, 0, graph.vertices) != graph.vertices:
            return Separator(())
    vertex = cut_vertex(graph.neighbours())
    return None if vertex is None else Separator((vertex,))


def separator_from_pruning(graph: Graph, pruned: Graph, clock: Clock) -> Separator | None:
    """Explain in terms of the whole graph why its pruned version fell apart.

    A part that was cut loose is often an independent set together with just as many neighbours.
    Those neighbours are the part's only vertices with edges to the outside, and they separate.
    """
    neighbours, kept = graph.neighbours(), pruned.neighbours()
    parts = list(components(kept, graph.vertices))
    if len(parts) == 1 and (hinge := cut_vertex(kept)) is not None:
        parts = [part | 1 << hinge for part in components(kept, graph.vertices ^ 1 << hinge)]
    for part in sorted(parts, key=int.bit_count):
        clock.check()
        border = bitset(vertex for vertex in members(part) if neighbours[vertex] & ~part)
        needed = border.bit_count()  # the outside is one more component
        if needed and len(list(islice(components(neighbours, part ^ border), needed))) == needed:
            return Separator(tuple(members(border)))
    return None
