"""The start and the end, as a command line names them."""

import re

from solvers.basics.errors import CheckError, InputError, quote
from solvers.formats.notices import notice
from solvers.formats.table_points import TablePoints
from solvers.formats.tours.numbering import (
    FROM_ONE,
    STRANGER,
    Numberings,
    by_ids,
    canonical,
    look_up,
)
from solvers.instances.base import Instance
from solvers.instances.euclidean import Lattice


def find_points(named: dict[str, str], instance: Instance, by: str | None) -> dict[str, int]:
    """Return the point that each option names. All are read in one numbering.

    That is the one of results, if it fits. A table's own ids serve where it does not.
    """
    if isinstance(instance, Lattice):
        return {option: _on_lattice(option, text, instance) for option, text in named.items()}
    labels = [canonical(text.strip()) for text in named.values()]
    numberings = _numberings(instance, by)
    found = {way: look_up(labels, names) for way, names in numberings.items()}
    fitting = [way for way, points in found.items() if STRANGER not in points]
    if not fitting:
        nearest = min(found, key=lambda way: found[way].count(STRANGER))
        option, text = list(named.items())[found[nearest].index(STRANGER)]
        raise InputError(
            f"--{option} {quote(text)} is not a point of {instance.describe()}, taken {nearest}"
        )
    chosen, *others = fitting
    if alternatives := [way for way in others if found[way] != found[chosen]]:
        options = " and ".join(f"--{option}" for option in named)
        remedy = "--tour-by id or position settles it" if chosen == FROM_ONE else "give row numbers"
        notice(options, f"taken {chosen}, but could be {alternatives[0]}; {remedy}")
    return dict(zip(named, found[chosen], strict=True))


def _numberings(instance: Instance, by: str | None) -> Numberings:
    ids = by_ids(instance, required=by == "id")
    positions: Numberings = {FROM_ONE: range(1, instance.size + 1)}
    if by:
        return ids if by == "id" else positions
    if isinstance(instance, TablePoints):
        return positions | ids
    return ids or positions


def _on_lattice(option: str, text: str, lattice: Lattice) -> int:
    places = text.strip().strip("()[]").split(",")
    are_numbers = all(re.fullmatch(r"\s*[0-9]{1,18}\s*", place) for place in places)
    try:
        (point,) = lattice.indices([list(map(int, places)) if are_numbers else text])
    except CheckError:
        axes = ",".join(("row", "col", "layer")[: len(lattice.shape)])
        raise InputError(
            f"--{option} {quote(text)} is not a point of {lattice.name}: "
            f"give {axes} from {lattice.name_of(0)} to {lattice.name_of(lattice.size - 1)}"
        ) from None
    return point
