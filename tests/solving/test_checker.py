import random
from dataclasses import replace
from fractions import Fraction
from itertools import product

import pytest

from experiments import constructed_result
from solvers import CheckError, Lattice, Matrix, Result, check, score, solve
from solvers.result import Counting, Objective, Separator

from truth import brute_force


def accepts(result):
    try:
        return bool(check(result))
    except CheckError:
        return False


@pytest.mark.parametrize("path", [False, True])
@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("objective", Objective)
def test_no_certificate_at_all_proves_a_suboptimal_tour(objective, directed, path):
    accepted = refused = 0
    for seed in range(40):
        rng = random.Random(seed)
        size = 3 + seed % 3
        weights = [[rng.randint(0, 2) for _ in range(size)] for _ in range(size)]
        if not directed:
            weights = [[weights[min(a, b)][max(a, b)] for b in range(size)] for a in range(size)]
        instance, tour = Matrix(weights), tuple(range(size))
        value = score(instance, tour, objective=objective, path=path)
        claim = Result(
            instance=instance,
            objective=objective,
            path=path,
            tour=tour,
            exact_value=value,
            exact_bound=value,
            proof=None,
            solver="test",
            solver_version="0",
        )
        subsets = [tuple(v for v in tour if bits >> v & 1) for bits in range(2**size)]
        proofs = [*map(Separator, subsets), *(Counting(*p) for p in product(subsets, repeat=2))]
        proved = any(accepts(replace(claim, proof=proof)) for proof in proofs)
        assert not proved or value == brute_force(weights, objective, path), seed
        accepted, refused = accepted + proved, refused + (not proved)
    assert accepted
    assert refused


@pytest.mark.parametrize("shape", [(150, 200), (151, 201), (3, 10_000), (20, 1500), (1, 30_000)])
def test_large_separators_are_checked_without_looking_at_all_pairs(shape, monkeypatch):
    pairs, weights = [], Lattice.weights

    def counted(*arguments):
        found = weights(*arguments)
        pairs.append(found.size)
        return found

    monkeypatch.setattr(Lattice, "weights", counted)
    result = constructed_result(*shape)
    assert sum(pairs) < 300 * result.instance.size


def test_repeated_points_do_not_inflate_a_certificate():
    result = solve(Lattice((3, 4)))
    poor = replace(result, tour=tuple(range(12)), exact_value=Fraction(1), exact_bound=Fraction(1))
    assert not accepts(replace(poor, proof=Counting((0,) * 50, tuple(range(12)))))


@pytest.mark.parametrize("tour", [(0, 1, -1), (0, 1, 3), (0, 1, 2.0), (), (0, 1), (0, 1, 2, 0)])
def test_only_a_permutation_is_a_tour(tour):
    with pytest.raises(CheckError, match="the tour"):
        score(Lattice((1, 3)), tour)
