"""Edge lists as networkx writes them: two nodes, then the attributes as Python prints a dict."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

from solvers.basics.errors import InputError
from solvers.formats.options import ReadOptions
from solvers.formats.tables.cells import TextRow, comment_marks, lines_of
from solvers.formats.tables.printed import unwrapped
from solvers.formats.tables.sources.delimited.text_table import table_of_rows
from solvers.formats.tables.table import Table

_NODE = r"\([^()]*\)|[^{}]+?"  # a tuple, as the nodes of a grid graph are, or any text
_ATTRIBUTES = r"""\{((?:['"].*)?)\}\s*"""
# A tab, a comma or the like separates the nodes even if their names have blanks.
_EDGES = [
    re.compile(rf"\s*({_NODE})({delimiter})({_NODE})\2 *{_ATTRIBUTES}")
    for delimiter in (r"[\t,;|]", " ")
]
_VALUE = r"""'(?:[^'\\]|\\.)*'|"[^"]*"|[\w.]*\([^()]*\)|\[[^\]]*\]|\{[^{}]*\}|[^,]+"""
_ATTRIBUTE = re.compile(rf"""['"]([^'"]*)['"]: *({_VALUE})(?:, *|$)""")
_LONGEST_EDGE = 2_000  # characters; the patterns would be slow on much longer lines


def is_networkx_edges(text: str, options: ReadOptions) -> bool:
    first = next((line for _, line in _lines(text, options, [])), "")
    return _edge(first) is not None


def networkx_table(text: str, options: ReadOptions) -> Table:
    columns = {"source": 0, "target": 1}
    comments: list[int] = []

    def rows() -> Iterator[TextRow]:
        for number, line in _lines(text, options, comments):
            edge = _edge(line)
            if edge is None:
                raise InputError(f"line {number}: expected two nodes and their attributes")
            tail, head, attributes = edge
            cells = {0: tail, 1: head}
            for name, value in attributes:
                column = columns.setdefault(f"attribute {name}", len(columns))
                cells[column] = unwrapped(value)
            yield TextRow(number, line, [cells.get(column, "") for column in range(len(columns))])

    table = table_of_rows(rows())
    header = [name.removeprefix("attribute ") for name in columns]
    whole_rows = Table.of(table.columns, "line", header)
    return replace(whole_rows, places=table.places, skipped=comments, holds="edges")


def _lines(text: str, options: ReadOptions, comments: list[int]) -> Iterator[tuple[int, str]]:
    """Yield the numbered lines, and note the comments. An edge that is left out is missed later."""
    marks = comment_marks(options)
    for number, line in islice(enumerate(lines_of(text), 1), options.skip, None):
        if (mark := marks.match(line)) and not line[mark.end() : mark.end() + 1].isalnum():
            comments.append(number)
        elif line.strip():
            yield number, line


def _edge(line: str) -> tuple[str, str, list[tuple[str, str]]] | None:
    if len(line) > _LONGEST_EDGE or not line.rstrip().endswith("}"):
        return None
    for pattern in _EDGES:
        if match := pattern.fullmatch(line):
            tail, _, head, attributes = match.groups()
            if not _ATTRIBUTE.sub("", attributes):
                return tail.strip(), head.strip(), _ATTRIBUTE.findall(attributes)
    return None
