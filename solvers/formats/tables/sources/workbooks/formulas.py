"""What a sheet's formulas give away: totals, and values that were never worked out."""

import re
from collections import defaultdict
from collections.abc import Sequence

from openpyxl.utils import get_column_letter

from solvers.basics.errors import InputError
from solvers.formats.notices import Doubt, listed
from solvers.formats.tables.sources.workbooks.package import Cell

_RECALCULATE = "open the workbook in a spreadsheet program and save it"
_FUNCTIONS = "SUM|AVERAGE|MEDIAN|SUBTOTAL|AGGREGATE|STDEV|MIN|MAX"
# Of a range within one column, as in A2:A7, or of a table's column, as in Table1[x].
_STATISTIC = re.compile(rf"({_FUNCTIONS})[\w.]*\([\d,]*(\$?([A-Z]+)[$\d]*:\$?\3[$\d]*\)|\w*\[\w)")
_FEWEST_ZEROS = 3  # in a column, before they are no accident


def place(row: int, column: int) -> str:
    return f"{get_column_letter(column)}{row}"


def doubts_about_values(formulas: Sequence[Cell], *, awaits_calculation: bool) -> list[Doubt]:
    """A library that writes a formula does not work it out. It stores no value for it, or 0."""
    columns = defaultdict(list)
    for cell in formulas:
        if cell.lacks_value:
            cause = f"the formula in cell {place(cell.row, cell.column)} has no stored value"
            raise InputError(f"{cause}; {_RECALCULATE}")
        if type(cell.value) in (int, float):
            columns[cell.column].append(cell)
    zeros = [column for column in columns.values() if not any(cell.value for cell in column)]
    if len(zeros) < len(columns):  # something was worked out, if perhaps not by a spreadsheet
        zeros = [column for column in zeros if awaits_calculation and len(column) >= _FEWEST_ZEROS]
    where = listed(place(cell.row, cell.column) for column in zeros for cell in column)
    cause = f"the formulas in {where} have the stored value 0, as if they had never been worked out"
    return [Doubt(cause, _RECALCULATE)] if zeros else []


def summary_rows(formulas: Sequence[Cell]) -> set[int]:
    """Return the rows in which a formula gives a statistic of its own column."""
    rows, by_group = set(), {}
    for cell in formulas:
        assert cell.formula is not None
        group = cell.formula.get("si")  # of copies of a formula, only the first has a text
        if cell.formula.text:
            found = _STATISTIC.search(cell.formula.text)
            by_group[group] = found and found[3] in (None, get_column_letter(cell.column))
        if by_group.get(group):
            rows.add(cell.row)
    return rows
