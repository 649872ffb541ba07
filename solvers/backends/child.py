"""Run CP-SAT and HiGHS in a child process, so that Ctrl-C and time limits always hold."""

import atexit
import os
from collections.abc import Callable
from concurrent.futures import wait
from functools import partial
from typing import ParamSpec, TypeVar

from solvers.clock import Clock
from solvers.workers import Worker

_Arguments = ParamSpec("_Arguments")
_Outcome = TypeVar("_Outcome")

_POLL_SECONDS = 0.1  # how soon Ctrl-C is noticed

_idle: list[Worker] = []  # kept between calls, since loading a solver takes about a second
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_idle.clear)


def in_child(
    clock: Clock,
    function: Callable[_Arguments, _Outcome],
    *arguments: _Arguments.args,
    **keywords: _Arguments.kwargs,
) -> _Outcome:
    """Return what a module's function returns, unless time runs out first.

    The function imports its native solver itself, so that only the child ever loads it.
    """
    clock.check()
    worker = _take_worker()
    try:
        future = worker.submit(partial(function, *arguments, **keywords))
        while not wait([future], timeout=min(_POLL_SECONDS, clock.remaining)).done:
            clock.check()
        outcome = future.result()
    except BaseException:
        worker.stop()
        raise
    _idle.append(worker)
    return outcome


def _take_worker() -> Worker:
    while True:
        try:
            worker = _idle.pop()  # in one step, since other threads may want it too
        except IndexError:
            return Worker()
        if worker.alive:
            return worker
        worker.stop()


@atexit.register
def _stop_idle_workers() -> None:
    while _idle:
        _idle.pop().stop()
