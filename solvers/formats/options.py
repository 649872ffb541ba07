"""What a user can say about how to read a table."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, fields

from solvers.basics.arguments import one_of
from solvers.basics.errors import InputError, quote


@dataclass(frozen=True, kw_only=True)
class ReadOptions:
    """Each field is an option of the command line, and None where it was not given."""

    read: str | None = None
    columns: Sequence[str] | None = None
    header: bool | None = None
    skip: int | None = None
    comment: str | None = None
    decimal: str | None = None
    symmetric: bool | None = None
    sheet: str | None = None

    def __post_init__(self) -> None:
        if self.read is not None:
            one_of(self.read, ("points", "matrix", "edges"), "what a file is read as")
        if self.decimal is not None:
            one_of(self.decimal, ("point", "comma"), "the decimal mark")
        for option in "header", "symmetric":
            answer = getattr(self, option)
            if not isinstance(answer, Hashable) or answer not in (None, True, False):
                raise InputError(f"{option} is True, False or None, not {quote(answer)}")
        if self.skip is not None and not (isinstance(self.skip, int) and self.skip >= 0):
            raise InputError(f"--skip takes a number of lines, not {quote(self.skip)}")
        if self.comment is not None and not (
            isinstance(self.comment, str) and self.comment.strip()
        ):
            raise InputError(
                f"--comment takes a mark such as #, or none, not {quote(self.comment)}"
            )

    def refuse(self, what: str, names: Sequence[str] = ()) -> None:
        """Refuse these options, or by default all, since they would have no effect."""
        for name in names or [field.name for field in fields(self)]:
            if getattr(self, name) is not None:
                raise InputError(f"--{name} applies to CSV files and the like, not to {what}")


def as_names(columns: Iterable[object] | None) -> list[str] | None:
    """Return a caller's columns, which are names or numbers, as the command line gives them."""
    if isinstance(columns, str):
        columns = columns.split(",")
    if not isinstance(columns, Iterable | None):
        raise InputError(f"columns is a list of names or numbers, not {quote(columns)}")
    return None if columns is None else [str(column).strip() for column in columns] or None
