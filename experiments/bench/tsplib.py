"""Benchmarks on a folder of TSPLIB files.

A `known-values.csv` there, with the columns file, objective and value, gives values to compare.
"""

import csv
from fractions import Fraction
from pathlib import Path

from experiments.bench.measure import duration, head, row
from experiments.bench.peers import race_lkh
from experiments.bench.solves import proof, timed_solve
from solvers import InputError, Instance, load_instance
from solvers.model import Objective
from solvers.storage import files

_KNOWN_SECONDS, _OTHER_SECONDS = 60, 120


def _instance_files(folder: Path) -> list[Path]:
    paths = sorted(p for p in folder.glob("*") if p.name.removesuffix(".gz").endswith("tsp"))
    if not paths:
        raise InputError(f"{folder} has no .tsp or .atsp files")
    return paths


def run(folder: Path) -> None:
    known = _known_values(folder / "known-values.csv")
    instances, remarks = [], []
    for path in _instance_files(folder):
        try:
            instances.append((path.name.removesuffix(".gz"), load_instance(path)))
        except InputError as error:
            remarks.append(f"Refused: {str(error).replace(str(path), path.name)}")
    instances.sort(key=lambda named: named[1].size)
    for objective in Objective:
        head("instance", "points", objective, "reference", "proof", "time", "MB", "LKH")
        for name, instance in instances:
            remarks += _one(name, instance, objective, known.get((name, objective)))
    print("", *(remarks or ["Every instance is proved, and every reference value met."]), sep="\n")


def _one(name: str, instance: Instance, objective: Objective, known: Fraction | None) -> list[str]:
    limit = _OTHER_SECONDS if known is None else _KNOWN_SECONDS
    try:
        solved = timed_solve(instance, objective=objective, time_limit=limit)
    except InputError as error:
        return [f"Refused: {name}: {error}"]
    result = solved.outcome
    reference = "" if known is None else "equal" if known == result.exact_value else known
    figures = duration(solved.seconds), f"{solved.megabytes:.0f}", race_lkh(result)[0]
    row(name, instance.size, result.value, reference, proof(result), *figures)
    faults = {"Unproved": result.proof is None, "Differs": known not in (None, result.exact_value)}
    return [f"{fault}: {name}, {objective}" for fault, found in faults.items() if found]


def _known_values(path: Path) -> dict[tuple[str, str], Fraction]:
    if not path.exists():
        return {}
    with files.reading(path) as text:
        try:
            rows = csv.DictReader(text.splitlines())
            return {(row["file"], row["objective"]): Fraction(row["value"]) for row in rows}
        except (KeyError, TypeError, ValueError):
            raise InputError("expected the columns file, objective and value") from None
