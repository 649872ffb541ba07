"""What the name of a column says about it."""

import re
from collections.abc import Callable, Sequence

from solvers.basics.errors import InputError, quote
from solvers.exact.numerals import whole

Meaning = Callable[[Sequence[str]], list[int] | None]
"""Maps the names in a header to the columns that they single out, if any."""

_ID = re.compile(
    r"|#|unnamed: 0|fid|objectid"
    r"|(.*[ _])?(id|no|nr|number|index|idx|step|point|node|spot|name|label)\.?"
)
_ANONYMOUS = re.compile(r"|(V|X|Var|Column ?|f)?[0-9]+")  # as pandas, R, MATLAB and NumPy name them
_OF_A_POINT = r"([ _]?(id|node|point|name))?"
_TAIL = re.compile(rf"(from|source|src|origin|tail){_OF_A_POINT}|node[ _]?(1|a)")
_HEAD = re.compile(rf"(to|target|dst|dest|destination|head){_OF_A_POINT}|node[ _]?(2|b)")
_LENGTH = re.compile(r"(weight|length|dist|distance|cost|value)( ?[(\[].*[)\]])?")
_DEGREES = re.compile(r"(?<![a-z])(lat(itude)?|lon(g|gitude)?|lng)(?![a-z])", re.IGNORECASE)

_AXES = "x", "y", "z"
_AROUND_AN_AXIS = re.compile(r"(?<=[a-z])(?=[XYZ]\b)|(?<=\b[xyzXYZ])(?=[A-Z][a-z]|coord|pos)")
_MOST_QUALIFIERS = 3  # more words than these around an x make a sentence, not a name


def is_id(name: str) -> bool:
    words = re.sub(r"(?<=[a-z])(?=I[Dd]$)", " ", name.strip())  # InputID
    return _ID.fullmatch(words.casefold()) is not None


def is_anonymous(name: str) -> bool:
    """Whether a tool made this name up, so that it says nothing."""
    return _ANONYMOUS.fullmatch(name) is not None


def is_length(name: str) -> bool:
    return _LENGTH.fullmatch(name.casefold()) is not None


def is_in_degrees(name: str) -> bool:
    return _DEGREES.search(name) is not None


def is_counted(cells: Sequence[str], firsts: Sequence[int] = (0, 1)) -> bool:
    """Whether these are the whole numbers in order, from 0 or from 1."""
    if not cells or (first := whole(cells[0])) not in firsts:
        return False
    return all(whole(cell) == number for number, cell in enumerate(cells, first or 0))


def named_axes(names: Sequence[str]) -> list[int] | None:
    """Return the columns of x, y and perhaps z, if there are such."""
    columns: dict[str, list[int]] = {axis: [] for axis in _AXES}
    qualifier = {}
    for column, name in enumerate(names):
        if axis := axis_of(name):
            letter, qualifier[column] = axis
            columns[letter].append(column)
    if not (columns["x"] and columns["y"]):
        return None
    # Beside a plain x, something like x_err is no candidate.
    choices = [[c for c in found if not qualifier[c]] or found for found in columns.values()]
    chosen = [column for choice in choices for column in choice]
    is_unique = all(len(choice) <= 1 for choice in choices)
    if not is_unique or len({qualifier[column] for column in chosen}) > 1:
        shown = ", ".join(quote(names[column]) for choice in choices for column in choice[:2])
        raise InputError(f"unclear which of {shown} are coordinates in one unit; pass --columns")
    return chosen


def axis_of(name: str) -> tuple[str, tuple[str, ...]] | None:
    """Return the axis that a name mentions, and its other words: "X [mm]" gives x and ("mm",)."""
    words = re.findall(r"[^\W_]+", _AROUND_AN_AXIS.sub(" ", name).casefold())
    others = tuple(word for word in words if word not in _AXES)
    if len(words) != len(others) + 1 or len(others) > _MOST_QUALIFIERS:
        return None
    return next(word for word in words if word in _AXES), others


def named_ends(names: Sequence[str]) -> list[int] | None:
    """Return the columns of an edge's tail and head, if there is one of each."""
    ends = []
    for pattern in _TAIL, _HEAD:
        found = [column for column, name in enumerate(names) if pattern.fullmatch(name.casefold())]
        if len(found) != 1:
            return None
        ends += found
    return ends


def are_positions(wanted: Sequence[str]) -> bool:
    """Whether the user chose columns by their numbers."""
    return all(re.fullmatch(r"[1-9][0-9]{0,5}", column) for column in wanted)


def find(names: Sequence[str], wanted: Sequence[str]) -> list[int] | None:
    """Return the columns with these names, in any case, if there are all of them."""
    folded = [name.casefold() for name in names]
    sought = [name.casefold() for name in wanted]
    if not set(sought) <= set(folded):
        return None
    if any(folded.count(name) > 1 for name in sought):
        raise InputError("a chosen name stands twice; pass --columns as numbers")
    return [folded.index(name) for name in sought]


def meaning(names: Sequence[str], wanted: Sequence[str] | None) -> list[int] | None:
    """Return the columns that these names single out: those wanted, the axes, or an edge's ends."""
    try:
        if wanted and not are_positions(wanted):
            return find(names, wanted)
        return named_axes(names) or named_ends(names)
    except InputError:
        return None
