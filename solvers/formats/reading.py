"""What a user says about how to read a file, and what the reader has to say back."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import groupby

from solvers.errors import InputError, printable, quote

_MOST_LISTED = 6


@dataclass(frozen=True)
class Reading:
    name: str
    columns: Sequence[str] | None = None
    decimal: str | None = None
    header: bool | None = None
    read: str | None = None
    notices: list[str] = field(default_factory=list)
    """Each names a second reading of the file, and the flag that chooses it."""

    def __post_init__(self) -> None:
        if self.read not in (None, "points", "matrix", "edges"):
            raise InputError(f"a file is read as points, matrix or edges, not {quote(self.read)}")
        if self.decimal not in (None, "point", "comma"):
            raise InputError(f"the decimal mark is point or comma, not {quote(self.decimal)}")
        if self.header not in (None, True, False):
            raise InputError(f"header is True, False or None, not {quote(self.header)}")

    def refuse_options(self, what: str) -> None:
        for option in "columns", "decimal", "header", "read":
            if getattr(self, option) not in (None, [], ()):
                raise InputError(f"--{option} applies to CSV files and the like, not to {what}")


def listed(names: Iterable[object]) -> str:
    shown = [printable(str(name))[:30] for name in names]
    more = len(shown) - _MOST_LISTED
    return ", ".join(shown[:_MOST_LISTED]) + (f" and {more:,} more" if more > 0 else "")


def skipped(lines: Sequence[int]) -> str:
    """Return the end of a summary, which names the lines that were passed over."""
    runs = [[n for _, n in run] for _, run in groupby(enumerate(lines), lambda p: p[1] - p[0])]
    spans = [f"{run[0]}-{run[-1]}" if run[1:] else run[0] for run in runs]
    return f"; skipped line{'s' * (len(lines) > 1)} {listed(spans)}" if lines else ""
