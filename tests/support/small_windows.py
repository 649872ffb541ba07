"""Small problems under a window, each with its weights for the brute force."""

import random
from math import inf

from solvers import Matrix, Points
from solvers.basics.clock import Clock
from solvers.graphs.bitsets import bitset
from solvers.graphs.graph import Graph
from solvers.windows.mip.program import Budget

from truth import distances

ENDS = [
    {},
    {"path": True},
    {"path": True, "start": 1},
    {"path": True, "end": 0},
    {"path": True, "start": 2, "end": 1},
]


def sample(seed):
    """Three to seven points, often repeated; or a symmetric matrix, with ties and negatives."""
    rng = random.Random(seed)
    size, top = 3 + seed % 5, rng.choice([2, 4, 30])
    if seed % 2:
        points = [[rng.randint(0, top) for _ in range(2)] for _ in range(size - 1)]
        points.append(rng.choice(points) if seed % 3 == 0 else [top, 0])
        return Points(points), distances(points)
    halves = [[rng.randint(-1, top) for _ in range(size)] for _ in range(size)]
    weights = [[halves[min(a, b)][max(a, b)] for b in range(size)] for a in range(size)]
    return Matrix(weights), weights


def budget(seconds=600, work=inf):
    return Budget(0, Clock(seconds), work)


def graph_at(weights, threshold, problem):
    points = range(len(weights))
    far = [[b for b in points if b != a and weights[a][b] >= threshold] for a in points]
    return Graph.undirected(list(map(bitset, far))).closed_by(problem.closing)
