"""CSV in which text stays text."""

import csv
import io
from collections.abc import Iterable, Sequence

from solvers.formats.numerals import is_number


def as_text(cell: str) -> str:
    """Put an apostrophe before text that a spreadsheet would run as a formula."""
    is_formula = cell.lstrip().startswith(("=", "+", "-", "@")) and not is_number(cell)
    return "'" + cell if is_formula else cell


def csv_text(rows: Iterable[Sequence[object]], delimiter: str = ",") -> str:
    output = io.StringIO()
    writer = csv.writer(output, delimiter=delimiter, lineterminator="\n")
    writer.writerows([as_text(str(cell)) for cell in row] for row in rows)
    return output.getvalue()
