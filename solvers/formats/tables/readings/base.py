"""What all readings have in common."""

from abc import ABC, abstractmethod
from dataclasses import dataclass, field
from enum import IntEnum
from typing import ClassVar

from solvers.basics.errors import InputError
from solvers.formats.contents import Coordinates, Lengths
from solvers.formats.notices import Doubt
from solvers.formats.options import ReadOptions
from solvers.formats.tables.table import Table


class Support(IntEnum):
    """How much speaks for a reading."""

    GUESS = 1  # it is not ruled out
    PART = 2  # some of the columns are numbers, and the others are left out
    PATTERN = 3  # the cells have a pattern that other data would hardly have by chance
    WHOLE = 4  # it takes all the columns of a table without names, or those the user chose
    NAMED = 5  # the table's own names say so
    LABELLED = 6  # the same words name its rows and its columns


@dataclass(frozen=True)
class Content:
    """What a reading finds in all the cells."""

    numbers: Coordinates | Lengths
    description: str
    doubts: list[Doubt] = field(default_factory=list)


class Reading(ABC):
    """One way to take a table. Making one looks at names and shapes; `content` at every cell.

    Both raise `InputError`: the first if the table is not of this kind, the second if it is faulty.
    """

    kind: ClassVar[str]
    noun: str

    def __init__(self, table: Table, options: ReadOptions) -> None:
        self.table = table
        self.options = options
        self.support = Support.GUESS
        self.doubts: list[Doubt] = []

    @property
    def is_asked_for(self) -> bool:
        return self.kind == (self.options.read or self.table.holds)

    @abstractmethod
    def content(self) -> Content: ...

    def is_plausible(self) -> bool:
        """Whether the user should hear of this reading when another is taken."""
        try:
            self.content()
        except InputError:
            return False
        return True
