"""The conjecture of docs/theorem.md. Its formula is not proved, so `weave` does not have it."""

from fractions import Fraction

from experiments.claims.evidence import Evidence, Family
from experiments.claims.lattices import against_solvers, describe_reach
from experiments.claims.verdicts import Claim, Finding, Scope, judge
from solvers import Lattice
from solvers.questions.problem import Problem
from weave.box import Box
from weave.theorems.optimum import tour_terms

_STATEMENT = (
    "Our formula for boxes also holds if a side is 2, unless just one side is odd and that is at "
    "least 5. Of those boxes, $2×2×n$ has a formula of its own."
)


def tour_with_a_side_of_2(box: Box) -> int | None:
    """Return None on the boxes for which there is not even a conjecture."""
    terms = {far_axes: term for term, far_axes in tour_terms(box)}
    least_term, central = min(terms.values()), terms[()]
    odd = [axis for axis in box.axes if axis.side % 2]
    even = [axis for axis in box.axes if axis not in odd]
    if len(odd) != 1 or odd[0].side < 5:
        return least_term
    if any(axis.side > 2 for axis in even):
        return None
    side, weight = odd[0].side, odd[0].weight
    least_cost = min(axis.cost for axis in even)
    loss = min(weight * (side - 2), least_cost - weight * side)
    return min(least_term, central - loss)


def conjecture_claim(evidence: Evidence) -> Claim:
    conjectured: dict[Problem, Fraction] = {}
    for problem in evidence.of_family(Family.THIN_BOXES):
        lattice = problem.instance
        assert isinstance(lattice, Lattice)
        box = Box.of(*lattice.shape, pitch=lattice.pitch)
        if (weight := tour_with_a_side_of_2(box)) is not None:
            conjectured[problem] = weight * box.unit

    def test(problem: Problem) -> Finding:
        return against_solvers(evidence, problem, conjectured[problem])

    solved_by, sides = describe_reach(evidence, Family.THIN_BOXES)
    scope = Scope(sides, [(problem,) for problem in conjectured])
    return judge("conjecture", "Boxes with a side of 2", f"{_STATEMENT} {solved_by}", scope, test)
