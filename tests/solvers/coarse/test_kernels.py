"""The compiled loops, against tables of all distances and networkx."""

import networkx as nx
import numpy as np
import pytest

from solvers.coarse import calls
from solvers.coarse.answers import MeritRange, Shortage
from solvers.coarse.kernels.flow import saturate
from solvers.coarse.kernels.shortages import best_two_edges
from solvers.geometry.kernels.tree import plant
from solvers.geometry.space import NOBODY, Space

SEEDS = range(144)


def case(seed):
    """A space with ties and doubled points, the table of its merits, and a threshold."""
    rng = np.random.default_rng(seed)
    size, norm, sign = int(rng.integers(3, 70)), seed % 3, (-1.0) ** (seed // 3)
    places = rng.integers(0, [30, 9, 1 + seed % 4], (size, 3)).astype(float)
    merits = sign * np.linalg.norm(places[:, None] - places, ord=[2, 1, np.inf][norm], axis=2)
    np.fill_diagonal(merits, -np.inf)
    share = rng.uniform(0.4, 0.9) if sign > 0 else rng.uniform(0.8, 0.97)
    threshold = np.quantile(merits[merits > -np.inf], share, method="lower")
    ends = [(NOBODY, NOBODY), (2, NOBODY), (NOBODY, 0), (1, 2)][seed // 12 % 4]
    space = (
        Space(places, norm, sign, True, *ends)
        if seed // 6 % 2
        else Space(places, norm, sign, False)
    )
    return space, merits, float(threshold)


def can_choose(space, edges, degree):
    """Whether all points can choose and be chosen, but for what the ends of a path do without."""
    network = nx.DiGraph()
    for point in range(len(edges)):
        is_last = point == space.end or (degree == 2 and point == space.start)
        is_first = point == space.start or (degree == 2 and point == space.end)
        network.add_edge("source", ("tail", point), capacity=degree - is_last)
        network.add_edge(("head", point), "sink", capacity=degree - is_first)
    network.add_edges_from([(("tail", a), ("head", b)) for a, b in np.argwhere(edges)], capacity=1)
    return nx.maximum_flow_value(network, "source", "sink") >= degree * (len(edges) - space.path)


@pytest.mark.parametrize("degree", [1, 2])
def test_a_flow_is_full_exactly_if_one_can_be(degree):
    outcomes = set()
    for seed in SEEDS:
        space, merits, threshold = case(seed)
        wanted = degree * (len(merits) - space.path)
        chosen = np.full((len(merits), degree), NOBODY)
        is_full = saturate(plant(space), chosen, threshold, space) is None
        assert is_full == can_choose(space, merits >= threshold, degree), seed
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
        for merit_range in MeritRange(), MeritRange(threshold - 2, threshold + 2):
            found = best_two_edges(space, is_wanted, merit_range)
            assert np.array_equal(found.clip(*merit_range), expected.clip(*merit_range)), seed


def test_a_try_gives_a_tour_of_its_stated_merit_or_a_shortage_below_the_threshold():
    kinds = set()
    for seed in SEEDS:
        space, merits, threshold = case(seed)
        start = np.roll(np.arange(len(merits)), 1)
        outcome, _ = calls.try_threshold(space, start, threshold, seed)
        if isinstance(outcome, Shortage):
            assert outcome.bound < threshold or len(space.fixed_ends) == 2
            if outcome.bound < threshold:
                assert not can_choose(space, merits > outcome.bound, 2), seed
            kinds.add("shortage")
        else:
            assert sorted(outcome.points) == list(range(len(merits)))
            assert space.start in (NOBODY, outcome.points[0]), seed
            assert space.end in (NOBODY, outcome.points[-1]), seed
            steps = merits[outcome.points, np.roll(outcome.points, -1)]
            assert outcome.merit == steps[: len(steps) - space.path].min(), seed
            kinds.add(outcome.merit >= threshold)
    assert kinds == {"shortage", False, True}
