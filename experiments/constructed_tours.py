"""Where theory meets the checker: constructed tours as results, and as checked streams."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Self

import numpy as np

import weave
from solvers import CheckError, InputError, Lattice, Result, check
from solvers.basics.arguments import flag, one_of
from solvers.basics.package import VERSION
from solvers.checker.tours import value_of
from solvers.formats.results.result import result_text
from solvers.instances.base import Indices
from solvers.instances.euclidean import as_pitch
from solvers.questions.problem import Problem
from solvers.questions.proofs import Certificate, Counting, Leaf, Separator, Subtour
from weave.box import Box
from weave.grid import Tour
from weave.paper.generator import weave_blocks
from weave.theorems.tours import optimal_blocks


def scored_result(
    problem: Problem, tour: Sequence[int] | Indices, author: str, version: str = ""
) -> Result:
    """Return someone's tour as a result, with no proof and only the trivial bound."""
    instance, value = problem.instance, value_of(problem, tour)
    return Result.of(
        problem,
        list(map(int, tour)),
        exact_value=value,
        exact_bound=instance.measure(instance.ceiling if problem.sign > 0 else 0),
        proof=None,
        solver=author,
        solver_version=version,
    )


def constructed_result(
    m: int,
    n: int,
    layers: int | None = None,
    *,
    method: str = "optimal",
    pitch: Sequence[Any] | None = None,
    path: bool = False,
) -> Result:
    """Return a constructed tour of a grid or box as a result, without any search.

    Parameters
    ----------
    m : int
        The number of rows.
    n : int
        The number of columns. It may be below `m`.
    layers : int, optional
        The third side, for a box.
    method : {"optimal", "weave"}
        The construction. As an open path, Weave goes without its closing edge.
    pitch : sequence of numbers, optional
        The spacing along each axis, 1 by default. A float means the decimal that it prints as.
    path : bool
        Whether it is an open path, which does not return to its first point.

    Returns
    -------
    Result
        It has passed `check`, and has a certificate if the tour is optimal.

    Raises
    ------
    InputError
        If the sides or the pitch are impossible, or the method does not serve them.

    Examples
    --------
    >>> print(constructed_result(9, 26).status, constructed_result(9, 26, method="weave").status)
    optimal feasible

    References
    ----------
    docs/theorem.md, Theorems A, B and C.
    """
    return Construction.of((m, n) if layers is None else (m, n, layers), method, pitch, path).result


@dataclass(frozen=True)
class Construction:
    box: Box
    method: str
    pitch: tuple[Fraction, ...] | None
    path: bool

    @classmethod
    def of(
        cls,
        shape: Sequence[int],
        method: str,
        pitch: Sequence[Any] | None = None,
        path: bool = False,
    ) -> Self:
        """Refuse what cannot be constructed."""
        one_of(method, ("weave", "optimal"), "the method")
        path = flag(path, "path")
        steps = None if pitch is None else as_pitch(pitch)
        try:
            box = Box.of(*shape, pitch=steps)
            box.require_formula()
            box.require_tour_size()
        except ValueError as error:
            raise InputError(str(error).replace("`solve`", "`mstsp solve`")) from None
        if method == "weave" and len(shape) != 2:
            raise InputError("Weave needs two dimensions; a box has `--method optimal`")
        return cls(box, method, steps, path)

    @property
    def problem(self) -> Problem:
        return Problem(Lattice(self.box.shape, pitch=self.pitch), path=self.path)

    @property
    def optimum(self) -> Fraction:
        return Fraction(weave.optimum_squared(*self.box.shape, pitch=self.pitch, path=self.path))

    @property
    def tour(self) -> Indices:
        if self.method == "weave":
            return self._indices(weave.weave_tour(*self.box.shape))
        return self._indices(weave.optimal_tour(*self.box.shape, pitch=self.pitch, path=self.path))

    @property
    def value(self) -> Fraction:
        """The squared shortest edge, as the checker finds it."""
        return value_of(self.problem, self.tour)

    @property
    def result(self) -> Result:
        problem, tour = self.problem, self.tour
        result = self._result(problem, tuple(tour.tolist()), self._stated(value_of(problem, tour)))
        check(result)
        return result

    def blocks(self) -> Iterator[Tour]:
        if self.method == "weave":
            return weave_blocks(*self.box.shape)
        return optimal_blocks(self.box, self.path)

    def checked_value(self) -> Fraction:
        """Check and measure the blocks as they come, with one byte per point held."""
        visited, steps = np.zeros(self.box.size, np.bool_), 0
        shortest, ends = [], []
        for block in self.blocks():
            visited[self._indices(block)] = True
            steps += len(block)
            ends += [block[0].tolist(), block[-1].tolist()]
            shortest += self._least(np.diff(block, axis=0))
        if steps != self.box.size or not visited.all():
            raise CheckError(f"the tour does not visit each point of {self.box.name} once")
        joints = np.array(ends[1::2]) - np.roll(ends[::2], -1, axis=0)
        shortest += self._least(joints[:-1] if self.path else joints)
        return self._stated(min(shortest) * self.box.unit)

    def streamed_result(self) -> Iterator[str]:
        """Yield the JSON of `result` without holding the tour as Python objects."""
        head = self._result(self.problem, (), self.checked_value())
        return result_text(head, (block.tolist() for block in self.blocks()))

    def _stated(self, value: Fraction) -> Fraction:
        """Hold a measured value against the formula, if there is one."""
        stated = self.optimum if self.method == "optimal" else value
        if self.method == "weave" and self.pitch is None and not self.path:
            stated = Fraction(weave.weave_squared(*self.box.shape))
        if value != stated:
            tour = f"the {self.method} tour of {self.box.name}"
            raise CheckError(f"{tour} does not have its stated value")
        return value

    def _result(self, problem: Problem, tour: tuple[int, ...], value: Fraction) -> Result:
        return Result.of(
            problem,
            tour,
            exact_value=value,
            exact_bound=self.optimum,
            proof=self._certificate(problem) if value == self.optimum else None,
            solver=f"{self.method} construction",
            solver_version=VERSION,
        )

    def _certificate(self, problem: Problem) -> Certificate:
        kind, labels = weave.certificate(*self.box.shape, pitch=self.pitch, path=self.path)
        points = tuple(problem.instance.indices(labels))
        match kind:
            case Separator.kind:
                return Separator(points)
            case Counting.kind:
                return Counting(points, ())
            case Subtour.kind:
                return _by_four_cuts(points, added=problem.closing.after)
        raise CheckError(f"unknown kind of certificate {kind}")

    def _indices(self, points: Tour) -> Indices:
        try:
            return np.asarray(np.ravel_multi_index(tuple(points.T - 1), self.box.shape))
        except ValueError:
            raise CheckError(f"the tour leaves the {self.box.name} grid") from None

    def _least(self, steps: Tour) -> list[int]:
        """Return the weight of the shortest step, if there is any."""
        fits = max(self.box.weights) * sum(self.box.shape) ** 2 < 2**63
        spans = steps.astype(np.int64 if fits else object).T
        squares = sum(w * span**2 for w, span in zip(self.box.weights, spans, strict=True))
        return [int(np.min(squares))] if len(steps) else []


def _by_four_cuts(points: tuple[int, ...], added: int) -> Subtour:
    """Spell out the subtour certificate whose points `weave.certificate` gives."""
    cuts = np.reshape(points, (4, 2, -1))  # each has a set S and a set X
    weights = [(point, 1) for point in cuts[:, 0].ravel().tolist()]
    weights += [(point, -1) for point in cuts[:, 1].ravel().tolist()]
    weights.append((added, -2))
    weighted_cuts = tuple((tuple(cut.ravel().tolist()), 1) for cut in cuts)
    return Subtour((Leaf(tuple(weights), (), weighted_cuts),))
