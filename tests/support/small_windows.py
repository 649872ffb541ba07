"""Small problems under a window, each with its weights for the brute force."""

import random

from solvers import Matrix, Points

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
