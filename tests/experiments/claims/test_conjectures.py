from dataclasses import replace
from itertools import islice

import pytest

import weave
from experiments.claims import conjectures, evidence
from experiments.claims.evidence import Family
from experiments.claims.lattices import lattice_claims
from solvers import Lattice, solve
from weave.box import Box
from weave.theorems.optimum import bound


@pytest.fixture(scope="module")
def gathered():
    return evidence.gather({"auto": 15}, 600, 1)


def test_it_holds(gathered):
    assert conjectures.conjecture_claim(gathered).verdict == "holds"


@pytest.mark.parametrize(
    ("family", "name"),
    [(Family.BOX_PATHS, "Paths in boxes"), (Family.THIN_BOXES, "Boxes with a side of 2")],
)
def test_it_can_be_refuted_as_a_theorem_can(gathered, family, name):
    problem = gathered.of_family(family)[0]
    result = gathered.lattices[problem]["auto"]
    better = replace(result, exact_value=result.exact_value + 1, exact_bound=result.exact_bound + 1)
    changed = replace(gathered, lattices=gathered.lattices | {problem: {"auto": better}})
    claims = [conjectures.conjecture_claim(changed), *islice(lattice_claims(changed), 4)]
    assert [claim.name for claim in claims if claim.verdict == "REFUTED"] == [name]


def test_the_range_holds_boxes_that_fall_short_of_the_bound(gathered):
    short = 0
    for problem in gathered.of_family(Family.THIN_BOXES):
        box = Box.of(*problem.instance.shape, pitch=problem.instance.pitch)
        short += conjectures.tour_with_a_side_of_2(box) not in (None, bound(box, path=False).weight)
    assert short >= 5


def test_the_example_of_the_manual():
    box = Box.of(2, 5, 2, pitch=(3, 1, 3))
    assert solve(Lattice((2, 5, 2), pitch=(3, 1, 3))).exact_value == 19
    assert (conjectures.tour_with_a_side_of_2(box), bound(box, path=False).weight) == (19, 22)


@pytest.mark.parametrize(("shape", "path"), [((3, 2, 3), True), ((2, 3, 4), False)])
def test_weave_offers_no_conjecture(shape, path):
    with pytest.raises(ValueError, match="no formula"):
        weave.optimum_squared(*shape, path=path)
