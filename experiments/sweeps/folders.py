"""Read all the rows of a folder, without solving anything."""

import csv
import logging
import os
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from pathlib import Path

from experiments.sweeps import CONSTRUCTED, SOLVED, results_in
from experiments.sweeps.records import (
    is_written_by_verify,
    name_damage,
    read_record,
    record_name,
    record_path,
)
from experiments.tables.outcomes import Row, best_value_and_bound
from solvers import CheckError, InputError, Instance, Lattice, Result
from solvers.basics.arguments import file_name, items
from solvers.basics.errors import printable
from solvers.formats.text import file_text
from solvers.questions.problem import Problem

_NAMES = "solver", "tour_by", "bound_by"
_log = logging.getLogger(__name__)


def as_folders(given: object) -> list[Path]:
    is_one = isinstance(given, str | os.PathLike)
    names = [given] if is_one else items(given, "the folder", '["a", "b"]')
    if not names:
        raise InputError("name at least one folder")
    folders = (Path(file_name(name, "folder")) for name in names)
    return list({folder.resolve(): folder for folder in folders}.values())


class Folders:
    """The records of some folders. A verification gives its gap table, or that `under_a_window`."""

    def __init__(self, folders: Sequence[Path], *, under_a_window: bool = False) -> None:
        self.solved: dict[str, list[tuple[Path, Result]]] = defaultdict(list)
        """Each record with its folder, by the `record_name` of its problem."""
        self._built: dict[str, list[Result]] = defaultdict(list)
        self._without_records: list[Row] = []
        for folder in folders:
            self._read(folder, under_a_window)

    def _read(self, folder: Path, under_a_window: bool) -> None:
        solved = load_records(folder / SOLVED)
        if is_verification(folder) and not solved:
            table = folder / ("windows.csv" if under_a_window else "gaps.csv")
            self._without_records += _verified(table)
            return
        if is_verification(folder) and not under_a_window:
            solved = {key: found for key, found in solved.items() if not _is_aside(folder, found)}
        if not solved:
            raise InputError(f"{folder} has no records; run `mstsp sweep` or `mstsp verify` first")
        for key, results in solved.items():
            namesakes = self.solved.get(key)
            if namesakes and not namesakes[0][1].instance.same_as(results[0].instance):
                for result in results:  # another file, which had the same name in its own folder
                    result.instance.name = printable(f"{result.instance.name} in {folder}")
            self.solved[record_name(results[0].problem)] += [(folder, r) for r in results]
        for key, results in load_records(folder / CONSTRUCTED).items():
            self._built[key] += results

    def rows(self) -> list[Row]:
        versions = {(r.solver, r.solver_version) for found in self._built.values() for r in found}
        names = [name for name, _ in versions]
        for name in sorted({name for name in names if names.count(name) > 1}):
            remedy = "run them again to score one version"
            _log.warning("%s was edited between the sweeps; %s", name, remedy)
        _name_changed_files([found[0][1].instance for found in self.solved.values()])
        rows = {record_name(row.problem): row for row in self._without_records}
        for key, found in self.solved.items():
            values = {result.solver: result.exact_value for result in self._built[key]}
            rows[key] = replace(row_of_records([r for _, r in found]), constructions=values)
        return sorted(rows.values(), key=_order)


def read_rows(folder: Path, *, under_a_window: bool = False) -> list[Row]:
    return Folders([folder], under_a_window=under_a_window).rows()


def _name_changed_files(instances: list[Instance]) -> None:
    first: dict[str, Instance] = {}
    of_files = [instance for instance in instances if not isinstance(instance, Lattice)]
    changed = {i.name for i in of_files if not i.same_as(first.setdefault(i.name, i))}
    for name in sorted(changed):
        _log.warning("%s changed between the sweeps; run them again to tabulate one version", name)


def is_verification(folder: Path) -> bool:
    return (folder / "claims.csv").is_file()


def _is_aside(folder: Path, results: list[Result]) -> bool:
    """Whether these are the records of a row of the verification's windows.csv."""
    paths = (record_path(folder, SOLVED, result.solver, result.problem) for result in results)
    return results[0].has_window and all(map(is_written_by_verify, paths))


def load_records(
    folder: Path, read: Callable[[Path], Result] = read_record
) -> dict[str, list[Result]]:
    """Return the records that hold, by the `record_name` of their problem."""
    found = defaultdict(list)
    for path in results_in(folder):
        try:
            result = read(path)
        except (InputError, CheckError) as error:
            name_damage(path, error, "leaving it out")
        else:
            found[path.stem].append(result)
    return found


def row_of_records(results: list[Result]) -> Row:
    """One solver's time-out takes nothing from another's proof, unless it contradicts it."""
    problem = results[0].problem
    if not all(result.instance.same_as(problem.instance) for result in results):
        raise InputError(
            f"the records of {problem.instance.name} are of different versions of that file; "
            f"sweep it again with each of {', '.join(result.solver for result in results)}"
        )
    best_last = sorted(results, key=lambda result: result.merit)  # of a solver's in several folders
    by_solver = {result.solver: result for result in best_last}
    provers = Row.of(problem, {name: r for name, r in by_solver.items() if r.proof})
    # These are of all records, so that one which was passed over can still contradict.
    best, bound = best_value_and_bound(problem, results)
    everyone = replace(Row.of(problem, by_solver), best=best, bound=bound)
    return provers if provers.proof and not everyone.conflicts else everyone


def _order(row: Row) -> tuple[object, ...]:
    problem, instance = row.problem, row.problem.instance
    question = problem.rank
    if isinstance(instance, Lattice):
        return 0, question, instance.pitch[:2], instance.shape[2:], instance.pitch, instance.shape
    return 1, question, instance.size, instance.name


def problem_of_line(line: Mapping[str, str]) -> Problem:
    """Return what a line of gaps.csv is about. Raise ValueError or KeyError if that is no grid."""
    sides = [int(line["m"]), int(line["n"]), int(line.get("layers", 1))]
    grid = Lattice(
        sides[:2] if sides[2] == 1 else sides, pitch=line.get("pitch", "").split() or None
    )
    is_path = line.get("path") == "True"
    return Problem.of(
        grid, line.get("objective", "scatter"), is_path, window=int(line.get("window", 1))
    )


def _verified(path: Path) -> Iterator[Row]:
    """Earlier releases kept no records of a verification, so its table is all there is to read."""
    with file_text(path) as text:
        try:
            for line in csv.DictReader(text.splitlines()):
                best, bound = (
                    Fraction(line[c]) if line[c] else None for c in ("best_sq", "upper_sq")
                )
                proof = line.get("proof") or "solver" if line["status"] == "optimal" else None
                solvers, tour_by, bound_by = (tuple(line.get(c, "").split()) for c in _NAMES)
                problem = problem_of_line(line)
                yield Row(problem, solvers, best, bound, proof, tour_by=tour_by, bound_by=bound_by)
        except (KeyError, TypeError, ValueError, AttributeError, ZeroDivisionError, csv.Error):
            raise InputError("this is not the table that `mstsp verify` wrote") from None
