"""A tour that is the points themselves in a new order, as most other tools write one."""

from functools import cached_property

import numpy as np

from solvers.basics.errors import CheckError, InputError
from solvers.formats.contents import Coordinates
from solvers.formats.options import ReadOptions
from solvers.formats.recognition import decide_on
from solvers.formats.tables.names import meaning
from solvers.formats.tables.table import Table
from solvers.formats.text import Content
from solvers.formats.tours.layouts import rows_by_step
from solvers.formats.tours.numbering import Numbered
from solvers.formats.tours.vocabulary import Vocabulary
from solvers.instances.base import Places
from solvers.instances.matching import NoMatchError, match_places, written_places


class ListedPlaces:
    """A tour file, read as the points of an instance are. That is put off until it is needed."""

    def __init__(self, content: Content, words: Vocabulary) -> None:
        self._content, self._words = content, words
        self.objection: InputError | None = None

    @cached_property
    def found(self) -> tuple[Table, Places] | None:
        if (places := written_places(self._words.instance)) is None:
            return None
        after_a_step = tuple("234"[: places.shape[1]])
        for columns in dict.fromkeys([self._words.axis_names, None, after_a_step]):
            try:
                read = decide_on(self._content, "", ReadOptions(read="points", columns=columns))
            except InputError as error:
                self.objection = self.objection or error
                continue
            assert isinstance(read.content.numbers, Coordinates)
            listed = np.column_stack(read.content.numbers.axes).astype(float)
            is_only_a_line = places[:, 1].any() and not listed[:, 1].any()
            has_other_axes = columns == after_a_step and meaning(read.reading.table.header, None)
            if listed.shape[1] == places.shape[1] and not (is_only_a_line or has_other_axes):
                return read.reading.table, listed
        return None

    def resolve(self) -> Numbered:
        assert self.found
        table, listed = self.found
        rows = list(rows_by_step(table, self._words.step_column(table.header)))
        try:
            tour, tolerance = match_places(listed[rows], self._words.instance)
        except NoMatchError as error:
            raise CheckError(f"{table.at(rows[error.row])}: {error}") from None
        return Numbered(tour, "by coordinates" + f", to within {tolerance:.1g}" * bool(tolerance))
