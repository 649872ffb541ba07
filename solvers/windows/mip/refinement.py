"""Which constraints and variables of an LP look alike, so that each class can be merged into one.

This is colour refinement, as in Grohe, Kersting, Mladenov and Selman (2014). It uses every symmetry
of the LP, and is told of none.
"""

from collections import defaultdict
from collections.abc import Hashable, Iterable
from typing import NamedTuple

from solvers.windows.mip.program import Constraint


class Classes(NamedTuple):
    """A number for each constraint and for each variable. Those that look alike have the same."""

    of_constraints: list[int]
    of_variables: dict[Hashable, int]


def refined(constraints: list[Constraint]) -> Classes:
    """Split variables by the classes of their constraints and vice versa, until none splits."""
    columns = defaultdict(list)
    for place, constraint in enumerate(constraints):
        for name, factor in constraint.terms.items():
            columns[name].append((place, factor))
    of_constraints = _numbered(
        [(constraint.total, constraint.is_equality) for constraint in constraints]
    )
    while True:
        looks = [
            tuple(sorted((of_constraints[place], f) for place, f in column))
            for column in columns.values()
        ]
        of_variables = dict(zip(columns, _numbered(looks), strict=True))
        looks_of_constraints = [
            (number, *sorted((of_variables[name], f) for name, f in constraint.terms.items()))
            for number, constraint in zip(of_constraints, constraints, strict=True)
        ]
        if (finer := _numbered(looks_of_constraints)) == of_constraints:
            return Classes(of_constraints, of_variables)
        of_constraints = finer


def _numbered(looks: Iterable[Hashable]) -> list[int]:
    """Number the different ones from 0, as they come."""
    numbers: dict[Hashable, int] = {}
    return [numbers.setdefault(look, len(numbers)) for look in looks]
