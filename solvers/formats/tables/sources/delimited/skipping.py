"""A line may be skipped in silence unless it looks like data or like the banner of a format."""

import re
from collections.abc import Sequence

from solvers.basics.errors import InputError, quote
from solvers.exact.numerals import whole
from solvers.formats.notices import Doubt, listed_lines
from solvers.formats.options import ReadOptions
from solvers.formats.tables.cells import TextRow
from solvers.formats.tables.sources.delimited.shape import Shape, is_count

# Formats with lines of numbers that are not all points: meshes, graphs, rasters and so on.
_BANNER = re.compile(
    r".*?%%\w|ply$|[CN]?OFF$|# vtk|# \.PCD|\$MeshFormat|\*(?i:vertices|edges|arcs|node)\b"
    r"|p (edge|sp|col)\b|(?i:ncols)\s|(?i:@relation)\s|<\?xml|DIMENSION\s*:"
)


def doubts_about_skipped(
    skipped: Sequence[TextRow], shape: Shape, delimiter: str, options: ReadOptions
) -> list[Doubt]:
    if options.comment:
        skipped = [row for row in skipped if not row.mark]
    doubts = []
    if banner := next((row for row in skipped if _BANNER.match(row.text.strip())), None):
        cause = f"line {banner.line} was skipped, but {quote(banner.text)} belongs to a format"
        doubts.append(Doubt(f"{cause} that is not read as such", _confirmation(banner)))
    comments = [row for row in skipped if row.mark and _hides_data(row, shape, delimiter)]
    titles = [row for row in skipped if not row.mark and shape.resembles(row)]
    for rows in comments, titles:
        if rows:
            cause = f"what looks like data was skipped in {listed_lines([r.line for r in rows])}"
            # Rows of nothing but numbers above a header are most likely data that belongs to it.
            is_data = any(shape.fits(row) and row.numbers == row.width for row in rows)
            doubts.append(Doubt(cause, _confirmation(rows[-1]), grave=is_data and rows is titles))
    return doubts


def _hides_data(row: TextRow, shape: Shape, delimiter: str) -> bool:
    return shape.resembles(row.uncommented(delimiter)) or (not row.is_comment and row.has_number)


def _confirmation(row: TextRow) -> str:
    option = f"--comment {quote(row.mark)}" if row.mark else f"--skip {row.line}"
    return f"{option} confirms that it is no part of the table"


def without_count(above: Sequence[TextRow], height: int) -> list[TextRow]:
    """Drop a line that counts the rows: it is accounted for. Refuse one that counts wrongly."""
    if above and is_count(last := above[-1]) and whole(last.cells[0]) != height:
        raise InputError(
            f"line {last.line}: the count is {last.cells[0]}, but {height} rows follow; "
            f"if it is no count, pass --skip {last.line}"
        )
    return [row for row in above if not (is_count(row) and whole(row.cells[0]) == height)]


def doubts_about_kept(marked: dict[int, str], height: int) -> list[Doubt]:
    """Where only some rows start like a comment, they may have been commented out."""
    if len(marked) in (0, height):
        return []
    mark = quote(next(iter(marked.values())))
    cause = f"what starts with {mark} was read as data in {listed_lines(list(marked))}"
    return [Doubt(cause, f"--comment {mark} skips it, and --comment none confirms this reading")]
