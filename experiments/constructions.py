"""Where theory meets the checker: constructed tours as results, and as checked streams."""

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction

import numpy as np
from numpy.typing import NDArray

import weave
from solvers import CheckError, InputError, Lattice, Result, check, score
from solvers.basics import VERSION, quote
from solvers.model import Indices, Problem, Separator, value_of
from solvers.storage import result_text
from weave.generator import weave_blocks
from weave.grid import Tour, tour_size
from weave.rings import optimal_blocks


def scored_result(
    problem: Problem, tour: Sequence[int] | Indices, author: str, version: str = ""
) -> Result:
    """Return someone's tour as a result, with no proof and only the trivial bound."""
    instance, value = problem.instance, value_of(problem, tour)
    return Result(
        instance=instance,
        objective=problem.objective,
        path=problem.path,
        tour=tuple(map(int, tour)),
        exact_value=value,
        exact_bound=instance.measure(instance.ceiling if problem.sign > 0 else 0),
        proof=None,
        solver=author,
        solver_version=version,
    )


def constructed_result(m: int, n: int, *, method: str = "optimal") -> Result:
    """Return the "optimal" or the "weave" tour of a grid as a result that has passed `check`.

    >>> print(constructed_result(9, 26).status, constructed_result(9, 26, method="weave").status)
    optimal feasible
    """
    lattice = Lattice((m, n))
    tour = tuple(_indices(m, n, _build(m, n, method)).tolist())
    result = _result(lattice, method, tour, _stated_value(m, n, method))
    check(result)
    return result


def measure(m: int, n: int, method: str) -> int:
    """Return the squared shortest edge that the checker finds in a constructed tour."""
    return int(score(Lattice((m, n)), _indices(m, n, _build(m, n, method))))


def checked_blocks(m: int, n: int, method: str) -> Iterator[Tour]:
    """Generate a tour once to check it, then return it afresh, with one byte per point held."""
    try:
        tour_size(m, n)
    except ValueError as error:
        raise InputError(str(error)) from None
    blocks = weave_blocks if method == "weave" else optimal_blocks
    if _measure_stream(m, n, blocks(m, n)) != _stated_value(m, n, method):
        raise CheckError(f"the {method} tour of {m}x{n} does not have its stated value")
    return blocks(m, n)


def streamed_result(m: int, n: int, method: str) -> Iterator[str]:
    """Yield the JSON of `constructed_result` without holding the tour."""
    head = _result(Lattice((m, n)), method, (), _stated_value(m, n, method))
    return result_text(head, (block.tolist() for block in checked_blocks(m, n, method)))


def _build(m: int, n: int, method: str) -> Tour:
    if method not in ("weave", "optimal"):
        raise InputError(f"the method is weave or optimal, not {quote(method)}")
    return weave.weave_tour(m, n) if method == "weave" else weave.optimal_tour(m, n)


def _stated_value(m: int, n: int, method: str) -> int:
    return weave.weave_squared(m, n) if method == "weave" else weave.optimum_squared(m, n)


def _result(lattice: Lattice, method: str, tour: tuple[int, ...], value: int) -> Result:
    optimum = weave.optimum_squared(*lattice.shape)
    separator = Separator(tuple(lattice.indices(weave.separator(*lattice.shape))))
    return Result(
        instance=lattice,
        tour=tour,
        exact_value=Fraction(value),
        exact_bound=Fraction(optimum),
        proof=separator if value == optimum else None,
        solver=f"{method} construction",
        solver_version=VERSION,
    )


def _indices(m: int, n: int, points: Tour) -> Indices:
    try:
        return np.asarray(np.ravel_multi_index(tuple(points.T - 1), (m, n)))
    except ValueError:
        raise CheckError(f"the tour leaves the {m}x{n} grid") from None


def _measure_stream(m: int, n: int, blocks: Iterable[Tour]) -> int:
    visited, steps = np.zeros(m * n, np.bool_), 0
    shortest, ends = [], []
    for block in blocks:
        visited[_indices(m, n, block)] = True
        steps += len(block)
        ends += [block[0].tolist(), block[-1].tolist()]
        if len(block) > 1:
            shortest.append(_squares(np.diff(block, axis=0)).min())
    if steps != m * n or not visited.all():
        raise CheckError(f"the tour does not visit each point of {m}x{n} once")
    joints = np.array(ends[1::2]) - np.roll(ends[::2], -1, axis=0)
    return int(min([*shortest, _squares(joints).min()]))


def _squares(steps: Tour) -> NDArray[np.int64]:
    rows, columns = steps.astype(np.int64).T
    return np.asarray(rows**2 + columns**2)
