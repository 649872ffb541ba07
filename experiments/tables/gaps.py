"""The gap table: what the solvers found on each grid, beside what theory says."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any, Self

import pandas as pd

import weave
from experiments.constructions import measure, unit_grid
from experiments.tables.radicals import root
from solvers import CheckError, Lattice, Result
from solvers.exact import to_text
from solvers.result import Status
from weave.bounds import case

_COLUMNS = {
    "m": "Int64",
    "n": "Int64",
    "case": "string",
    "status": "string",
    "weave_sq": "Int64",
    "optimum_sq": "object",
    "paper_bound_sq": "Int64",
    "gap": "Float64",
    "ratio": "Float64",
    "paper_factor": "Float64",
    "closed_form_sq": "Int64",
    "paper_bound_tight": "boolean",
    "best_sq": "object",
    "upper_sq": "object",
    "layers": "Int64",
    "pitch": "string",
    "solver": "string",
}


@dataclass(frozen=True)
class Gap:
    """One lattice. `best` and `upper` are the squared value and bound that the solvers reached."""

    lattice: Lattice
    solvers: tuple[str, ...]
    status: str
    best: Fraction | None
    upper: Fraction | None

    @classmethod
    def of(cls, lattice: Lattice, results: Mapping[str, Result | None]) -> Self:
        """Combine the solvers' results. A value is optimal only if every one of them proves it."""
        found = [result for result in results.values() if result is not None]
        best = max((result.exact_value for result in found), default=None)
        upper = min((result.exact_bound for result in found), default=None)
        if best is None or upper is None:
            status = "unsolved"
        elif upper < best:
            status, upper = "disputed", None
        elif len(found) == len(results) and all(result.proof for result in found):
            status = Status.OPTIMAL.value
        else:
            status = Status.FEASIBLE.value
        return cls(lattice, tuple(results), status, best, upper)

    @cached_property
    def weave(self) -> int | None:
        """Weave's squared value, measured; None where Weave does not apply or is no tour."""
        grid = unit_grid(self.lattice)
        try:
            return measure(*grid, "weave") if grid else None
        except CheckError:
            return None

    @property
    def optimum(self) -> Fraction | None:
        return self.best if self.status == Status.OPTIMAL else None

    @property
    def gap(self) -> Fraction | None:
        """The optimum less Weave's value, as lengths, rounded."""
        if self.optimum is None or self.weave is None:
            return None
        return root(self.optimum) - root(self.weave)

    @property
    def ratio(self) -> Fraction | None:
        """Weave's value over the optimum, as lengths, rounded."""
        return root(self.weave / self.optimum) if self.optimum and self.weave else None


def gaps_frame(gaps: Sequence[Gap]) -> pd.DataFrame:
    rows = [_row(gap) for gap in gaps]
    columns = {
        name: pd.Series([row.get(name) for row in rows], dtype=dtype)
        for name, dtype in _COLUMNS.items()
    }
    return pd.DataFrame(columns)


def _row(gap: Gap) -> dict[str, Any]:
    m, n, *layers = gap.lattice.shape
    row = {
        "m": m,
        "n": n,
        "status": gap.status,
        "weave_sq": gap.weave,
        "optimum_sq": _exact(gap.optimum),
        "gap": None if gap.gap is None else float(gap.gap),
        "ratio": None if gap.ratio is None else float(gap.ratio),
        "best_sq": _exact(gap.best),
        "upper_sq": _exact(gap.upper),
        "layers": layers[0] if layers else 1,
        "pitch": " ".join(map(to_text, gap.lattice.pitch)),
        "solver": " ".join(gap.solvers),
    }
    if unit_grid(gap.lattice):
        bound = weave.paper_bound_squared(m, n)
        row |= {
            "case": case(m, n),
            "paper_bound_sq": bound,
            "paper_factor": float(root(weave.paper_factor_squared(m, n))),
            "closed_form_sq": weave.optimum_squared(m, n),
            "paper_bound_tight": None if gap.optimum is None else gap.optimum == bound,
        }
    return row


def _exact(square: Fraction | None) -> int | str | None:
    if square is None:
        return None
    return square.numerator if square.denominator == 1 else to_text(square)
