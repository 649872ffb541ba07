"""What the labels in a tour mean: the points' own ids, or their positions from 1 or from 0.

A tour holds every point once, so nearly always just one of these fits it.
"""

from collections.abc import Hashable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Any, NamedTuple

from solvers.basics.errors import CheckError, InputError, quote
from solvers.exact.numerals import whole
from solvers.formats.notices import Doubt
from solvers.formats.table_points import TablePoints
from solvers.formats.tables.names import is_id
from solvers.instances.base import Instance
from solvers.instances.euclidean import Lattice

FROM_ONE = "by position, counted from 1"
_FROM_ZERO = "by position, counted from 0"
STRANGER = -1  # stands for a label that is no point
Numberings = dict[str, Sequence[Hashable]]


@dataclass(frozen=True)
class Listed:
    labels: list[Any]
    """Whole numbers, words, or on a lattice tuples of whole numbers."""

    column: str | None = None
    """The name that a header gives them, in lower case."""

    header: Sequence[str] = ()
    is_our_own: bool = False
    """Whether the workbench wrote them, so that their numbering is the one of results."""

    result: dict[str, Any] | None = None
    """The JSON of the result that holds them, if one does."""


def id_columns(instance: Instance) -> dict[str, list[Hashable]]:
    """Return each list of names that the points have, other than their positions."""
    if isinstance(instance, TablePoints):
        columns = {name: list(map(canonical, ids)) for name, ids in instance.own_ids().items()}
        # A column of measurements may happen to have no value twice.
        return {
            name: ids
            for name, ids in columns.items()
            if is_id(name) or name == next(iter(columns)) or not any(type(i) is int for i in ids)
        }
    return {} if isinstance(instance.ids, range) else {"id": list(map(canonical, instance.ids))}


def by_ids(instance: Instance, *, required: bool) -> Numberings:
    ids: Numberings = {f"by {name}": names for name, names in id_columns(instance).items()}
    if required and not ids:
        raise InputError(f"--tour-by id: the points of {instance.name} have no ids of their own")
    return ids


class Numbered(NamedTuple):
    tour: list[int]
    numbering: str | None = None
    """How the labels were taken, if that is worth saying."""

    doubt: Doubt | None = None


def resolve(listed: Listed, instance: Instance, by: str | None) -> Numbered:
    """Return the tour as indices. `by` is "id" or "position", if the user has said which."""
    if isinstance(instance, Lattice) and not all(type(label) is int for label in listed.labels):
        return _by_rows_and_columns(listed.labels, instance)
    labels = list(map(canonical, listed.labels))
    ids = by_ids(instance, required=by == "id")
    named = f"by {listed.column}"
    usual = _usual(instance, ids)
    allowed = _allowed(ids, instance.size, by)
    by_preference = sorted(allowed, key=lambda name: (name != named, name != usual))
    tours = {name: look_up(labels, allowed[name]) for name in by_preference}

    fitting = [name for name, tour in tours.items() if _is_whole(tour, instance.size)]
    chosen = fitting[0] if fitting else _knowing_most(tours, labels)
    if STRANGER in tours[chosen]:
        stranger = quote(labels[tours[chosen].index(STRANGER)])
        raise CheckError(f"{stranger} is not a point of {instance.name}, taken {chosen}")

    alternative = next((name for name in fitting if tours[name] != tours[chosen]), None)
    if alternative is None:
        return Numbered(tours[chosen], None if chosen == usual else chosen)
    if chosen == named or listed.is_our_own or by:
        return Numbered(tours[chosen], chosen)
    doubt = Doubt(
        f"its points were taken {chosen}, but could be {alternative}",
        f"--tour-by {'id' if alternative in ids else 'position'} takes them so",
    )
    return Numbered(tours[chosen], chosen, doubt)


def _usual(instance: Instance, ids: Numberings) -> str:
    """Return the numbering of results, which know the points of a table by their rows."""
    return next(iter(ids)) if ids and not isinstance(instance, TablePoints) else FROM_ONE


def _allowed(ids: Numberings, size: int, by: str | None) -> Numberings:
    positions: Numberings = {FROM_ONE: range(1, size + 1), _FROM_ZERO: range(size)}
    if by is None:
        return ids | positions
    return ids if by == "id" else positions


def _is_whole(tour: list[int], size: int) -> bool:
    return len(tour) == size == len(set(tour) - {STRANGER})


def _knowing_most(tours: dict[str, list[int]], labels: list[Any]) -> str:
    """Return the numbering in which to name the fault of a tour that fits none."""
    likely = [name for name in tours if name != _FROM_ZERO or 0 in labels]
    return min(likely, key=lambda name: tours[name].count(STRANGER))


def canonical(label: Hashable) -> Hashable:
    """7, "7" and "7.0" name one point."""
    number = whole(label) if isinstance(label, str) else None
    return label if number is None else number


def look_up(labels: list[Any], names: Sequence[Hashable]) -> list[int]:
    """Return each label's place among the names, or STRANGER."""
    if isinstance(names, range):
        return [x - names.start if type(x) is int and x in names else STRANGER for x in labels]
    places = {name: place for place, name in enumerate(names)}
    return [places.get(label, STRANGER) for label in labels]


def _by_rows_and_columns(labels: list[Any], lattice: Lattice) -> Numbered:
    if _count_from_zero(labels, len(lattice.shape)):
        from_one = [tuple(place + 1 for place in label) for label in labels]
        with suppress(CheckError):  # a fault is then named in the file's own numbers
            return Numbered(lattice.indices(from_one), "counted from 0")
    return Numbered(lattice.indices(labels))


def _count_from_zero(labels: list[Any], sides: int) -> bool:
    """Whether these are places on a lattice, with a 0 along every side."""

    def is_a_place(label: Any) -> bool:
        return type(label) is tuple and [type(place) for place in label] == [int] * sides

    return all(map(is_a_place, labels)) and all(0 in side for side in zip(*labels, strict=True))
