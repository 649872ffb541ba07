"""What a tour of one instance may call its columns and its points."""

from collections.abc import Sequence

from solvers.basics.errors import InputError
from solvers.formats.table_points import TablePoints
from solvers.formats.tables.cells import TextRow
from solvers.formats.tables.names import meaning
from solvers.formats.tours.numbering import id_columns
from solvers.instances.base import Instance
from solvers.instances.euclidean import Lattice

_SIDES = ("row", "i", "y"), ("col", "column", "j", "x"), ("layer", "z")
_POINT = "point", "id", "node"
_STEP = "step", "order"


class Vocabulary:
    def __init__(self, instance: Instance) -> None:
        self.instance, self.size = instance, instance.size
        self.axis_names = instance.axis_names if isinstance(instance, TablePoints) else None
        self.sides = _SIDES[: len(instance.shape)] if isinstance(instance, Lattice) else ()
        """The names for each side of a lattice."""
        self._own_ids = id_columns(instance)
        self._words = {i for ids in self._own_ids.values() for i in ids if isinstance(i, str)}

    @property
    def has_ids(self) -> bool:
        return bool(self._own_ids)

    def no_tour_at(self, line: int) -> InputError:
        usual_header = ",".join(names[0] for names in self.sides) or _POINT[0]
        return InputError(f"line {line}: expected a tour with the columns {usual_header}")

    def names_a_point(self, row: TextRow) -> bool:
        return row.has_number or row.cell(0) in self._words

    def names_axes(self, header: Sequence[str]) -> bool:
        """On a lattice, x and y are first of all names of its sides."""
        return not self.sides and bool(meaning(header, self.axis_names) or meaning(header, None))

    def is_our_header(self, header: Sequence[str]) -> bool:
        """Whether `solve -o` wrote it. Two columns alone may be a user's, with ids named point."""
        starts_as_ours = [name.casefold() for name in header[:2]] == ["step", "point"]
        return starts_as_ours and (len(header) > 2 or "point" not in self._own_ids)

    def point_columns(self, header: Sequence[str]) -> list[int] | None:
        """Return the column of each side of a lattice, or else the one column of points."""
        sides = [c for names in self.sides if (c := _first_named(header, names)) is not None]
        if sides and len(sides) == len(self.sides):
            return sides
        names = ["point"] if self.is_our_header(header) else [*self._own_ids, *_POINT]
        column = _first_named(header, names)
        return None if column is None else [column]

    def step_column(self, header: Sequence[str]) -> int | None:
        """Return the column that sets the order. The instance's own ids may have its name."""
        if self._own_ids.keys() & _STEP and not self.is_our_header(header):
            return None
        return _first_named(header, _STEP)


def _first_named(header: Sequence[str], names: Sequence[str]) -> int | None:
    folded = [name.casefold() for name in header]
    return next((folded.index(name) for name in names if name in folded), None)
