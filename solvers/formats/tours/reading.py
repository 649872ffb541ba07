"""The list of points in a tour file, whichever tool wrote it."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from solvers.errors import InputError, quote
from solvers.formats.files import FilePath
from solvers.formats.json_text import parse_json
from solvers.formats.notices import notice
from solvers.formats.npy import load_array
from solvers.formats.numerals import whole
from solvers.formats.options import ReadOptions
from solvers.formats.tables.cells import LONGEST_LINE, Row
from solvers.formats.tables.delimiters import split_text
from solvers.formats.tables.names import is_counted
from solvers.formats.text import opened
from solvers.formats.tours.numbering import id_columns, resolve
from solvers.formats.tsplib import syntax as tsplib_syntax
from solvers.instances.base import Instance
from solvers.instances.euclidean import Lattice

_PLACES = (("row", "i", "y"), ("col", "column", "j", "x"), ("layer", "z"))
_POINT = ("point", "id", "node")
_STEP = ("step", "order")
_CHARACTERS = 50  # allowed for each point of a tour that stands on one line


@dataclass(frozen=True)
class Listed:
    labels: list[Any]
    column: str | None = None
    """The name that a header gives them. It is "" where they are our own output's numbers."""

    result: dict[str, Any] | None = None
    """The JSON of the result that holds them, if one does."""


def load_tour(
    path: FilePath, instance: Instance, *, encoding: str | None = None, by: str | None = None
) -> tuple[list[int], str]:
    """Return a tour as indices, and how its points were numbered if that is worth saying.

    `by` is "id" or "position", for a tour whose numbers could be either.
    """
    return as_indices(read_listed(path, instance, encoding), path, instance, by)


def read_listed(path: FilePath, instance: Instance, encoding: str | None) -> Listed:
    with opened(path, encoding=encoding) as content:
        if content.is_array:
            return Listed(_from_json(load_array(content.data).tolist()))
        return _from_text(content.text(), instance)


def as_indices(
    listed: Listed, path: FilePath, instance: Instance, by: str | None
) -> tuple[list[int], str]:
    labels = listed.labels
    if len(labels) == instance.size + 1:
        count_or_header = instance.size, 0, (0, 1), (0, 1, 2)  # the latter as pandas writes it
        if labels[0] == labels[-1]:  # back to the start
            labels.pop()
        elif labels[0] in count_or_header and len(set(labels[1:])) == instance.size:
            labels.pop(0)
    tour, numbering, doubt = resolve(labels, instance, listed.column, by)
    if doubt:
        notice(path, doubt)
    return tour, numbering


def _from_text(text: str, instance: Instance) -> Listed:
    if tsplib_syntax.is_tsplib(text):
        return Listed(_from_tsplib(text, instance.size))
    if re.match(r"\s*\{", text):
        document = parse_json(text)
        labels = _from_json(document.get("tour"))
        return Listed(labels, "", document) if "format" in document else Listed(labels)
    longest = LONGEST_LINE + _CHARACTERS * instance.size
    if re.match(r"\s*(array\(|\[\s*[\[(\d\"'\]]|\[np\.|\(\s*[(\d])", text):
        if len(text) > longest:
            raise InputError(f"the list is too long for a tour of {instance.size:,} points")
        return Listed(_from_json(parse_json(_as_json(text))))
    return _from_table(list(_rows(text, longest, instance.size)), instance)


def _as_json(text: str) -> str:
    """Respell a list as Python, NumPy or R prints it."""
    if '"' in text:
        return text
    if "'" in text:
        return text.replace("'", '"')
    if "..." in text:
        raise InputError("the printed array is abridged with ...; save it with numpy.savetxt")
    if re.match(r"\s*\[1\] +\d", text):
        text = "[" + re.sub(r"\[\d+\]", "", text) + "]"
    text = re.sub(r"np\.\w+\(([^()]*)\)", r"\1", text)
    text = re.sub(r"^\s*array\((.*\])[^\]]*$", r"\1", text, flags=re.DOTALL)
    text = re.sub(r"\.(?!\d)", "", text).replace("(", "[").replace(")", "]")
    return re.sub(r"(?<=[\d\]])\s+(?=[\d\[])", ",", text)


def _from_json(tour: Any) -> list[Any]:
    def label(item: Any) -> Any:
        if isinstance(item, list):
            return tuple(map(label, item))
        if isinstance(item, dict | bool):
            raise InputError(f"{quote(item)} is no point; list numbers, ids or [row, col] pairs")
        is_whole = isinstance(item, float | Decimal) and whole(str(item)) is not None
        return int(item) if is_whole else item

    if not isinstance(tour, list):
        raise InputError('expected a list of points, or an object with one under "tour"')
    return list(map(label, tour))


def _from_tsplib(text: str, size: int) -> list[Any]:
    section = tsplib_syntax.parse(text).section("TOUR_SECTION")
    tour: list[int] = []
    ended = False
    for offset, cells in section.blocks():
        for place, cell in enumerate(cells):
            node = whole(cell)
            if node is None or (node != -1 and (ended or len(tour) > 2 * size)):
                fault = (
                    "a second tour begins; give one tour per file" if ended else "too many points"
                )
                fault = f"{quote(cell)} is not a node id" if node is None else fault
                raise InputError(f"line {section.line_of(offset, place)}: {fault}")
            ended = ended or node == -1
            tour += [node] * (not ended)
    return tour


def _rows(text: str, longest: int, size: int) -> Iterator[Row]:
    for count, row in enumerate(split_text(text, ReadOptions(), longest).rows):
        if count > 2 * size + 1_000:
            raise InputError(f"line {row.line}: too many rows for a tour of {size:,} points")
        if not (row.is_comment and row.numbers):
            yield row


def _from_table(rows: list[Row], instance: Instance) -> Listed:
    places = _PLACES[: len(instance.shape)] if isinstance(instance, Lattice) else ()
    own = id_columns(instance)
    for position, row in enumerate(rows[:100]):
        names = [cell.strip(f"{row.mark} \t").casefold() for cell in row.cells]
        ours = names[:2] == ["step", "point"] and (len(names) > 2 or "point" not in own)
        for wanted in places, (("point",) if ours else (*own, *_POINT),):
            columns = [c for aliases in wanted if (c := _find(names, aliases)) is not None]
            if not wanted or len(columns) < len(wanted):
                continue
            data = [row for row in rows[position + 1 :] if not row.is_comment]
            if all(row.width == len(names) + 1 and row.is_quoted for row in data):  # R's row names
                data = [row._replace(cells=row.cells[1:]) for row in data]
            step = _find(names, _STEP) if ours or not set(_STEP) & set(own) else None
            labels = _labels(data, columns, step, words=bool(own))
            return Listed(labels, "" if ours else names[columns[0]])
    data = [row for row in rows if not row.is_comment]
    return Listed(_without_names(data, instance, places, own))


def _without_names(
    rows: list[Row], instance: Instance, places: Sequence[tuple[str, ...]], own: dict[str, Any]
) -> list[Any]:
    words = {name for names in own.values() for name in names if isinstance(name, str)}
    first = next(
        (i for i, row in enumerate(rows) if row.numbers or row.cell(0) in words), len(rows)
    )
    if first < len(rows) and not rows[first].cell(0) and is_counted(rows[first].cells[1:], [0]):
        first += 1
    above, data = rows[first - 1] if first else None, rows[first:]
    if above and data and (width := max(above.width, data[-1].width)) > 1:
        has_index = not above.cell(0) or (above.width == width - 1 and data[0].is_quoted)
        if has_index:  # as pandas and R write
            return _labels(data, range(1, width), None, words=bool(words))

    size, cells = instance.size, sum(row.width for row in data)
    if edges := _chain(data, size):
        return edges
    if len(data) == 1 or len(data) < size <= cells <= size + 2:  # several points to a line
        counted = len(data) > 1 and data[0].width == 1 and whole(data[0].cell(0)) == size < cells
        return [_label(row, c, bool(words)) for row in data[counted:] for c in range(row.width)]

    width = data[0].width if data else 0
    named = above and above.width == width > 1
    if not width or named or width not in ((1, len(places), len(places) + 1) if places else (1,)):
        expected = ",".join(aliases[0] for aliases in places) or _POINT[0]
        line = rows[max(0, first - 1)].line if rows else 1
        raise InputError(f"line {line}: expected a tour with the columns {expected}")
    for row in data:
        if row.width > width:
            raise InputError(f"line {row.line}: {row.width} cells, where {width} are expected")
    stepped = width > max(1, len(places))
    return _labels(data, range(stepped, width), 0 if stepped else None, words=bool(words))


def _chain(data: list[Row], size: int) -> list[Any] | None:
    """Read a tour given as its edges in order, after their count, as Concorde's linkern writes."""
    edges = data[-size:]
    if len(data) not in (size, size + 1) or len({row.cell(0) for row in edges}) < size:
        return None
    following = edges[1:] + edges[:1]
    if any(row.cell(1) != after.cell(0) for row, after in zip(edges, following, strict=True)):
        return None
    return _labels(edges, [0], None, words=True)


def _find(names: list[str], aliases: tuple[str, ...]) -> int | None:
    return next((names.index(alias) for alias in aliases if alias in names), None)


def _labels(data: list[Row], columns: Sequence[int], step: int | None, *, words: bool) -> list[Any]:
    if step is not None:
        data = sorted(data, key=lambda row: _label(row, step, False))
    labels = [tuple(_label(row, column, words) for column in columns) for row in data]
    return labels if len(columns) > 1 else [label for (label,) in labels]


def _label(row: Row, column: int, words: bool) -> Any:
    cell = row.cell(column)
    if (number := whole(cell)) is not None:
        return number
    if cell and words:
        return cell
    fault = f"{quote(cell)} is not a whole number" if cell else "a cell is missing"
    raise InputError(f"line {row.line}: {fault}")
