"""A sweep's folder: one result file for each problem and each solver or construction.

A verification keeps its records in the same way. It marks them, so that it can later remove its
own without touching a sweep's.
"""

import json
import logging
import re
from collections.abc import Collection, Mapping
from contextlib import AbstractContextManager
from dataclasses import asdict
from hashlib import sha256
from pathlib import Path
from typing import Any
from urllib.parse import quote

from experiments.sweeps import CONSTRUCTED, SOLVED, results_in
from experiments.sweeps.locking import FolderLock
from experiments.sweeps.runs import Record, RunData, run_of
from experiments.sweeps.tasks import Task
from solvers import CheckError, InputError, Lattice, Result, check
from solvers.basics import files
from solvers.exact.single import to_text
from solvers.formats.json_text import parse_json
from solvers.formats.results.result import decode_result, result_text
from solvers.formats.text import file_text
from solvers.questions.problem import Problem
from solvers.questions.result import refutation

WRITER = "mstsp-sweep"
_MARK_OF_VERIFY = {"written_by": "verify"}
_LONGEST = 60  # of a pitch or a file's name, within a record's name
_log = logging.getLogger(__name__)


def record_name(problem: Problem) -> str:
    """Return a name that only this problem has; a file is known by its name."""
    instance = problem.instance
    if isinstance(instance, Lattice):
        name, pitch = instance.name, "_".join(map(to_text, instance.pitch))
        if not instance.has_unit_pitch:
            name += f"-pitch-{digest(pitch) if len(pitch) > _LONGEST or '/' in pitch else pitch}"
    else:
        name = name_of_file(instance.name)
    return name + problem.suffix


def name_of_file(name: str) -> str:
    """The digest tells apart what a file system would not: case, and odd characters."""
    readable = re.sub(r"[^A-Za-z0-9._]+", "_", name)[:_LONGEST]
    return f"file-{readable}-{digest(name)}"


def record_path(folder: Path, kind: str, author: str, problem: Problem) -> Path:
    return folder / kind / quote(author, safe="") / f"{record_name(problem)}.json"


def read_record(path: Path) -> Result:
    """Return a record that passes the checker and stands where it belongs."""
    result = read_unchecked(path)
    check(result)
    return result


def read_unchecked(path: Path) -> Result:
    with file_text(path) as text:
        document = parse_json(text)
        result = Record.holding(decode_result(document), RunData.read(document.get("run")))
    if result.problem.closing.has_fixed_ends:
        raise CheckError("it has a fixed start or end, which no row of a table has")
    if record_name(result.problem) != path.stem:
        raise CheckError("it is the result of another problem")
    if quote(result.solver, safe="") != path.parent.name:
        raise CheckError(f"it is a result of {result.solver}, not of {path.parent.name}")
    return result


def is_written_by_verify(path: Path) -> bool:
    # The mark is sought as text, since a sweep's record may be too large to parse twice.
    mark = json.dumps(_MARK_OF_VERIFY).strip("{}").encode()
    return path.is_file() and mark in path.read_bytes()


def name_damage(path: Path, error: Exception, remedy: str) -> None:
    _log.warning("%s is damaged (%s); %s", path, str(error).removeprefix(f"{path}: "), remedy)


class Records:
    """Every write happens under one lock, so several sweeps can share a folder."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        files.make_folder(folder)
        files.make_folder(folder / SOLVED)
        self._absolute = folder.absolute()  # since a construction may change the directory
        self._lock = FolderLock(folder / SOLVED)
        if self._lock.exists:
            self._remove_leftovers()

    def locked(self) -> AbstractContextManager[object]:
        return self._lock.held()

    def _remove_leftovers(self) -> None:
        top = self.folder
        places = [top, top / SOLVED, *top.glob(f"{SOLVED}/*/"), *top.glob(f"{CONSTRUCTED}/*/")]
        with self.locked():  # so no sweep is writing, and other commands are other writers
            for place in places:
                for leftover in files.leftovers(place, WRITER):
                    leftover.unlink(missing_ok=True)

    def require_writable(self, task: Task) -> None:
        if self._path(task).exists():
            files.require_writable(self._path(task))

    def names(self) -> set[str]:
        """Return the `record_name` of every problem that some solver has a record of."""
        return {path.stem for path in results_in(self.folder / SOLVED)}

    def load(self, task: Task) -> Result | None:
        """Return the task's record if it has one that holds; name one that does not."""
        try:
            result = _read_if_there(self._path(task))
        except (InputError, CheckError) as error:
            name_damage(self._path(task), error, "solving it again")
            return None
        if result and not result.instance.same_as(task.problem.instance):
            _log.warning("%s has changed; solving it again", task.name)
            return None
        if result and is_written_by_verify(self._path(task)):
            with self.locked():  # the sweep relies on it now, so no verification may remove it
                _save(result, self._path(task))
        return result

    def store(self, task: Task, result: Result) -> Result:
        """Record a result unless a better one is there already, and return the one kept."""
        return self._store(self._path(task), result, by_verify=False)

    def store_verified(self, result: Result) -> Result:
        """The same for a verification."""
        path = record_path(self.folder, SOLVED, result.solver, result.problem)
        return self._store(path, result, by_verify=True)

    def remove_verified(self, *, but: Collection[tuple[str, Problem]]) -> None:
        """Remove the records of earlier verifications, but for these solvers and problems."""
        wanted = {record_path(self.folder, SOLVED, solver, problem) for solver, problem in but}
        with self.locked():
            for path in set(results_in(self.folder / SOLVED)) - wanted:
                if is_written_by_verify(path):
                    path.unlink()

    def _store(self, path: Path, result: Result, *, by_verify: bool) -> Result:
        with self.locked():
            try:
                old = _read_if_there(path)
            except (InputError, CheckError):
                old = None
            if old and old.instance.same_as(result.instance):
                # In a tie, a sweep keeps the new result, whose run data count the earlier try.
                # A verification keeps the old one, so that its folder stays as it is.
                keeps_old = not result.supersedes(old) if by_verify else old.supersedes(result)
                if keeps_old:
                    return old
                if result.refutes(old):
                    _log.warning("%s: %s", path, refutation(result, old))
            is_a_sweeps = not by_verify or (old and not is_written_by_verify(path))
            _save(result, path, None if is_a_sweeps else _MARK_OF_VERIFY)
        return result

    def store_constructed(self, name: str, problem: Problem, result: Result | None) -> None:
        """Keep a construction's latest tour. If it gave none, an earlier one must not stand in."""
        path = record_path(self._absolute, CONSTRUCTED, name, problem)
        with self.locked():
            if result is None:
                path.unlink(missing_ok=True)
            else:
                _save(result, path)

    def _path(self, task: Task) -> Path:
        return record_path(self.folder, SOLVED, task.options.solver_name, task.problem)


def _read_if_there(path: Path) -> Result | None:
    return read_record(path) if path.exists() else None


def _save(result: Result, path: Path, notes: Mapping[str, Any] | None = None) -> None:
    files.make_folder(path.parent)
    if run := run_of(result):
        notes = {"run": asdict(run)}
    files.write(path, result_text(result, notes=notes), writer=WRITER)


def digest(text: str) -> str:
    return sha256(text.encode()).hexdigest()[:16]
