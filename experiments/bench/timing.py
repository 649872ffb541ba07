"""Measure a function in a process of its own, so that its peak memory is its own too."""

import resource
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from time import perf_counter
from typing import Any, Generic, TypeVar

from solvers.workers import Worker

_T = TypeVar("_T")


@dataclass(frozen=True)
class Measured(Generic[_T]):
    outcome: _T
    seconds: float
    megabytes: float


def timed(function: Callable[[], _T], *, repeats: int = 1) -> Measured[_T]:
    """Return the run with the median time, and the peak resident memory of this process."""
    runs = []
    for _ in range(repeats):
        start = perf_counter()
        outcome = function()
        runs.append(perf_counter() - start)
    return Measured(outcome, sorted(runs)[repeats // 2], _peak_bytes() / 1e6)


def _peak_bytes() -> int:
    status = Path("/proc/self/status")  # on Linux, getrusage would include the parent's peak
    if status.exists():
        return 1024 * int(status.read_text().partition("VmHWM:")[2].split()[0])
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss


def isolated(function: Callable[..., _T], *arguments: Any, limit: float) -> _T | None:
    """Return what a function returns in a fresh process, or None after `limit` seconds."""
    worker = Worker()
    try:
        return worker.submit(function, *arguments).result(limit)
    except TimeoutError:
        return None
    finally:
        worker.stop()
