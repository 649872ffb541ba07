"""Refuse a table of too many rows by a sample of them, since reading all would take a minute."""

from solvers.basics import limits
from solvers.basics.errors import InputError
from solvers.formats.options import ReadOptions
from solvers.formats.tables.names import meaning, named_ends
from solvers.formats.tables.readings.edges import has_few_points
from solvers.formats.tables.table import Table


def require_few_rows(sample: Table, rows: int, options: ReadOptions) -> None:
    """Only a list of edges may have more rows than there can be points."""
    if rows <= limits.FILE_POINTS:
        return
    past_limit = f"the table is past the limit of {limits.FILE_POINTS:,} points"
    names_axes = meaning(sample.header, None) and not named_ends(sample.header)
    if sample.width < 3 or options.read == "points" or (names_axes and not options.read):
        raise InputError(past_limit)
    if not has_few_points(sample, options):
        raise InputError(f"{past_limit}, and as edges past that of {limits.MATRIX_POINTS:,} points")
