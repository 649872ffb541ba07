"""A sweep's folder: one result file per solver and instance, and the tables."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from hashlib import sha256
from pathlib import Path
from urllib.parse import quote

from filelock import FileLock

from experiments.sweeps.tasks import Task
from solvers import CheckError, InputError, Lattice, Result, check, load_result, save_result
from solvers.exact import to_text
from solvers.formats import files
from solvers.result import Objective, Status

_LONGEST_PITCH = 60  # in a file name


class Records:
    """Every write happens under one lock, so several sweeps can share a folder."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        files.make_folder(folder)
        files.make_folder(folder / "records")
        with self.locked():  # what a killed sweep left half written
            for pattern in "", "records/*/":
                for leftover in folder.glob(f"{pattern}.*{files.TEMPORARY_SUFFIX}"):
                    leftover.unlink(missing_ok=True)

    @contextmanager
    def locked(self) -> Iterator[None]:
        with FileLock(self._folder / "records" / ".lock"):
            yield

    def load(self, task: Task) -> Result | None:
        """Return the task's record if it has one that passes the checker; name one that fails."""
        try:
            return self._read(task)
        except (InputError, CheckError) as error:
            cause = str(error).removeprefix(f"{self._path(task)}: ")
            logging.getLogger(__name__).warning(
                "%s is damaged (%s); solving it again", self._path(task), cause
            )
            return None

    def store(self, task: Task, result: Result) -> Result:
        """Record a result unless a better one is there already, and return the one kept."""
        with self.locked():
            try:
                old = self._read(task)
            except (InputError, CheckError):
                old = None
            if old is not None and _merit(old) >= _merit(result):
                return old
            files.make_folder(self._path(task).parent)
            save_result(result, self._path(task))
        return result

    def _path(self, task: Task) -> Path:
        name = task.lattice.name
        if not task.lattice.has_unit_pitch:
            pitch = "_".join(map(to_text, task.lattice.pitch))
            if len(pitch) > _LONGEST_PITCH or "/" in pitch:
                pitch = sha256(pitch.encode()).hexdigest()[:16]
            name += f"-pitch-{pitch}"
        return self._folder / "records" / quote(task.solver_name, safe="") / f"{name}.json"

    def _read(self, task: Task) -> Result | None:
        if not self._path(task).exists():
            return None
        result = load_result(self._path(task))
        found, wanted = result.instance, task.lattice
        if not (
            isinstance(found, Lattice)
            and (found.shape, found.pitch) == (wanted.shape, wanted.pitch)
            and (result.objective, result.path) == (Objective.SCATTER, False)
        ):
            raise CheckError("it is the result of another problem")
        if result.solver != task.solver_name:
            raise CheckError(f"it is a result of {result.solver}, not of {task.solver_name}")
        check(result)
        return result


def _merit(result: Result) -> tuple[object, ...]:
    return result.status is Status.OPTIMAL, result.exact_value, -result.exact_bound
