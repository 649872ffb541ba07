"""Small seeded instances of every kind."""

from itertools import product

import numpy as np

from solvers import Lattice, Matrix, Points
from solvers.instances.tsplib_metrics import METRICS, TsplibPoints

QUESTIONS = list(product(["scatter", "bottleneck"], [False, True]))


def instance(seed):
    """Clusters, strips and rasters full of ties, in each kind of arithmetic; and matrices."""
    rng = np.random.default_rng(seed)
    size, kind = int(rng.integers(12, 110)), seed % 7
    places = rng.integers(0, rng.choice([4, 12, 1000], 2), (size, 2))
    places += rng.integers(0, 30, (4, 2))[rng.integers(0, 4, size)] * (seed % 2)
    if kind == 0:
        return Lattice((int(rng.integers(2, 6)), size // 4 + 2), pitch=rng.integers(1, 4, 2))
    if kind == 1:
        return Points(rng.permutation(places @ np.array([[0.8, 0.1], [-0.1, 0.8]])))
    if kind == 2:
        metric = sorted(METRICS)[seed // 7 % len(METRICS)]
        coordinates = np.column_stack([places, places[::-1, 0]])[:, : METRICS[metric][0]] % 80
        return TsplibPoints(metric, coordinates, name="t", ids=range(size))
    if kind == 3:
        weights = rng.integers(0, 40, (size // 2, size // 2))
        return Matrix(np.minimum(weights, weights.T) if seed % 2 else weights)
    return Points(places.tolist())
