"""How far down a certificate holds: it often refutes much more than the threshold it was for."""

import numpy as np

from solvers.result import Counting, Proof, Separator
from solvers.search.bitsets import bitset
from solvers.search.connectivity import component_labels
from solvers.search.graph import Graph
from solvers.search.ranking import best_edges
from solvers.search.scores import Scores


def stretch(scores: Scores, graph: Graph, proof: Proof, floor: int) -> tuple[int, Proof] | None:
    """Return a bound and its proof, if that is easy to tell. Some tour scores the `floor`."""
    points = np.arange(graph.size)
    if graph.directed:
        return None
    if isinstance(proof, Counting):
        # Each further point serves S with its two best edges. One that has both joins U.
        needy, others = np.array(proof.needy, np.intp), np.delete(points, list(proof.hubs))
        lacking = 2 * (len(needy) - len(proof.hubs) - scores.problem.path)
        if lacking < 1:
            return None
        bound, servers = best_edges(scores, others, needy, floor, rank=lacking, each=2)
        twice = np.flatnonzero(np.bincount(servers) == 2).tolist()
        return bound, Counting(proof.needy, tuple(sorted([*proof.hubs, *twice])))
    if isinstance(proof, Separator):
        parts = component_labels(graph.successors, graph.vertices ^ bitset(proof.points))
        rest = points[parts >= 0]
        smaller = rest[parts[rest] != np.bincount(parts[rest], minlength=1).argmax()]
        if len(smaller):
            keep = lambda block: parts[block.tails, None] != parts[block.heads]  # noqa: E731
            return best_edges(scores, smaller, rest, floor, keep=keep)[0], proof
    return None
