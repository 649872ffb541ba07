"""Linear constraints on variables from 0 to 1, in whole numbers, and how HiGHS decides them."""

from collections.abc import Hashable, Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from typing import Any, NamedTuple

import pulp

from solvers.backends.mip import feasibility
from solvers.basics.clock import Clock

_NODES_PER_WORK = 50  # over the number of variables, with which a node's time grows
_MOST_NODES = 2**31 - 1  # that HiGHS takes


class Constraint(NamedTuple):
    """The sum of its `terms` is the `total`, or at most that."""

    terms: Mapping[Hashable, int]
    total: int
    is_equality: bool


def exactly(total: int, variables: Iterable[Hashable]) -> Constraint:
    return Constraint(dict.fromkeys(variables, 1), total, is_equality=True)


def at_most(total: int, variables: Iterable[Hashable]) -> Constraint:
    return Constraint(dict.fromkeys(variables, 1), total, is_equality=False)


@dataclass(frozen=True)
class Budget:
    seed: int
    clock: Clock
    work: float
    """Counted in variables and nodes, so that the answer does not depend on the machine's speed."""

    def nodes(self, variables: int) -> int:
        """Return how many nodes branch and bound gets. It is 0 if the root alone is too much."""
        if variables > self.work:
            return 0
        return int(min(_NODES_PER_WORK * self.work / max(1, variables), _MOST_NODES))


def as_pulp(constraint: Constraint, variables: Mapping[Hashable, Any]) -> Any:
    """A name that `variables` lacks stands for 0."""
    terms = [
        (variables[name], factor) for name, factor in constraint.terms.items() if name in variables
    ]
    left = pulp.lpSum(factor * variable for variable, factor in terms)
    return left == constraint.total if constraint.is_equality else left <= constraint.total


def run(problem: Any, seed: int, clock: Clock, **options: Any) -> bool | None:
    """Return whether a model of PuLP has a solution, or None if its time or its nodes ran out."""
    if not clock.remaining:
        return None
    solver = pulp.HiGHS(
        msg=False, timeLimit=clock.remaining, gapRel=0, threads=1, random_seed=seed, **options
    )
    with suppress(KeyError):  # PuLP 3 has no name for the limit on nodes
        problem.solve(solver)
    return feasibility(problem.solverModel)  # PuLP 3's own status calls a time-out optimal


class Program:
    """A MIP in some of the variables of its constraints. The others are 0."""

    def __init__(
        self, constraints: Iterable[Constraint], is_binary: Mapping[Hashable, bool]
    ) -> None:
        self._problem = pulp.LpProblem("window", pulp.LpMinimize)
        self._variables = {
            name: self._problem.add_variable(
                f"x{number}", 0, 1, "Integer" if binary else "Continuous"
            )
            for number, (name, binary) in enumerate(is_binary.items())
        }
        for constraint in constraints:
            self.add(constraint)

    def add(self, constraint: Constraint) -> None:
        holds_at_zero = constraint.total == 0 if constraint.is_equality else constraint.total >= 0
        if not holds_at_zero or any(name in self._variables for name in constraint.terms):
            self._problem += as_pulp(constraint, self._variables)

    def is_feasible(self, budget: Budget, nodes: int) -> bool | None:
        """Return None if the time or the nodes ran out.

        HiGHS's presolve has called feasible models infeasible, so a refutation must also hold
        without it.
        """
        decide = partial(run, self._problem, budget.seed, budget.clock, mip_max_nodes=nodes)
        is_feasible = decide()
        return decide(presolve="off") if is_feasible is False else is_feasible

    def ones(self, names: Iterable[Any]) -> list[Any]:
        """Return those that the solution sets. Rounding only proposes: each tour is checked."""
        variables = self._variables
        return [name for name in names if name in variables and round(variables[name].value())]
