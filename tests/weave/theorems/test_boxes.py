"""Any pitch, open paths and boxes."""

import random
from fractions import Fraction
from itertools import product

import numpy as np
import pytest

import weave
from experiments import constructed_result
from solvers import Lattice, solve

from truth import brute_force, distances


def pitches(shape, count):
    rng = random.Random(str(shape))
    seeded = [[rng.randint(1, rng.choice([3, 12, 100])) for _ in shape] for _ in range(count)]
    return [[1] * len(shape), *seeded]


def attains(shape, pitch, path=False):
    tour = weave.optimal_tour(*shape, pitch=pitch, path=path).astype(np.int64) - 1
    assert (np.sort(np.ravel_multi_index(tour.T, shape)) == np.arange(np.prod(shape))).all()
    squares = (((tour - np.roll(tour, -1, axis=0)) * pitch) ** 2).sum(axis=1)
    formula = weave.optimum_squared(*shape, pitch=pitch, path=path)
    return squares[: len(tour) - path].min() == formula


@pytest.mark.parametrize("path", [False, True])
def test_the_formulas_equal_brute_force(path):
    for shape in (1, 3), (4, 1), (1, 6), (2, 2), (2, 3), (3, 2), (2, 4), (1, 2, 3):
        for pitch in pitches(shape, 1 if shape == (2, 4) else 4):
            points = [np.multiply(place, pitch).tolist() for place in product(*map(range, shape))]
            expected = brute_force(distances(points), path=path)
            assert weave.optimum_squared(*shape, pitch=pitch, path=path) == expected, shape


@pytest.mark.parametrize("path", [False, True])
def test_every_plane_grid_is_attained(path):
    for shape in product(range(1, 17), repeat=2):
        for pitch in pitches(shape, 5) if shape[0] * shape[1] > 2 else []:
            assert attains(shape, pitch, path), (shape, pitch)


def test_every_box_with_sides_3_to_12_is_attained():
    for shape in product(range(3, 13), repeat=3):
        for pitch in pitches(shape, 3):
            assert attains(shape, pitch), (shape, pitch)


@pytest.mark.parametrize(
    ("shape", "pitch"),
    [
        ((4, 4, 5), (11, 12, 6)),
        ((4, 4, 7), (9, 6, 2)),
        ((21, 40, 4), (100, 277, 1010)),  # two equal costs, which the core can only just pay
        ((21, 4, 40), (100, 1000, 330)),
        ((60, 50, 40), (1, 30, 900)),
    ],
)
def test_boxes_in_which_the_two_sheets_are_hard_to_join(shape, pitch):
    assert constructed_result(*shape, pitch=pitch).certified


@pytest.mark.parametrize("shape", [(3, 4, 4), (4, 4, 4), (5, 3, 4), (6, 1, 4), (2, 7)])
def test_a_solver_that_knows_no_formula_agrees(shape):
    for pitch in pitches(shape, 2):
        found = solve(Lattice(shape, pitch=pitch), solver="cpsat").exact_value
        assert found == constructed_result(*shape, pitch=pitch).exact_value


def test_a_pitch_is_exact():
    assert weave.optimum_squared(3, 3, pitch=(0.1, "1/3")) == Fraction(1, 100) + Fraction(1, 9)
    assert constructed_result(4, 6, 4, pitch=(10**30 + 1, 10**30, "1e-9")).certified


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: weave.optimum_squared(2, 5, 2), "side of 2"),
        (lambda: weave.optimal_tour(3, 3, 3, path=True), "open paths"),
        (lambda: weave.certificate(3, 3, pitch=(1, 0)), "positive"),
        (lambda: weave.certificate(3, 3, pitch=(1, float("nan"))), "positive"),
        (lambda: weave.optimal_tour(3, 3, 3, pitch=(1, 2)), "3 positive"),
        (lambda: weave.optimal_tour(1000, 1000, 1000), "limit"),
    ],
)
def test_what_has_no_formula_is_refused(call, cause):
    with pytest.raises(ValueError, match=cause):
        call()
