"""What the LP relaxation rules out, by Farkas' lemma and reduced-cost fixing, in integers.

HiGHS only proposes a weight for each constraint. Their weighted sum holds for every solution,
whatever the weights are, as long as no inequality is reversed. So the LP may be solved roughly, and
in a smaller form, with one variable and one constraint for each class of those that look alike.
"""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Iterator
from contextlib import suppress

import pulp

from solvers.basics import limits
from solvers.basics.errors import SolverError
from solvers.windows.mip.program import Budget, Constraint, as_pulp, run
from solvers.windows.mip.refinement import Classes, refined

_LARGEST_WEIGHT = limits.TRIANGLE_WEIGHT  # more than enough: HiGHS has some seven digits right
# For each unit of work. A square has eight symmetries, so more would make too many classes.
_CLASSES_PER_WORK = 10
_CONSTRAINTS_PER_WORK = 8 * _CLASSES_PER_WORK
_VIOLATION = "violation"


class Relaxation:
    """Solves this LP, in which an equation counts as two inequalities:

        minimise    v
        subject to  a·x − v ≤ b   for each inequality a·x ≤ b,
                    0 ≤ x ≤ 1 and v ≥ 0.

    Its optimum is positive exactly if the constraints have no solution. Its dual solution then
    refutes them, with the least sum of absolute weights for the margin by which it does. That
    makes the weights few. Without the budget or the time for the LP, all weights are 0.
    """

    def __init__(self, constraints: list[Constraint], budget: Budget) -> None:
        self._constraints = constraints
        self._budget = budget
        self._merged = _merged_within(budget, constraints)

        self.solution: dict[Hashable, float] = {}
        """A value for each variable, if the LP was solved."""
        # An interior point is several times faster than the simplex, and its weights rule out most.
        self._weights = _scaled(self._propose(crossover="off"), _LARGEST_WEIGHT)
        self.survivors = survivors(zip(constraints, self._weights, strict=True))
        """The variables that may be 1 in a solution of 0s and 1s, or None if there is none."""

    def small_weights(self) -> list[int]:
        """Once there are no survivors, return few and small weights that show it."""
        proposed = self._propose(crossover="on")  # a vertex has more zeros, and simpler ratios
        for largest in _growing(_LARGEST_WEIGHT):
            weights = _scaled(proposed, largest)
            weighted = zip(self._constraints, weights, strict=True)
            # Most weights are 0, and leaving their constraints out saves most of the time.
            if survivors((constraint, weight) for constraint, weight in weighted if weight) is None:
                return weights
        return self._weights

    def _propose(self, crossover: str) -> list[float]:
        if merged := self._merged:
            options = {"solver": "ipx", "run_crossover": crossover, "presolve": "off"}
            with suppress(SolverError):  # a failure here only leaves more to branch and bound
                if run(merged.problem, self._budget.seed, self._budget.clock, **options):
                    self.solution = merged.solution()
                    return merged.weights()
        return [0.0] * len(self._constraints)


def survivors(weighted: Iterable[tuple[Constraint, int]]) -> list[Hashable] | None:
    """In the weighted sum, the loads of the variables that are 1 must reach what is needed."""
    needed, loads = 0, Counter[Hashable]()
    for constraint, proposed in weighted:
        weight = proposed if constraint.is_equality else min(proposed, 0)
        needed += weight * constraint.total
        for name, factor in constraint.terms.items():
            loads[name] += weight * factor
    spare = sum(load for load in loads.values() if load > 0) - needed
    return None if spare < 0 else [name for name, load in loads.items() if spare + load >= 0]


def _scaled(weights: list[float], largest: int) -> list[int]:
    unit = max(map(abs, weights)) or 1
    return [round(largest * (weight / unit)) for weight in weights]


def _growing(limit: int) -> Iterator[int]:
    """Yield 1 to 8, and then steps of an eighth: rounding that fails at one may do at the next."""
    number = 1
    while number <= limit:
        yield number
        number += max(1, number // 8)


class _Merged:
    """The LP of `Relaxation` for the classes."""

    def __init__(self, constraints: list[Constraint], classes: Classes) -> None:
        self._classes = classes
        self.problem = problem = pulp.LpProblem("relaxation", pulp.LpMinimize)
        numbers = sorted(set(classes.of_variables.values()))
        self._variables: dict[Hashable, pulp.LpVariable] = {
            number: problem.add_variable(f"x{number}", 0, 1) for number in numbers
        }
        self._variables[_VIOLATION] = violation = problem.add_variable("v", 0)
        problem += pulp.lpSum([violation])

        self._sides: list[tuple[int, int]] = []
        """For each inequality: the class of its constraint, and −1 if it is that one reversed."""
        one_of_each = dict(zip(classes.of_constraints, constraints, strict=True))
        for number, constraint in one_of_each.items():
            for sign in (1, -1) if constraint.is_equality else (1,):
                terms = Counter[Hashable]({_VIOLATION: -1})
                for name, factor in constraint.terms.items():
                    terms[classes.of_variables[name]] += sign * factor
                inequality = Constraint(terms, sign * constraint.total, is_equality=False)
                problem += as_pulp(inequality, self._variables)
                self._sides.append((number, sign))

    def solution(self) -> dict[Hashable, float]:
        of_variables = self._classes.of_variables
        return {name: self._variables[number].value() for name, number in of_variables.items()}

    def weights(self) -> list[float]:
        """The constraints of a class share its dual value evenly."""
        duals = self.problem.solverModel.getSolution().row_dual
        of_classes = defaultdict[int, float](float)
        for (number, sign), dual in zip(self._sides, duals, strict=True):
            of_classes[number] += sign * min(dual, 0)  # noise must not reverse an inequality
        sizes = Counter(self._classes.of_constraints)
        return [of_classes[number] / sizes[number] for number in self._classes.of_constraints]


def _merged_within(budget: Budget, constraints: list[Constraint]) -> _Merged | None:
    if len(constraints) > _CONSTRAINTS_PER_WORK * budget.work:
        return None
    classes = refined(constraints)
    if len(set(classes.of_variables.values())) > _CLASSES_PER_WORK * budget.work:
        return None
    return _Merged(constraints, classes)
