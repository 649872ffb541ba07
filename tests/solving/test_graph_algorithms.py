"""The bit-set algorithms behind `auto`, against networkx and enumeration."""

import random
from functools import partial
from itertools import pairwise, permutations

import networkx as nx
import pytest

from solvers.auto.flow import Flow, greedy, saturate
from solvers.auto.reductions import Reduced, reduce
from solvers.backends import cpsat, mip
from solvers.result import SolverProof
from solvers.search.bitsets import bitset
from solvers.search.clock import Clock
from solvers.search.connectivity import components, cut_vertex, strong_components
from solvers.search.graph import Graph
from solvers.search.rows import reached


def convert(graph):
    successors = [bitset(graph.adj[v]) for v in range(len(graph))]
    if not graph.is_directed():
        return Graph.undirected(successors)
    return Graph(successors, [bitset(graph.pred[v]) for v in range(len(graph))], directed=True)


def samples(count, largest, directed):
    for seed in range(count):
        rng = random.Random(seed)
        size = rng.randint(3, largest)
        graph = nx.gnp_random_graph(size, rng.uniform(2, 5) / size, seed, directed)
        yield graph, convert(graph)


def tours(graph):
    closed = ([0, *rest, 0] for rest in permutations(range(1, len(graph))))
    return [tour for tour in closed if nx.is_path(graph, tour)]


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


@pytest.mark.parametrize("directed", [False, True])
def test_flow_is_full_exactly_when_a_maximum_flow_is(directed):
    for graph, ours in samples(300, 25, directed):
        network = nx.DiGraph()
        for v in graph:
            network.add_edge("source", (v, 0), capacity=ours.degree)
            network.add_edge((v, 1), "sink", capacity=ours.degree)
            network.add_edges_from([((v, 0), (w, 1)) for w in graph.adj[v]], capacity=1)
        full = nx.maximum_flow_value(network, "source", "sink") == ours.degree * ours.size
        for start in greedy(ours, Clock(None)), Flow.of(ours.size):
            assert (saturate(ours, start, Clock(None)) is None) == full


@pytest.mark.parametrize("directed", [False, True])
def test_reductions_keep_every_tour(directed):
    pruned = 0
    for graph, ours in samples(600, 7, directed):
        flow, clock = Flow.of(ours.size), Clock(None)
        reduced = saturate(ours, flow, clock) or reduce(ours, flow, clock)
        assert ours == convert(graph)
        if not isinstance(reduced, Reduced) or reduced.refutation:
            assert not tours(graph)
            continue
        pruned += reduced.graph.count_arcs() < ours.count_arcs()
        assert all(reduced.graph.has_edge(*arc) for t in tours(graph) for arc in pairwise(t))
    assert pruned > 10


@pytest.mark.parametrize("directed", [False, True])
def test_cover_with_every_cut_is_a_tour(directed):
    for graph, ours in samples(120, 6, directed):
        edges = cpsat.cover(ours, list(range(1, ours.vertices)), 0, 60, 60)
        if tours(graph):
            assert len(edges) == len(graph)
            assert nx.is_connected(nx.Graph(edges))
        else:
            assert isinstance(edges, SolverProof)


@pytest.mark.parametrize("backend", [cpsat, mip])
def test_back_ends_neither_skip_a_vertex_nor_take_a_time_out_for_a_proof(backend):
    lonely = nx.complete_graph(4)
    lonely.add_node(4)
    assert isinstance(backend.decide(convert(lonely), 0, 60), SolverProof)
    assert backend.decide(convert(nx.complete_graph(60)), 0, 0) is None
