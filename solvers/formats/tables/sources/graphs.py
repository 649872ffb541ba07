"""The lengths of a complete networkx graph."""

from collections.abc import Hashable
from numbers import Number
from typing import Any

from solvers.basics.errors import InputError, quote
from solvers.formats.notices import Doubt, doubts_about_length
from solvers.formats.tables.names import is_id


def graph_lengths(graph: Any, weight: str | None) -> tuple[list[list[Any]], list[Doubt]]:
    """Return the matrix. Unless the attribute was chosen, other numbers beside it are doubts."""
    nodes = list(graph)
    key = "weight" if weight is None else weight
    lengths = [[_length(graph, tail, head, key) for head in nodes] for tail in nodes]
    if weight is not None:
        return lengths, []
    attributes = graph.adj[nodes[0]][nodes[1]]
    others = [str(name) for name, value in attributes.items() if _is_other_measure(name, value)]
    return lengths, doubts_about_length(key, others)


def _length(graph: Any, tail: Hashable, head: Hashable, weight: str) -> Any:
    try:
        return 0 if tail == head else graph.adj[tail][head][weight]
    except KeyError:
        raise InputError(
            f"the graph has no edge with a {weight!r} from {quote(tail)} to {quote(head)}"
        ) from None


def _is_other_measure(key: Hashable, value: object) -> bool:
    is_number = isinstance(value, Number) and not isinstance(value, bool)
    return is_number and key != "weight" and not is_id(str(key))
