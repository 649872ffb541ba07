"""TSP and ATSP instances in the format of TSPLIB 95."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from solvers.basics import limits
from solvers.basics.errors import InputError, quote
from solvers.exact.arrays import BadNumberError, concatenate, parse_decimals
from solvers.formats.contents import Lengths
from solvers.formats.objects import Matrix
from solvers.formats.tables.readings.lengths import with_advice
from solvers.formats.tsplib.syntax import Document, Section, parse, whole_number
from solvers.instances.base import Instance
from solvers.instances.tsplib_metrics import TsplibPoints, count_coordinates

# A triangle read by columns is the opposite triangle read by rows: (is upper, has diagonal).
_TRIANGLES = {
    "UPPER_ROW": (True, False),
    "LOWER_COL": (True, False),
    "LOWER_ROW": (False, False),
    "UPPER_COL": (False, False),
    "UPPER_DIAG_ROW": (True, True),
    "LOWER_DIAG_COL": (True, True),
    "LOWER_DIAG_ROW": (False, True),
    "UPPER_DIAG_COL": (False, True),
}
_SECTIONS = {"NODE_COORD_SECTION", "EDGE_WEIGHT_SECTION", "DISPLAY_DATA_SECTION", "TOUR_SECTION"}


def parse_instance(text: str, file_name: str) -> tuple[Instance, list[str]]:
    """Return the instance, and any notices about it."""
    document = parse(text)
    kind = document.word("TYPE", "TOUR" if "TOUR_SECTION" in document.sections else "TSP")
    if kind not in ("TSP", "ATSP"):
        raise InputError(f"TYPE {quote(kind)} is not supported: an instance is TSP or ATSP")
    for section in document.sections:
        if section not in _SECTIONS:
            raise InputError(
                f"{section} is not supported, and ignoring it would change the problem"
            )
    name = document.keywords.get("NAME") or file_name
    size = document.dimension()
    metric = document.word("EDGE_WEIGHT_TYPE")
    notices = []
    if document.goes_on_after_end:
        notices.append("the numbers after EOF were skipped; remove them, or move EOF to the end")
    if metric == "EXPLICIT":
        return _explicit(document, name, size, symmetric=kind == "TSP"), notices

    dimensions = count_coordinates(metric)
    limits.require_size(size, limits.FILE_POINTS, "a DIMENSION")
    nodes = _nodes(document.section("NODE_COORD_SECTION"), size, (dimensions,))
    points = TsplibPoints(metric, list(nodes.values()), name=name, ids=list(nodes))
    if "EDGE_WEIGHT_SECTION" in document.sections:
        notices.append(
            f"EDGE_WEIGHT_SECTION was skipped, since the lengths are {metric}; "
            "EDGE_WEIGHT_TYPE EXPLICIT takes them from it"
        )
    if _is_coarse(points):
        notices.append(
            f"{metric} rounds every distance to an integer, which is coarse for these points; "
            "scale them up, or give them as CSV for exact distances"
        )
    return points, notices


def _is_coarse(points: TsplibPoints) -> bool:
    """Whether there are decimals, and less than two units from a point to the next."""
    has_decimals = (points.coordinates % 1).any()
    extent = np.ptp(points.coordinates, axis=0).max()
    return bool(points.metric.endswith("D") and has_decimals and extent**2 < 4 * points.size)


def _nodes(section: Section, size: int, dimensions: tuple[int, ...]) -> dict[int, list[float]]:
    nodes: dict[int, list[float]] = {}
    for line, (first, *cells) in section.rows():
        node = whole_number(first, line)
        if len(cells) not in dimensions:
            raise InputError(f"line {line}: expected an id and {dimensions[0]} coordinates")
        if node in nodes:
            raise InputError(f"line {line}: node {node} is given twice")
        if len(nodes) == size:
            raise InputError(f"line {line}: more nodes than the DIMENSION of {size}")
        nodes[node], dimensions = [float(cell) for cell in cells], (len(cells),)
    if len(nodes) < size:
        raise InputError(f"DIMENSION is {size}, but there are only {len(nodes)} nodes")
    return nodes


def _explicit(document: Document, name: str, size: int, *, symmetric: bool) -> Matrix:
    limits.require_size(size, limits.MATRIX_POINTS, "a matrix DIMENSION")
    layout, section = document.word("EDGE_WEIGHT_FORMAT"), document.section("EDGE_WEIGHT_SECTION")
    if layout == "FULL_MATRIX":
        lengths = _numbers(section, np.ones((size, size), bool)).reshape(size, size)
    elif layout in _TRIANGLES and symmetric:
        upper, diagonal = _TRIANGLES[layout]
        triangle = np.tri(size, k=diagonal - 1, dtype=bool)
        given = triangle.T if upper else triangle
        numbers = _numbers(section, given)
        lengths = np.zeros((size, size), numbers.dtype)
        lengths[given] = lengths.T[given] = numbers
    else:
        kind = "TSP" if symmetric else "ATSP"
        raise InputError(f"EDGE_WEIGHT_FORMAT {quote(layout)} is no matrix format of {kind}")
    drawn = document.sections.get(
        "DISPLAY_DATA_SECTION", document.sections.get("NODE_COORD_SECTION")
    )
    positions = [xy for _, xy in sorted(_nodes(drawn, size, (2, 3)).items())] if drawn else None
    matrix = Matrix(Lengths(lengths), name=name, positions=positions)
    if symmetric and matrix.directed:
        raise InputError("TYPE is TSP, but the matrix is not symmetric; write TYPE: ATSP")
    return matrix


def _numbers(section: Section, given: NDArray[np.bool_]) -> NDArray[Any]:
    """Read the weights of the given cells of a matrix, row by row, with 0 on the diagonal."""
    size, count = len(given), int(given.sum())
    diagonal = np.flatnonzero(np.eye(size, dtype=bool)[given])
    blocks, found = [], 0
    for offset, cells in section.blocks():
        if found + len(cells) > count:
            line = section.line_of(offset, count - found)
            raise InputError(f"line {line}: more than the {count} weights of DIMENSION {size}")
        for place in diagonal[(found <= diagonal) & (diagonal < found + len(cells))]:
            cells[place - found] = "0"
        try:
            blocks.append(parse_decimals(cells))
        except BadNumberError as error:
            line = section.line_of(offset, error.place)
            raise InputError(f"line {line}: {with_advice(error)}") from None
        found += len(cells)
    if found < count:
        raise InputError(f"DIMENSION {size} needs {count} weights, but there are only {found}")
    return concatenate(blocks)
