"""Tours that are one list: in JSON, as a program prints it, or in a TSPLIB tour file."""

import re
from decimal import Decimal
from typing import Any

from solvers.basics.errors import InputError, quote
from solvers.exact.numerals import whole
from solvers.formats.json_text import parse_json
from solvers.formats.tables.printed import unwrapped
from solvers.formats.tours.numbering import Listed
from solvers.formats.tsplib import syntax as tsplib_syntax

_PRINTED = re.compile(r"""\s*(array\(|\[\s*[\[(\d"'\]]|\[np\.|\(\s*[(\d])""")
_END_OF_TOUR = -1  # in TSPLIB


def from_json_object(text: str) -> Listed:
    """A result, or any other object with a member "tour"."""
    document = parse_json(text)
    labels = as_labels(document.get("tour"))
    if "format" in document:
        return Listed(labels, is_our_own=True, result=document)
    return Listed(labels)


def is_printed_list(text: str) -> bool:
    return _PRINTED.match(text) is not None


def from_printed_list(text: str) -> Listed:
    """A list in JSON, or as Python, NumPy or R prints it."""
    return Listed(as_labels(parse_json(_as_json(text))))


def _as_json(text: str) -> str:
    if '"' in text:
        return text
    if "'" in text:  # words, as Python quotes them
        return text.replace("'", '"')
    if "..." in text:
        raise InputError("the printed array is abridged with ...; save it with numpy.savetxt")
    if re.match(r"\s*\[1\] +\d", text):  # R starts each line with the place of its first item
        text = "[" + re.sub(r"\[\d+\]", "", text) + "]"
    text = re.sub(r"^\s*array\((.*\])[^\]]*$", r"\1", unwrapped(text), flags=re.DOTALL)
    text = re.sub(r"\.(?!\d)", "", text)  # NumPy prints the float 3 as "3."
    text = text.replace("(", "[").replace(")", "]")
    return re.sub(r"(?<=[\d\]])\s+(?=[\d\[])", ",", text)  # NumPy and R print no commas


def as_labels(tour: Any) -> list[Any]:
    if not isinstance(tour, list):
        raise InputError('expected a list of points, or an object with one under "tour"')
    return list(map(_as_label, tour))


def _as_label(item: Any) -> Any:
    if isinstance(item, list):
        return tuple(map(_as_label, item))
    if isinstance(item, dict | bool):
        raise InputError(f"{quote(item)} is no point; list numbers, ids or [row, col] pairs")
    is_whole = isinstance(item, float | Decimal) and whole(str(item)) is not None
    return int(item) if is_whole else item


def from_tsplib(text: str, size: int) -> Listed:
    section = tsplib_syntax.parse(text).section("TOUR_SECTION")
    tour: list[int] = []
    has_ended = False
    for offset, cells in section.blocks():
        for place, cell in enumerate(cells):
            node = whole(cell)
            if node == _END_OF_TOUR:
                has_ended = True
                continue
            if node is None:
                fault = f"{quote(cell)} is not a node id"
            elif has_ended:
                fault = "a second tour begins; give one tour per file"
            elif len(tour) > 2 * size:
                fault = "too many points"
            else:
                tour.append(node)
                continue
            raise InputError(f"line {section.line_of(offset, place)}: {fault}")
    return Listed(tour)
