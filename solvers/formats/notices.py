"""What a reader has to say to the user."""

import logging
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import groupby

from solvers.basics.errors import printable

_MOST_LISTED = 6
_LONGEST_NAME = 30

BY_NUMBER = "--columns, by number, chooses the columns"
"""The remedy where names may have slipped. Any numbers that it gave could be the wrong ones."""


@dataclass(frozen=True)
class Doubt:
    """Something in the input that a reading does not account for."""

    cause: str
    remedy: str
    """What settles it, as a rule an option."""

    grave: bool = False
    """Whether the reading is a mere guess, which is refused unless the user asked for its kind."""

    def __str__(self) -> str:
        return f"{self.cause}; {self.remedy}"


def notice(source: object, text: object) -> None:
    logging.getLogger(__name__).warning("%s: %s", source, text)


def listed(names: Iterable[object]) -> str:
    """Return the first few names, and how many more there are."""
    shown = [printable(str(name))[:_LONGEST_NAME] for name in names]
    more = len(shown) - _MOST_LISTED
    return ", ".join(shown[:_MOST_LISTED]) + (f" and {more:,} more" if more > 0 else "")


def runs(numbers: Iterable[int]) -> list[list[int]]:
    """Sort numbers into runs of consecutive ones."""
    by_offset = groupby(enumerate(sorted(numbers)), key=lambda pair: pair[1] - pair[0])
    return [[number for _, number in run] for _, run in by_offset]


def listed_lines(lines: Sequence[int], word: str = "line") -> str:
    """Name lines in runs.

    >>> listed_lines([1, 2, 3, 7])
    'lines 1-3, 7'
    """
    spans = [f"{run[0]}-{run[-1]}" if len(run) > 1 else run[0] for run in runs(lines)]
    return f"{word}{'s' if len(lines) > 1 else ''} {listed(spans)}"


def doubts_about_length(name: str, others: Sequence[str]) -> list[Doubt]:
    cause = f"{name} was taken as the length, and {listed(others)} left out"
    remedy = f"--columns {name}, or for a graph weight={name!r}, confirms this reading"
    return [Doubt(cause, remedy)] if others else []
