"""CSV and workbooks in which text stays text."""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from decimal import Decimal
from typing import Any

from numpy.typing import NDArray

from solvers.basics.errors import printable
from solvers.exact.numerals import is_number
from solvers.exact.single import DECIMAL

_PLAIN_NUMBER = re.compile(r"-?(0|[1-9][0-9]{0,14})(\.[0-9]+)?(e[-+][0-9]{1,2})?")  # not 007 or 1E5


def as_text(cell: str) -> str:
    """Put an apostrophe before text that a spreadsheet would run as a formula."""
    is_formula = cell.lstrip().startswith(("=", "+", "-", "@")) and not is_number(cell)
    return "'" + cell if is_formula else cell


def csv_text(rows: Iterable[Sequence[object]], delimiter: str = ",") -> str:
    return safe_csv_text(([as_text(str(cell)) for cell in row] for row in rows), delimiter)


def safe_csv_text(rows: Iterable[Sequence[object]], delimiter: str = ",") -> str:
    """Write rows whose cells are numbers, or have been through `as_text`."""
    output = io.StringIO()
    csv.writer(output, delimiter=delimiter, lineterminator="\n").writerows(rows)
    return output.getvalue()


def typed(cells: NDArray[Any]) -> list[object]:
    """A text file has no types. Its column counts as numbers only if all cells are plain ones."""
    is_from_text = cells.dtype.kind == "T"
    if is_from_text and all(_PLAIN_NUMBER.fullmatch(cell) for cell in cells if cell):
        return [cell and Decimal(cell) for cell in cells]
    return list(cells.tolist())


def workbook_bytes(rows: Iterable[Iterable[object]]) -> bytes:
    """Return a workbook of one sheet, with all digits of each number, and with no formula."""
    from openpyxl import Workbook  # slow to load, and seldom needed
    from openpyxl.cell import WriteOnlyCell

    def cell(value: object) -> Any:
        written = WriteOnlyCell(sheet, printable(str(value)))
        is_a_number = not isinstance(value, str) and DECIMAL.fullmatch(written.value)
        written.data_type = "n" if is_a_number else "s"  # openpyxl would guess, or round
        return written if written.value else None

    book = Workbook(write_only=True)
    sheet = book.create_sheet("tour")
    for row in rows:
        sheet.append(list(map(cell, row)))
    book.save(content := io.BytesIO())
    return content.getvalue()
