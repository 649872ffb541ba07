"""What the labels in a tour mean: the points' own ids, or their positions from 1 or from 0.

A tour holds every point once, so nearly always just one of these fits it.
"""

from collections.abc import Hashable, Sequence
from typing import Any

from solvers.errors import CheckError, InputError, quote
from solvers.formats.numerals import whole
from solvers.formats.table_points import TablePoints
from solvers.formats.tables.names import is_id
from solvers.instances.base import Instance
from solvers.instances.euclidean import Lattice

FROM_ONE = "by position, counted from 1"
_FROM_ZERO = "by position, counted from 0"
Numberings = dict[str, Sequence[Hashable]]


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


def resolve(
    labels: list[Any], instance: Instance, column: str | None, by: str | None
) -> tuple[list[int], str, str]:
    """Return the tour as indices, its numbering if not the usual one, and any doubt about it."""
    if isinstance(instance, Lattice) and not all(type(label) is int for label in labels):
        return _places(labels, instance)
    size, labels = instance.size, list(map(canonical, labels))
    ids = by_ids(instance, required=by == "id")
    positions: Numberings = {FROM_ONE: range(1, size + 1), _FROM_ZERO: range(size)}

    # The first that fits is taken: what a header names, then how our own output counts.
    usual = next(iter(ids)) if ids and not isinstance(instance, TablePoints) else FROM_ONE
    named = f"by {column}" if f"by {column}" in ids else None
    options = ids if by == "id" else positions if by else ids | positions
    order = sorted(options, key=lambda name: (name != named, name != usual))
    tours = {name: look_up(labels, options[name]) for name in order}
    fitting = [name for name in order if len(labels) == size == len(set(tours[name]) - {-1})]
    # A faulty tour is judged in the numbering that knows most of its labels.
    likely = [name for name in order if name != _FROM_ZERO or 0 in labels]
    chosen = fitting[0] if fitting else min(likely, key=lambda name: tours[name].count(-1))
    if -1 in tours[chosen]:
        stranger = quote(labels[tours[chosen].index(-1)])
        raise CheckError(f"{stranger} is not a point of {instance.name}, taken {chosen}")

    rivals = [name for name in fitting if tours[name] != tours[chosen]]
    doubt = ""
    if rivals and chosen != named and column != "" and not by:
        doubt = (
            f"its points were taken {chosen}, but could be {rivals[0]}; "
            f"--tour-by {'position' if rivals[0] in positions else 'id'} takes them so"
        )
    return tours[chosen], "" if chosen == usual and not rivals else chosen, doubt


def canonical(label: Hashable) -> Hashable:
    """7, "7" and "7.0" name one point."""
    number = whole(label) if isinstance(label, str) else None
    return label if number is None else number


def look_up(labels: list[Any], names: Sequence[Hashable]) -> list[int]:
    """Return each label's place among the names, or -1."""
    if isinstance(names, range):
        return [x - names.start if type(x) is int and x in names else -1 for x in labels]
    places = {name: place for place, name in enumerate(names)}
    return [places.get(label, -1) for label in labels]


def _places(labels: list[Any], lattice: Lattice) -> tuple[list[int], str, str]:
    def holds_zero(axis: int) -> bool:
        return any(label[axis] == 0 for label in labels)

    sides = len(lattice.shape)
    regular = all(
        type(p) is tuple and len(p) == sides and all(type(x) is int for x in p) for p in labels
    )
    if regular and all(map(holds_zero, range(sides))):
        try:
            return lattice.indices([tuple(x + 1 for x in p) for p in labels]), "counted from 0", ""
        except CheckError:
            pass  # say what is wrong in the file's own numbers
    return lattice.indices(labels), "", ""
