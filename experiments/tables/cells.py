"""The columns of gaps.csv and optima.csv, and each row's exact cells under their names."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any

import weave
from experiments.tables.outcomes import Row
from experiments.tables.radicals import root
from experiments.theory import paper_grid
from solvers import Lattice
from solvers.exact import to_text
from solvers.problem import Objective
from weave.paper.bounds import case

Cells = dict[str, Any]
"""Lengths are Fractions, which are squared unless the cell `squared` is false."""

GAP_COLUMNS = {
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
    "proof": "string",
}
OPTIMA_COLUMNS = {
    "instance": "string",
    "points": "Int64",
    "objective": "string",
    "value": "object",
    "bound": "object",
    "status": "string",
    "proof": "string",
}


def column_types(table: Sequence[Cells]) -> dict[str, str]:
    """Return a table's columns in order, with their pandas types."""
    paths = any(cells["path"] for cells in table)
    if of_files(table):
        return OPTIMA_COLUMNS | ({"path": "boolean"} if paths else {})
    types = dict(GAP_COLUMNS)
    if paths or any(cells["objective"] != Objective.SCATTER for cells in table):
        types |= {"objective": "string", "path": "boolean"}
    for name in construction_names(table):
        types |= {f"{name}_sq": "object", f"{name}_ratio": "Float64"}
    return types


def of_files(table: Sequence[Cells]) -> bool:
    return "instance" in table[0]


def construction_names(table: Sequence[Cells]) -> list[str]:
    return list({name: None for cells in table for name in cells.get("constructions", ())})


def cells_of(row: Row) -> Cells:
    problem, instance = row.problem, row.problem.instance
    cells: Cells = {
        "objective": problem.objective.value,
        "path": problem.path,
        "status": row.status,
        "proof": None if row.optimum is None else row.proof,
        "squared": instance.squared,
    }
    if isinstance(instance, Lattice):
        return cells | _grid_cells(row, instance) | _paper_cells(row)
    return cells | {
        "instance": instance.name,
        "points": instance.size,
        "value": row.best,
        "bound": row.bound,
    }


def _grid_cells(row: Row, lattice: Lattice) -> Cells:
    m, n, layers = (*lattice.shape, 1)[:3]
    optimum = row.optimum

    def ratio(value: Fraction | None) -> Fraction | None:
        return root(value / optimum) if value and optimum else None

    cells: Cells = {
        "m": m,
        "n": n,
        "layers": layers,
        "pitch": " ".join(map(to_text, lattice.pitch)),
        "solver": " ".join(row.solvers),
        "weave_sq": row.weave,
        "optimum_sq": optimum,
        "closed_form_sq": row.closed_form,
        "best_sq": row.best,
        "upper_sq": row.bound,
        "gap": abs(root(optimum) - root(row.weave)) if optimum and row.weave else None,
        "ratio": ratio(row.weave),
        "constructions": list(row.constructions),
    }
    for name, value in row.constructions.items():
        cells |= {f"{name}_sq": value, f"{name}_ratio": ratio(value)}
    return cells


def _paper_cells(row: Row) -> Cells:
    if not (grid := paper_grid(row.problem)):
        return {}
    return {
        "case": case(*grid),
        "paper_bound_sq": row.paper_bound,
        "paper_factor": root(weave.paper_factor_squared(*grid)),
        "paper_bound_tight": None if row.optimum is None else row.optimum == row.paper_bound,
    }
