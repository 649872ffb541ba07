"""The one decision: which reading to take, and what to tell the user about it.

The reading with the most support is taken. It is silent only without doubts and alternatives.
A grave doubt refuses it, unless the user has said what the table holds.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from solvers.basics.errors import InputError
from solvers.formats.notices import Doubt
from solvers.formats.options import ReadOptions
from solvers.formats.tables.hints import hint_at_layout
from solvers.formats.tables.oversize import require_few_rows
from solvers.formats.tables.readings.base import Content, Reading, Support
from solvers.formats.tables.readings.edges import EdgesReading
from solvers.formats.tables.readings.matrix import MatrixReading
from solvers.formats.tables.readings.points import PointsReading
from solvers.formats.tables.table import Table

_KINDS = MatrixReading, PointsReading, EdgesReading  # among equals, the first is taken


@dataclass(frozen=True)
class Decision:
    reading: Reading
    content: Content
    notices: list[str]


def decide(framings: Sequence[Table], options: ReadOptions) -> Decision:
    """Read a table. It comes twice if its first row could be data or a header."""
    require_few_rows(framings[-1], min(table.height for table in framings), options)
    readings = _candidates(framings, options)
    best = max(readings, key=lambda reading: reading.support)
    alternatives = [
        other for other in readings if other is not best and _is_alternative(other, best)
    ]
    doubts = [*best.table.doubts, *best.doubts]
    try:
        grave = [doubt for doubt in doubts if doubt.grave]
        if grave and options.read is None:
            raise InputError(grave[0])
        content = best.content()
    except InputError as error:
        hints = dict.fromkeys(_hint(alternative, best) for alternative in alternatives)
        raise InputError("; ".join([str(error), *hints])) from None
    doubts += content.doubts
    doubts += [_doubt_about(alternative, best) for alternative in alternatives]
    notices = [
        f"it was read as {content.description}, but {doubt}" if doubt.grave else str(doubt)
        for doubt in dict.fromkeys(doubts)
    ]
    return Decision(best, content, notices)


def _candidates(framings: Sequence[Table], options: ReadOptions) -> list[Reading]:
    readings: list[Reading] = []
    objections: dict[str, InputError] = {}
    for table in framings:
        asked = options.read or table.holds
        for kind in _KINDS:
            if asked in (None, kind.kind):
                try:
                    readings.append(kind(table, options))
                except InputError as objection:
                    objections.setdefault(kind.kind, objection)
    if readings:
        return readings
    hint = hint_at_layout(table.height, table.width, asked)
    if hint and table.height < 3:  # no option could help
        raise InputError(f"the table has {table.height} row(s) of {table.width} cell(s){hint}")
    if asked:
        raise InputError(f"{objections[asked]}{hint}")
    as_points, as_matrix = objections[PointsReading.kind], objections[MatrixReading.kind]
    is_nearly_square = table.width > 3 and abs(table.width - table.height) <= 2
    if is_nearly_square and not hint:
        raise InputError(f"{as_points}; as a matrix, {as_matrix}")
    raise InputError(f"{as_points}{hint}")


def _is_alternative(other: Reading, best: Reading) -> bool:
    """Names account for a table, unless it also has other names or a pattern."""
    if best.support == Support.LABELLED:
        return False
    if best.support == Support.NAMED and other.support not in (Support.NAMED, Support.PATTERN):
        return False
    return other.is_plausible()


def _option(reading: Reading, other: Reading) -> str:
    """Return the option that chooses this reading over the other."""
    if reading.kind != other.kind:
        return f"--read {reading.kind}"
    return "--header yes" if reading.table.height < other.table.height else "--header no"


def _difference(alternative: Reading, best: Reading) -> tuple[str, str, str]:
    """Return what two readings differ in, and what the best and the alternative make of it."""
    if alternative.kind != best.kind:
        return "it", best.noun, alternative.noun
    if alternative.table.height < best.table.height:
        return best.table.at(0), "data", "a header or a count"
    return alternative.table.at(0), "a header", "data"


def _doubt_about(alternative: Reading, best: Reading) -> Doubt:
    subject, taken, other = _difference(alternative, best)
    return Doubt(
        f"{subject} was read as {taken}, but could be {other}",
        f"{_option(alternative, best)} takes it so, "
        f"and {_option(best, alternative)} confirms this reading",
    )


def _hint(alternative: Reading, best: Reading) -> str:
    subject, _, other = _difference(alternative, best)
    return f"if {subject} is {other}, pass {_option(alternative, best)}"
