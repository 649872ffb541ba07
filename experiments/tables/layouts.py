"""Arrange fields as a sheet: one row per problem, or a matrix with m down and n across."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from experiments.tables.columns import (
    QUESTION_COLUMNS,
    Fields,
    at_least,
    construction_names,
    of_files,
    ratio_columns,
)
from experiments.tables.markup import Marked
from experiments.tables.sheet import COLUMN_WIDTH, Sheet
from experiments.tables.wording import NOTHING, Wording

_PROBLEM = "layers", "pitch", *QUESTION_COLUMNS
_LEFT = {"instance", "case", "status", "proof", "solver", "objective", "path", "pitch"}
_NARROW_PAGE = 345  # points: a one-column article at 10 pt


def listing(table: Sequence[Fields], columns: Sequence[str] | None, *, long: bool = False) -> Sheet:
    """Without `columns`, take the fullest choice that fits a column, or if `long` a page."""
    for choice in [columns] if columns else _choices(table, long):
        wording = Wording(table, choice)
        heads = [line for line in zip(*map(wording.head, choice), strict=True) if any(line)]
        rows = [[wording.cell(fields, column) for column in choice] for fields in table]
        caption = wording.caption([text for row in rows for text in row], matrix=False)
        sheet = Sheet(["l" if c in _LEFT else "r" for c in choice], heads, rows, caption)
        if sheet.width <= (_NARROW_PAGE if long else COLUMN_WIDTH):
            break
    return sheet


def matrix(table: Sequence[Fields], column: str) -> Sheet:
    """Show one column. Each question that the table mixes gets a block of its own."""
    wording, keys = Wording(table, [column]), varying(table)
    across = sorted({fields["n"] for fields in table})
    blocks: dict[str, dict[int, dict[int, str]]] = defaultdict(lambda: defaultdict(dict))
    for fields in table:
        title = ", ".join(f"{name} {wording.cell(fields, name)}" for name in keys)
        text = wording.cell(fields, column)
        is_empty = fields.get(column) is None and text == NOTHING
        is_unknown = is_empty and fields["status"] != "optimal"
        blocks[title][fields["m"]][fields["n"]] = fields["status"] if is_unknown else text
    rows = []
    for title, block in blocks.items():
        rows += [[title]] if title else []
        rows += [[str(m), *(block[m].get(n, "") for n in across)] for m in sorted(block)]
    head = [Marked("$m$"), Marked(f"$n = {across[0]}$"), *map(str, across[1:])]
    caption = wording.caption([text for row in rows for text in row], matrix=True)
    return Sheet("r" * len(head), [head], rows, caption)


def headline(table: Sequence[Fields]) -> str:
    """Return the column that says most: a construction's ratio, Weave's, or else the optimum."""
    return _filled(table, ["optimum_sq", *ratio_columns(table)])[-1]


def _choices(table: Sequence[Fields], long: bool) -> Iterator[list[str]]:
    """Yield ever fewer columns."""
    if of_files(table):
        unproved = ["bound"] * any(fields["status"] == "feasible" for fields in table)
        yield ["instance", "points", *varying(table), "value", *unproved, "proof"]
        yield ["instance", *varying(table), "value", "proof"]
        return
    values = ["weave_sq", *(f"{name}_sq" for name in construction_names(table))]
    paper, ratios = ["closed_form_sq", "paper_bound_sq", "gap"], ratio_columns(table)
    optimum = ["optimum_sq"]
    if any(fields["window"] > 1 and fields["status"] == "feasible" for fields in table):
        optimum.append("upper_sq")
    choices = [
        ["case", *values, *optimum, *paper, *ratios, "paper_factor"] if long else [],
        [*values, *optimum, "paper_bound_sq", *ratios] if len(values) == 1 else [],
        [*values, *optimum, *ratios],
        [*values, *optimum] if "upper_sq" in optimum else [],
        [*optimum, *ratios],
    ]
    for choice in filter(None, choices):
        yield ["m", "n", *varying(table), *_filled(table, choice)]


def _filled(table: Sequence[Fields], columns: Sequence[str]) -> list[str]:
    """Leave out columns with nothing to show."""
    filled = {name for fields in table for name, value in fields.items() if value is not None}
    return [
        column
        for column in columns
        if column == "optimum_sq" or filled & {column, at_least(column)}
    ]


def varying(table: Sequence[Fields]) -> list[str]:
    """Return the columns, beside m and n, in which the problems of a table differ."""
    return [column for column in _PROBLEM if len({fields.get(column) for fields in table}) > 1]
