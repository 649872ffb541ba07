"""Standard streams that are closed, or that lack a character, never stop a command."""

import codecs
import io
import os
import re
import sys
from contextlib import suppress

_ASCII = {"×": "x", "≤": "<=", "≥": ">=", "−": "-", "–": "-", "²": "^2", "±": "+-", "…": "..."}
_RADICAL = re.compile(r"√([0-9.]*)")


def prepare() -> None:
    """Point closed streams at the null device, before a file can take their place."""
    codecs.register_error("mstsp", _in_ascii)
    for name in "stdin", "stdout", "stderr":
        if (stream := getattr(sys, name)) is None:
            mode = "r" if name == "stdin" else "w"
            setattr(sys, name, open(os.devnull, mode, encoding="utf-8", errors="mstsp"))  # noqa: SIM115
        elif name != "stdin" and isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="mstsp")


def say(message: str) -> None:
    with suppress(OSError):
        print(message, file=sys.stderr)


def _in_ascii(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    if radical := _RADICAL.match(error.object, error.start):
        digits = radical[1].rstrip(".")
        return f"sqrt({digits})" if digits else "sqrt", error.start + 1 + len(digits)
    character = error.object[error.start]
    escaped = character.encode("ascii", "backslashreplace").decode()
    return _ASCII.get(character, escaped), error.start + 1
