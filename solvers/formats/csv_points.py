"""Points from a table, which can be written back in another order with all their columns."""

import re
from collections.abc import Sequence

from solvers.errors import InputError, quote
from solvers.exact import fraction
from solvers.formats import numerals, table
from solvers.formats.csv_layout import Layout, find_layout
from solvers.formats.reading import Reading, listed, skipped
from solvers.formats.table import Row
from solvers.instances.euclidean import Points

_DEGREES = re.compile(r"(?<![a-z])(lat(itude)?|lon(g|gitude)?|lng)(?![a-z])", re.IGNORECASE)
_SAMPLE = 200


class CsvPoints(Points):
    """Points that remember the table they came from."""

    def __init__(self, rows: list[Row], delimiter: str, reading: Reading) -> None:
        self._layout, self._delimiter = _layout(rows, reading), delimiter
        header, data, axes = self._layout.header, self._layout.data, self._layout.axes
        cells, unit = _without_unit([(row.line, row.cell(axis)) for row in data for axis in axes])
        numbers = []
        for (line, _), text in zip(
            cells, numerals.read_all(cells, delimiter, reading.decimal), strict=True
        ):
            try:
                numbers.append(fraction(text))
            except InputError as error:
                raise InputError(f"line {line}: {error}") from None
        count = len(axes)
        super().__init__(
            [numbers[i : i + count] for i in range(0, len(numbers), count)], name=reading.name
        )

        width = max(row.width for row in ([header, *data] if header else data))
        self._names = [header.cell(column) if header else "" for column in range(width)]
        shown = [
            name if name and not name.isdigit() else str(i) for i, name in enumerate(self._names, 1)
        ]
        left = [name for column, name in enumerate(shown) if column not in axes]
        used = {row.line for row in data} | {header.line if header else 0}
        wordless = not any(map(str.isalpha, "".join(shown)))
        self.reading = (
            f"points in columns {listed(shown[axis] for axis in axes)}"
            + (f" ({unit})" if unit else "")
            + (f"; left out {listed(left)}" if left else "")
            + (f"; header in line {header.line}" if header and wordless else "")
            + skipped([row.line for row in rows if row.line not in used])
        )
        if unit == "°" or any(_DEGREES.search(self._names[axis]) for axis in axes):
            reading.notices.append(
                "degrees were taken as coordinates in a plane; for distances on the globe, "
                "write a TSPLIB file with EDGE_WEIGHT_TYPE GEO (or GEOM, for decimal degrees)"
            )

    def own_ids(self) -> dict[str, list[str]]:
        """Return each other column that tells all points apart, by its name in lower case."""
        others = [column for column in range(len(self._names)) if column not in self._layout.axes]
        columns = {c: [row.cell(c) for row in self._layout.data] for c in others}
        return {
            self._names[column].casefold() or f"column {column + 1}": cells
            for column, cells in columns.items()
            if len(set(cells) - {""}) == self.size
        }

    def reordered(self, tour: Sequence[int]) -> str:
        """Return the table in tour order, after two new columns: the step and the row's number."""
        header, data, width = self._layout.header, self._layout.data, len(self._names)
        names = self._names
        if not header or header.numbers > 1:
            axis_names = dict(zip(self._layout.axes, "xyz", strict=False))
            names = [axis_names.get(column, f"column {column + 1}") for column in range(width)]
        rows = (
            [step, point + 1, *(data[point].cells + [""] * width)[:width]]
            for step, point in enumerate(tour, 1)
        )
        return table.join([["step", "point", *names], *rows], self._delimiter.strip(" ") or ",")


def _layout(rows: list[Row], reading: Reading) -> Layout:
    """Where two columns have units, look for the layout as if they had none."""
    cells = (enumerate(row.cells) for row in rows[:_SAMPLE])
    if len({column for row in cells for column, cell in row if numerals.split_unit(cell)[1]}) < 2:
        return find_layout(rows, reading)
    bare = find_layout([row.without_units() for row in rows], reading)
    written = {row.line: row for row in rows}
    return Layout(bare.header, [written[row.line] for row in bare.data], bare.axes)


def _without_unit(cells: list[tuple[int, str]]) -> tuple[list[tuple[int, str]], str]:
    """Take off the unit that the first cell has, and that all must then have."""
    unit = numerals.split_unit(cells[0][1])[1] if cells else ""
    if not unit:
        return cells, ""
    for line, cell in cells:
        if numerals.split_unit(cell)[1] != unit:
            raise InputError(f"line {line}: {quote(cell)} is not in {unit}, as the first point is")
    return [(line, numerals.split_unit(cell)[0]) for line, cell in cells], unit
