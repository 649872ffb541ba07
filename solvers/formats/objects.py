"""Instances from Python's objects. Each is read as a table, by the same decision as a file."""

from collections.abc import Hashable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, TypeVar

from numpy.typing import ArrayLike

from solvers.basics import limits
from solvers.basics.errors import InputError, printable
from solvers.formats.contents import Coordinates, Lengths
from solvers.formats.notices import notice
from solvers.formats.options import ReadOptions, as_names
from solvers.formats.tables.sources.graphs import graph_lengths
from solvers.instances.euclidean import PointSet
from solvers.instances.matrix import LengthMatrix

_Numbers = TypeVar("_Numbers", Coordinates, Lengths)


class Points(PointSet):
    """Points on a line, in the plane or in space, with Euclidean distances.

    Numbers are taken exactly, and a float as the decimal that it prints as: 0.1 is one tenth.

    Parameters
    ----------
    coordinates : rows, array, data frame or mapping
        One point to a row. A mapping leads from names to points, or to columns.
    name : str
        What results and messages call the instance.
    columns : sequence of str or int, optional
        The axes, by name or by number from 1. By default they are x, y and z, and any other choice
        is logged.

    Raises
    ------
    InputError
        If a number is missing or not finite, or there are not 3 to 1,200,000 points.

    Examples
    --------
    >>> Points([(0, 0), (0.1, 0), (0, "0.25")]).size
    3
    """

    def __init__(
        self,
        coordinates: Iterable[Any] | Coordinates,
        *,
        name: str = "points",
        columns: Sequence[str | int] | None = None,
    ) -> None:
        with _taking(coordinates, "Points"):
            options = ReadOptions(read="points", columns=as_names(columns))
            super().__init__(_read(coordinates, Coordinates, name, options).axes, name)


class Matrix(LengthMatrix):
    """A square matrix of lengths, directed unless it is symmetric. The diagonal is ignored.

    Parameters
    ----------
    lengths : rows, array or data frame
        Row i holds the lengths from point i. Half a matrix is mirrored.
    name : str
        What results and messages call the instance.
    ids : sequence, optional
        The labels of the points, by default their numbers from 1.
    positions : array, optional
        Where figures draw the points.
    symmetric : bool, optional
        Whether a triangle of zeros stands for the mirror image of the other.

    Raises
    ------
    InputError
        If it is not square, a length is not finite, or there are not 3 to 3,000 points.

    Examples
    --------
    >>> Matrix([[0, 1, 2], [1, 0, 3], [2, 4, 0]]).directed
    True
    """

    def __init__(
        self,
        lengths: ArrayLike | Lengths,
        *,
        name: str = "matrix",
        ids: Sequence[Hashable] | None = None,
        positions: ArrayLike | None = None,
        symmetric: bool | None = None,
    ) -> None:
        with _taking(lengths, "Matrix"):
            options = ReadOptions(read="matrix", symmetric=symmetric)
            super().__init__(_read(lengths, Lengths, name, options).matrix, name, ids, positions)


def from_networkx(
    graph: Any, *, weight: str | None = None, symmetric: bool | None = None
) -> Matrix:
    """Return the instance of a complete networkx graph. Its nodes are the labels.

    Parameters
    ----------
    graph : networkx.Graph or networkx.DiGraph
        It needs an edge for each pair of nodes.
    weight : str, optional
        The attribute that holds the length, by default "weight". If this is not given, other
        numbers beside it are logged.
    symmetric : bool, optional
        Whether a triangle of zeros stands for the mirror image of the other.

    Returns
    -------
    Matrix
        The lengths, with the nodes as its ids.

    Raises
    ------
    InputError
        If an edge or its length is missing, or it is a multigraph.

    Examples
    --------
    >>> import networkx as nx
    >>> graph = nx.Graph()
    >>> graph.add_weighted_edges_from([("a", "b", 4), ("b", "c", 5), ("a", "c", 1)])
    >>> from_networkx(graph).ids
    ('a', 'b', 'c')
    """
    with _taking(graph, "from_networkx"):
        if graph.is_multigraph():
            raise InputError("a multigraph has no single weight for each pair of nodes")
        nodes, name = list(graph), str(graph.name or "graph")
        limits.require_size(len(nodes), limits.MATRIX_POINTS, "a graph")
        lengths, doubts = graph_lengths(graph, weight)
        for doubt in doubts:
            notice(name, doubt)
        return Matrix(lengths, name=name, ids=nodes, symmetric=symmetric)


def _read(container: Any, kind: type[_Numbers], name: str, options: ReadOptions) -> _Numbers:
    """Return the numbers in a container, unless a reader of files has found them already."""
    if isinstance(container, kind):
        return container
    # Loaded only here, so that reading a result runs none of this.
    from solvers.formats.tables.decision import decide
    from solvers.formats.tables.sources.containers import container_table

    decision = decide([container_table(container, options)], options)
    for text in decision.notices:
        notice(name, text)
    assert isinstance(decision.content.numbers, kind)
    return decision.content.numbers


@contextmanager
def _taking(container: object, taker: str) -> Iterator[None]:
    """A foreign container may fail in any way when it is asked for what it does not have."""
    try:
        yield
    except (InputError, MemoryError):
        raise
    except Exception as error:
        cause = printable(str(error))[:100]
        raise InputError(f"{taker} cannot take this {type(container).__name__}: {cause}") from error
