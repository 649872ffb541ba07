"""A complete list of edges: two points and a length in each row."""

import re
from array import array
from collections.abc import Iterable, Sequence
from itertools import chain, islice

import numpy as np

from solvers import limits
from solvers.errors import InputError, quote
from solvers.formats.csv_matrix import as_ids
from solvers.formats.lengths import table_array
from solvers.formats.numerals import is_number, whole
from solvers.formats.reading import Reading, listed, skipped
from solvers.formats.table import Row
from solvers.instances.matrix import NEED_FINITE, Matrix

_ROLES = (
    re.compile(r"(from|source|src|origin|tail)([ _]?(id|node|point))?|node[ _]?(1|a)"),
    re.compile(r"(to|target|dst|dest|destination|head)([ _]?(id|node|point))?|node[ _]?(2|b)"),
    re.compile(r"weight|length|dist|distance|cost|value"),
)
_TITLES = 100  # the most rows that may stand above the edges


def named_roles(header: Row) -> list[int] | None:
    """Return the columns of tail, head and length, if the header's names say which they are."""
    names = [header.cell(column).casefold() for column in range(header.width)]
    roles = [[c for c, name in enumerate(names) if role.fullmatch(name)] for role in _ROLES]
    roles[2] = roles[2] or [c for c in range(len(names)) if names[c] and [c] not in roles]
    if any(len(columns) != 1 for columns in roles):
        return None
    return [column for (column,) in roles]


def find_edges(rows: Sequence[Row], reading: Reading) -> tuple[Row | None, int, list[int]]:
    """Return the header, the place of the first edge, and the three columns."""
    wanted = reading.columns
    if wanted and len(wanted) != 3:
        raise InputError("--columns takes three columns of an edge list: from, to and length")
    for position, row in enumerate(rows[:_TITLES]):
        if not row.numbers and (columns := row.find(wanted) if wanted else named_roles(row)):
            return row, position + 1, columns
    numbers = [whole(str(column)) or 0 for column in wanted or (1, 2, 3)]
    if min(numbers) < 1:
        raise InputError(f"no header has the columns {quote(','.join(map(str, wanted or ())))}")
    for position, row in enumerate(rows[:_TITLES]):
        length = row.cell(numbers[2] - 1)
        if not row.is_comment and (is_number(length) or length.lower() in ("inf", "nan")):
            if row.width > 3 and not wanted:
                raise InputError(
                    f"line {row.line}: {row.width} cells; pass --columns FROM,TO,LENGTH"
                )
            above = rows[position - 1] if position else None
            header = above if above and above.width >= row.width and not above.is_comment else None
            if reading.header and not header:
                header, position = row, position + 1
            return header, position, [number - 1 for number in numbers]
    raise InputError(f"line {rows[0].line}: found no row with two points and a length")


def looks_like_edges(edges: Sequence[Row], columns: Sequence[int]) -> bool:
    """Whether the first two cells name nearly every pair of a few points, and none twice."""
    pairs = [(row.cell(columns[0]), row.cell(columns[1])) for row in edges if not row.is_comment]
    names = {name for pair in pairs for name in pair}
    if len(names) > limits.MATRIX_POINTS or any(is_number(n) and whole(n) is None for n in names):
        return False
    # A square raster also holds every pair. In an edge list, a point is 0 away from itself.
    loops = (row for row in edges if row.cell(columns[0]) == row.cell(columns[1]))
    is_flat = len({row.cell(columns[2]) for row in edges}) < 2
    if is_flat or any(whole(row.cell(columns[2])) != 0 for row in loops):
        return False
    distinct = {frozenset(pair) for pair in pairs if pair[0] != pair[1]}
    wanted = min(len(names) * (len(names) - 1) // 2, limits.FILE_POINTS // 2)
    return len(set(pairs)) == len(pairs) and len(names) >= 3 and 4 * len(distinct) >= 3 * wanted


def parse_edges(rows: Iterable[Row], delimiter: str, reading: Reading) -> Matrix:
    """A pair that is given in one direction has that length in both, unless some pair differs."""
    rest = iter(rows)
    top = list(islice(rest, _TITLES))
    header, start, columns = find_edges(top, reading)
    passed = [row.line for row in top[:start] if row is not header]
    points: dict[str, int] = {}
    ends, lines = array("l"), array("l")
    cells: list[str] = []
    for row in chain(top[start:], rest):
        if row.is_comment:
            passed.append(row.line)
            continue
        tail, head, length = map(row.cell, columns)
        if not (tail and head and (length or tail == head)):
            raise InputError(f"line {row.line}: a cell is missing")
        if row.width > (len(header.cells) if header else top[start].width):
            raise InputError(f"line {row.line}: {row.width} cells are more than expected")
        pair = [points.setdefault(name, len(points)) for name in (tail, head)]
        if len(points) > limits.MATRIX_POINTS or len(cells) > limits.MATRIX_POINTS**2:
            raise InputError(f"line {row.line}: past the limit of {limits.MATRIX_POINTS:,} points")
        if tail != head:
            ends.extend(pair)
            lines.append(row.line)
            cells.append(length)

    limits.require_size(len(points), limits.MATRIX_POINTS, "an edge list")
    values = table_array(cells, delimiter, reading.decimal, lines.__getitem__)
    ids = as_ids(list(points))
    order = sorted(range(len(ids)), key=lambda v: i if isinstance(i := ids[v], int) else 0)
    tails, heads = np.argsort(order)[np.array(ends, np.intp)].reshape(-1, 2).T
    ids = [ids[point] for point in order]

    lengths, given = np.zeros((len(ids),) * 2, values.dtype), np.eye(len(ids), dtype=bool)
    lengths[tails, heads], given[tails, heads] = values, True
    if (clash := lengths[tails, heads] != values).any():
        raise InputError(
            f"line {lines[int(clash.argmax())]}: this pair comes again with another length"
        )
    directed = bool((given & given.T & (lengths != lengths.T)).any())
    if not directed:
        lengths, given = np.where(given, lengths, lengths.T), given | given.T
    if not given.all():
        tail, head = (quote(ids[point]) for point in np.argwhere(~given)[0])
        raise InputError(f"the edge from {tail} to {head} is missing; {NEED_FINITE}")

    matrix = Matrix(lengths, name=reading.name, ids=ids)
    names = [(header and header.cell(c)) or str(c + 1) for c in range((header or top[start]).width)]
    left = [name for column, name in enumerate(names) if column not in columns]
    kind = "directed" if directed else "undirected"
    matrix.reading = (
        f"{kind} edges in columns {listed(names[column] for column in columns)}"
        + (f"; left out {listed(left)}" if left else "")
        + skipped(passed)
    )
    return matrix
