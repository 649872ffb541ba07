"""How far down a certificate holds: it often refutes much more than the threshold it was for.

Lowering the threshold adds edges, best first. A certificate holds until the edge that breaks it
comes in, so the score of that edge is a bound.
"""

import numpy as np

from solvers.checker.better_edges import BetterEdges
from solvers.checker.subtour import Loads
from solvers.graphs.bitsets import bitset
from solvers.graphs.connectivity import component_labels
from solvers.graphs.graph import Graph
from solvers.questions.problem import Score
from solvers.questions.proofs import (
    Counting,
    Crowd,
    Leaf,
    Proof,
    Separator,
    SolverProof,
    Subtour,
    Triangle,
    unknown_kind,
)
from solvers.scores.estimates import Block, Flags, Scores
from solvers.scores.ranking import BestEdges

ProvedBound = tuple[Score, Proof]

_LARGE_COMPONENT = 200  # points; the pairs within a smaller one fit in one block


def strengthen(
    scores: Scores, graph: Graph, proof: Proof, threshold: Score, floor: Score
) -> ProvedBound | None:
    """Return a bound and its proof, if that is easy to tell. Some tour scores the `floor`."""
    match proof:
        case Separator():
            return None if graph.directed else _strengthen_separator(scores, graph, proof, floor)
        case Counting():
            return None if graph.directed else strengthen_counting(scores, proof, floor)
        case Subtour():
            return _strengthen_subtour(scores, proof, threshold, floor)
        case Crowd():
            return strengthen_crowd(scores, proof, floor)
        case Triangle() | SolverProof():
            return None
    unknown_kind(proof)


def strengthen_counting(scores: Scores, proof: Counting, floor: Score) -> ProvedBound | None:
    """With the needy points S and the hubs U, the certificate must keep the inequality

        2|S| - 2|U| > the sum, over the points v outside U, of min(2, edges from v to S).

    The left side is what the needy lack. A point with over two edges to S can be made a hub, so it
    counts two at most. The bound is the score of the edge with which the right side catches up.
    """
    closing = scores.problem.closing
    own_needy = np.array([point for point in proof.needy if point < closing.size], np.intp)
    own_hubs = [point for point in proof.hubs if point < closing.size]
    # An added point serves best as a hub if it is joined to all, and else as one of the needy.
    added_hubs = closing.at_free_ends
    added_needy = np.array(closing.at_fixed_ends, np.intp)
    needy, hubs = np.append(own_needy, added_needy), own_hubs + added_hubs
    others = np.delete(np.arange(closing.closed_size), hubs)

    lacking = 2 * (len(needy) - len(hubs))
    # The edges at added points are there at every threshold, so they make up their part at once.
    lacking -= int(closing.joins(added_needy[:, None], others).sum())
    lacking -= int(closing.joins(own_needy[:, None], added_needy).sum())
    if lacking < 1 or not len(own_needy):
        return None
    best = BestEdges(scores, floor, rank=lacking, each=2)
    best.search(others[others < closing.size], own_needy)
    # A point with two edges above the bound may have more. As a hub, it counts for just two.
    new_hubs = np.flatnonzero(np.bincount(best.tails) == 2).tolist()
    return best.score, Counting(tuple(needy.tolist()), tuple(sorted(hubs + new_hubs)))


def strengthen_crowd(scores: Scores, proof: Crowd, floor: Score) -> ProvedBound:
    """It holds until an edge joins two of its points."""
    points = np.array(proof.points, np.intp)
    best = BestEdges(scores, floor)
    best.search(points, points)
    return best.score, proof


def _strengthen_separator(
    scores: Scores, graph: Graph, proof: Separator, floor: Score
) -> ProvedBound | None:
    """It holds at least until an edge joins two of the components that it leaves."""
    component = component_labels(graph.successors, graph.vertices ^ bitset(proof.points))
    component = component[: scores.problem.size]  # no edge comes in at an added point
    rest = np.flatnonzero(component >= 0)
    sizes = np.bincount(component[rest], minlength=1)
    if np.count_nonzero(sizes) < 2:
        return None

    def joins_components(block: Block) -> Flags:
        return np.asarray(component[block.tails, None] != component[block.heads])

    # Large components go one by one, since sifting out all pairs within them would be slow.
    best = BestEdges(scores, floor)
    for large in np.flatnonzero(sizes >= _LARGE_COMPONENT):
        is_inside = component[rest] == large
        inside, rest = rest[is_inside], rest[~is_inside]
        best.search(rest, inside)
    best.search(rest, rest, keep=joins_components)
    return best.score, proof


def _strengthen_subtour(
    scores: Scores, proof: Subtour, threshold: Score, floor: Score
) -> ProvedBound:
    """It holds at least until an edge comes in that has a positive load in some leaf."""
    problem, points = scores.problem, scores.points
    bound = floor
    for leaf in proof.nodes:
        if not isinstance(leaf, Leaf):
            continue
        loads = Loads(leaf, problem.closing.closed_size, problem.instance.directed)
        for tails, heads in BetterEdges(problem, bound).blocks(
            points, points, loads.may_be_positive
        ):
            for block in scores.blocks(tails, heads):
                comes_in = ~scores.at_least(threshold, block) & scores.at_least(bound + 1, block)
                if comes_in.any():
                    counts = comes_in & (loads.between(block.tails, block.heads) > 0)
                    bound = int(scores.exact(block, counts).max(initial=bound))
    return bound, proof
