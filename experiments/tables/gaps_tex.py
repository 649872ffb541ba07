"""The gap table as LaTeX."""

from collections.abc import Sequence
from fractions import Fraction

import weave
from experiments.constructions import unit_grid
from experiments.tables import latex
from experiments.tables.gaps import Gap
from experiments.tables.radicals import Square, decimals, radical, root
from solvers.exact import to_text
from weave.bounds import case

_NONE = "--"
_UNPROVED = r" $^{?}$\,Not proved: the length of the best tour found, which is no optimum."
_PAPER = (
    r"Shortest edge of Weave and of an optimal tour (OPT, found by search) on the $m \times n$ "
    r"grid. Formula is the closed form. Case, bound and factor are those of Hoffmann, Kurz and "
    r"Rambau; $^{\dagger}$ marks a bound that is not tight. Gap is OPT $-$ Weave, and ratio is "
    r"Weave/OPT."
)
_WIDEST_RADICAL = 40  # characters; gaps.csv has the exact square of a longer one


def gaps_tex(gaps: Sequence[Gap]) -> str:
    note = _UNPROVED if any(gap.optimum is None for gap in gaps) else ""
    if all(unit_grid(gap.lattice) for gap in gaps):
        heads = ["$m$", "$n$", "case", "Weave", "OPT", "formula", "bound", "gap", "ratio", "factor"]
        columns, rows, caption = r"rrlrrrr@{\quad}rrr", map(_grid_row, gaps), _PAPER
    else:
        heads = ["$m$", "$n$", "layers", "OPT", "rounded"]
        pitch = ", ".join(to_text(step) for step in gaps[-1].lattice.pitch)
        columns, rows = "rrrrr", map(_lattice_row, gaps)
        caption = f"Shortest edge of an optimal tour (OPT) on lattices of pitch {pitch}."
    return latex.longtable(columns, heads, rows, caption=caption + note, label="tab:mstsp-gaps")


def _grid_row(gap: Gap) -> list[str]:
    m, n = gap.lattice.shape
    bound = weave.paper_bound_squared(m, n)
    loose = gap.optimum is not None and gap.optimum < bound
    return [
        str(m),
        str(n),
        case(m, n).replace(" n", " $n$"),
        _length(gap.weave),
        _optimum(gap),
        _length(weave.optimum_squared(m, n)),
        _length(bound) + (r"\rlap{$^{\dagger}$}" if loose else ""),
        _rounded(gap.gap),
        _rounded(gap.ratio),
        _rounded(root(weave.paper_factor_squared(m, n))),
    ]


def _lattice_row(gap: Gap) -> list[str]:
    rounded = _NONE if gap.optimum is None else decimals(root(gap.optimum))
    return [*map(str, (*gap.lattice.shape, 1)[:3]), _optimum(gap), rounded]


def _optimum(gap: Gap) -> str:
    if gap.optimum is not None:
        return _length(gap.optimum)
    return ("" if gap.best is None else r"$\ge$" + _length(gap.best)) + "$^{?}$"


def _length(square: Square | None) -> str:
    if square is None:
        return _NONE
    exact = radical(square)
    return (
        latex.text(exact)
        if len(exact) <= _WIDEST_RADICAL
        else r"$\approx$" + decimals(root(square))
    )


def _rounded(number: Fraction | None) -> str:
    return _NONE if number is None else decimals(number, 3)
