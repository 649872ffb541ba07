"""What a caller passes to a public function, taken as its kind or refused by its name."""

import os
from collections.abc import Collection
from operator import index
from typing import Any, TypeVar

from solvers.basics.errors import InputError, quote

_Kind = TypeVar("_Kind")


def wrong(name: str, expected: str, given: object) -> InputError:
    return InputError(f"{name} is {expected}, not {quote(given)}")


def of_kind(given: object, kind: type[_Kind], name: str, expected: str) -> _Kind:
    if not isinstance(given, kind):
        raise wrong(name, expected, given)
    return given


def one_of(given: object, choices: Collection[str], name: str) -> str:
    if not isinstance(given, str) or given not in choices:
        *others, last = choices
        raise wrong(name, f"{', '.join(others)} or {last}", given)
    return given


def flag(given: object, name: str) -> bool:
    try:
        return bool(given)
    except (TypeError, ValueError):  # as from an array
        raise wrong(name, "True or False", given) from None


def whole_number(given: Any, name: str) -> int:
    try:
        return index(given)
    except TypeError:
        raise wrong(name, "a whole number", given) from None


def items(given: Any, name: str, example: str) -> list[Any]:
    """Take any collection but a text, whose letters are hardly what was meant."""
    try:
        iterator = None if isinstance(given, str | bytes) else iter(given)
    except TypeError:
        iterator = None
    if iterator is None:
        raise wrong(name, f"a list, such as {example}", given)
    return list(iterator)


def whole_numbers(given: object, name: str, example: str) -> list[int]:
    return [whole_number(item, f"each of {name}") for item in items(given, name, example)]


def file_name(given: Any, name: str = "a path") -> str:
    text = os.fspath(given) if isinstance(given, str | os.PathLike) else None
    if not isinstance(text, str) or "\0" in text:
        raise wrong(name, "the name of a file or folder", given)
    return text
