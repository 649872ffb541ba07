"""Connectivity on bit sets, against networkx."""

from functools import partial

import networkx as nx

from solvers.graphs.bitsets import bitset
from solvers.graphs.connectivity import components, cut_vertex, strong_components
from solvers.graphs.neighbours import reached

from random_graphs import samples


def test_components_and_cut_vertices():
    for graph, ours in samples(500, 20, False):
        expected = set(map(bitset, nx.connected_components(graph)))
        assert set(components(ours.successors, ours.vertices)) == expected
        if len(expected) == 1:
            assert cut_vertex(ours.successors) in (set(nx.articulation_points(graph)) or {None})


def test_strong_components():
    for graph, ours in samples(300, 30, True):
        expected = set(map(bitset, nx.strongly_connected_components(graph)))
        steps = (partial(reached, rows) for rows in (ours.successors, ours.predecessors))
        found = list(strong_components(*steps, ours.vertices))
        assert set(found) == expected
        for place, component in enumerate(found):
            assert not reached(ours.successors, component, sum(found[:place]))
