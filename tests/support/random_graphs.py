"""Random graphs, both as networkx has them and as bit sets."""

import random

import networkx as nx

from solvers.graphs.bitsets import bitset
from solvers.graphs.graph import Graph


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
