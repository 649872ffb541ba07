"""The compiled loops, against tables of all distances and networkx."""

import networkx as nx
import numpy as np
import pytest

from solvers.coarse import questions
from solvers.coarse.kernels.cuts import best_two_edges
from solvers.coarse.kernels.flow import saturate
from solvers.coarse.kernels.tree import plant
from solvers.coarse.space import NOBODY, Cut, Space, Window

SEEDS = range(60)


def case(seed):
    """A space with ties and doubled points, the table of its merits, and a threshold."""
    rng = np.random.default_rng(seed)
    size, norm, sign = int(rng.integers(3, 70)), seed % 3, (-1.0) ** (seed // 3)
    places = rng.integers(0, [30, 9, 1 + seed % 4], (size, 3)).astype(float)
    merits = sign * np.linalg.norm(places[:, None] - places, ord=[2, 1, np.inf][norm], axis=2)
    np.fill_diagonal(merits, -np.inf)
    share = rng.uniform(0.4, 0.9) if sign > 0 else rng.uniform(0.8, 0.97)
    threshold = np.quantile(merits[merits > -np.inf], share, method="lower")
    return Space(places, norm, sign, path=bool(seed // 6 % 2)), merits, float(threshold)


def most_choices(edges, degree):
    network = nx.DiGraph()
    for point in range(len(edges)):
        network.add_edge("source", ("tail", point), capacity=degree)
        network.add_edge(("head", point), "sink", capacity=degree)
    network.add_edges_from([(("tail", a), ("head", b)) for a, b in np.argwhere(edges)], capacity=1)
    return nx.maximum_flow_value(network, "source", "sink")


@pytest.mark.parametrize("degree", [1, 2])
def test_a_flow_is_full_exactly_if_one_can_be(degree):
    outcomes = set()
    for seed in SEEDS:
        space, merits, threshold = case(seed)
        wanted = degree * (len(merits) - space.path)
        chosen = np.full((len(merits), degree), NOBODY)
        is_full = saturate(plant(space), chosen, threshold, space.path) is None
        assert is_full == (most_choices(merits >= threshold, degree) >= wanted), seed
        arcs = {(tail, head) for tail, row in enumerate(chosen) for head in row if head != NOBODY}
        assert all(merits[arc] >= threshold for arc in arcs)
        assert np.bincount([head for _, head in arcs], minlength=1).max() <= degree
        assert not is_full or len(arcs) >= wanted
        outcomes.add(is_full)
    assert outcomes == {False, True}


def test_the_best_two_edges_are_those_of_the_table():
    for seed in SEEDS:
        space, merits, threshold = case(seed)
        is_wanted = np.random.default_rng(seed).random(len(merits)) < 0.4
        expected = np.sort(np.where(is_wanted, merits, -np.inf))[:, :-3:-1]
        for window in Window(), Window(threshold - 2, threshold + 2):
            found = best_two_edges(space, is_wanted, window)
            assert np.array_equal(found.clip(*window), expected.clip(*window)), seed


def test_a_try_gives_a_tour_of_its_stated_merit_or_a_cut_below_the_threshold():
    kinds = set()
    for seed in SEEDS:
        space, merits, threshold = case(seed)
        start = np.roll(np.arange(len(merits)), 1)
        outcome, _ = questions.try_threshold(space, start, threshold, seed)
        if isinstance(outcome, Cut):
            assert outcome.ceiling < threshold
            wanted = 2 * (len(merits) - space.path)
            assert most_choices(merits > outcome.ceiling, 2) < wanted, seed
            kinds.add("cut")
        else:
            assert sorted(outcome.points) == list(range(len(merits)))
            steps = merits[outcome.points, np.roll(outcome.points, -1)]
            assert outcome.merit == steps[: len(steps) - space.path].min(), seed
            kinds.add(outcome.merit >= threshold)
    assert kinds == {"cut", False, True}
