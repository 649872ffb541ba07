"""Points from a CSV file, which can be written back in another order with all their columns."""

from collections.abc import Sequence
from itertools import islice

from solvers import limits
from solvers.errors import InputError
from solvers.exact import fraction
from solvers.formats import numerals, table
from solvers.formats.csv_layout import Layout, find_layout
from solvers.instances.euclidean import Points

_OTHER_ROWS = 1_000  # titles and comments that a file of the largest size may have


class CsvPoints(Points):
    """Points that remember the table they came from."""

    def __init__(self, layout: Layout, delimiter: str, decimal: str | None, name: str) -> None:
        cells = [(row.line, row.cell(axis)) for row in layout.data for axis in layout.axes]
        numbers = []
        for (line, _), text in zip(
            cells, numerals.read_all(cells, delimiter, decimal), strict=True
        ):
            try:
                numbers.append(fraction(text))
            except InputError as error:
                raise InputError(f"line {line}: {error}") from None
        count = len(layout.axes)
        super().__init__([numbers[i : i + count] for i in range(0, len(numbers), count)], name=name)
        self._layout, self._delimiter = layout, delimiter

    def reordered(self, tour: Sequence[int]) -> str:
        """Return the table in tour order, after two new columns: the step and the row's number."""
        header, data, axes = self._layout.header, self._layout.data, self._layout.axes
        width = max(row.width for row in ([header, *data] if header else data))
        axis_names = dict(zip(axes, "xyz", strict=False))
        names = [
            header.cell(column) if header else axis_names.get(column, f"column {column + 1}")
            for column in range(width)
        ]
        rows = (
            [step, point + 1, *(data[point].cells + [""] * width)[:width]]
            for step, point in enumerate(tour, 1)
        )
        return table.join([["step", "point", *names], *rows], self._delimiter.strip(" ") or ",")


def parse_points(
    text: str, name: str, columns: Sequence[str] | None, decimal: str | None
) -> CsvPoints:
    delimiter, reader = table.split(text)
    rows = list(islice(reader, limits.FILE_POINTS + _OTHER_ROWS))
    if next(reader, None):
        raise InputError(f"the file is past the limit of {limits.FILE_POINTS:,} points")
    if not rows:
        raise InputError("the file has only empty cells")
    return CsvPoints(find_layout(rows, columns), delimiter, decimal, name)
