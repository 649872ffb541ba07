"""The theorems are about Coq's definitions. These must be the formulas that `weave` computes."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import product
from pathlib import Path
from random import Random
from typing import NamedTuple

import weave
from experiments.proofs.coq import evaluate
from solvers import CheckError
from weave.box import Box
from weave.paper import bounds
from weave.strides.choice import Choice

GRID_SIDE = 24  # every case of Weave's formulas, which go by n modulo 12, comes twice
TOUR_ROWS = 9  # which has each case of the rows; Coq's tour takes quadratic time
PLANE_SIDE = 12
BOX_SIDE = 8
STRIDE_SIDE = 6  # Coq measures every stride in full
_WINDOWS = 1, 2, 5
_PITCHES = 4  # for each shape
_LARGEST_PITCH = 12


class Comparison(NamedTuple):
    coq: str
    python: list[int]


def compare(build: Path, comparisons: Sequence[Comparison]) -> None:
    expressions = list(dict.fromkeys(comparison.coq for comparison in comparisons))
    values = dict(zip(expressions, evaluate(build, expressions), strict=True))
    for comparison in comparisons:
        value = values[comparison.coq]
        if value != comparison.python:
            found = f"{value[:12]} in Coq, but {comparison.python[:12]} in Python"
            raise CheckError(f"{comparison.coq} is {found}")


def all_comparisons() -> list[Comparison]:
    return [*_on_unit_grids(), *_at_any_pitch(), *_of_strides()]


def _on_unit_grids() -> Iterator[Comparison]:
    for m, n in product(range(1, GRID_SIDE + 1), repeat=2):
        if m > n or m * n < 3:
            continue
        yield Comparison(f"OPT {m} {n}", [weave.optimum_squared(m, n)])
        yield Comparison(f"weave_squared {m} {n}", [weave.weave_squared(m, n)])
        if m <= TOUR_ROWS:
            yield from _of_weave(m, n)
        if n % 2 == 0:
            yield from _on_even_columns(m, n)


def _of_weave(m: int, n: int) -> Iterator[Comparison]:
    """Coq's tour is the orbit of its successor, so it stands for both of Python's functions."""
    # Coq is slow to print numbers, so each point is just one: its place, row by row.
    coq = f"map (fun '(x, y, _) => x * {n} + y) (weave {m} {n})"
    generated = [(i, j) for i, j in weave.weave_tour(m, n).tolist()]
    by_formulas = generated[:1]
    while len(by_formulas) < m * n:
        by_formulas.append(weave.successor(m, n, *by_formulas[-1]))
    for tour in generated, by_formulas:
        yield Comparison(coq, [(i - 1) * n + j - 1 for i, j in tour])


def _on_even_columns(m: int, n: int) -> Iterator[Comparison]:
    yield Comparison(f"corner_bound {m} {n}", [bounds.corner_bound_squared(m, n)])
    factor = bounds.odd_factor_squared if m % 2 else bounds.even_factor_squared
    yield _of_fraction(f"factor {m} {n}", factor(m, n))
    if m % 2 == 0:
        try:
            misprint = bounds.even_factor_squared(m, n, as_printed=True)
        except ZeroDivisionError:
            return
        yield _of_fraction(f"even_factor (-1) {m} {n}", misprint)


def _of_fraction(coq: str, python: Fraction) -> Comparison:
    in_lowest_terms = f"(let q := Qred ({coq}) in (Qnum q, Z.pos (Qden q)))"
    return Comparison(in_lowest_terms, [python.numerator, python.denominator])


def _at_any_pitch() -> Iterator[Comparison]:
    random = Random(0)
    planes = [(m, n) for m, n in product(range(1, PLANE_SIDE + 1), repeat=2) if m * n >= 3]
    boxes = list(product(range(3, BOX_SIDE + 1), repeat=3))
    for shape in [*planes, *boxes] * _PITCHES:
        pitch = [random.randint(1, _LARGEST_PITCH) for _ in shape]
        axes = [f"(Axis {side} {step**2})" for side, step in zip(shape, pitch, strict=True)]
        tour = weave.optimum_squared(*shape, pitch=pitch)
        yield Comparison(f"T [{'; '.join(axes)}]", [int(tour)])
        path = weave.optimum_squared(*shape, pitch=pitch, path=True)
        yield Comparison(f"T_path [{'; '.join(axes)}]", [int(path)])
        if len(shape) == 2:
            yield Comparison(f"best_path {' '.join(axes)}", [int(path)])


def _of_strides() -> Iterator[Comparison]:
    for m, n, window in product(range(1, STRIDE_SIDE + 1), range(3, STRIDE_SIDE + 1), _WINDOWS):
        best = weave.stride_squared(m, n, window=window)
        yield Comparison(f"stride_squared {window} {m} {n}", [int(best)])
        stride = Choice(Box.of(m, n), window, path=False).stride
        place = f"by_columns {m}" if stride.is_transposed else f"by_rows {n}"
        coq = f"map (fun '(x, y, _) => x * {n} + y) (stride ({place}) {m * n} {stride.step})"
        tour = weave.stride_tour(m, n, window=window).tolist()
        yield Comparison(coq, [(i - 1) * n + j - 1 for i, j in tour])
