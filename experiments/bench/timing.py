"""Measure a function in a process of its own, so that its peak memory is its own too."""

import os
import resource
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from time import perf_counter
from typing import Any, Generic, TypeVar

from solvers.processes.pool import Pool

_T = TypeVar("_T")


@dataclass(frozen=True)
class Measured(Generic[_T]):
    outcome: _T
    seconds: float
    megabytes: float


def timed(function: Callable[[], _T], *, repeats: int = 1) -> Measured[_T]:
    """Return the run with the median time, and the peak resident memory of this process tree."""
    runs = []
    for _ in range(repeats):
        start = perf_counter()
        outcome = function()
        runs.append(perf_counter() - start)
    return Measured(outcome, sorted(runs)[repeats // 2], _peak_bytes() / 1e6)


def _peak_bytes() -> int:
    peaks = peak_bytes_by_process(os.getpid())  # on Linux, getrusage would include the parent's
    return sum(peaks.values()) or resource.getrusage(resource.RUSAGE_SELF).ru_maxrss


def peak_bytes_by_process(process: int) -> dict[int, int]:
    """Return the peak resident size of a process and of each living child, on Linux."""
    peaks = {}
    for path in Path("/proc").glob("[0-9]*/status"):
        with suppress(OSError, KeyError):  # it may be ending just now
            status = dict(line.split(":", 1) for line in path.read_text().splitlines())
            if process in (int(status["Pid"]), int(status["PPid"])):
                peaks[int(status["Pid"])] = 1024 * int(status["VmHWM"].split()[0])
    return peaks


def isolated(function: Callable[..., _T], *arguments: Any, limit: float) -> _T | None:
    """Return what a function returns in a fresh process, or None after `limit` seconds."""
    with Pool() as pool, suppress(TimeoutError):
        return pool.submit(function, *arguments).result(limit)
    return None
