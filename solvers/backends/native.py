"""Run CP-SAT and HiGHS in a child process, so that Ctrl-C and time limits always hold."""

import atexit
import os
from concurrent.futures import wait
from functools import cache, partial
from importlib import import_module
from typing import Any

from solvers.search.backend import Answer, Attempt, Backend
from solvers.search.clock import Clock
from solvers.search.graph import Graph
from solvers.workers import Worker

_idle: list[Worker] = []  # kept between calls, since loading a solver takes about a second
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_idle.clear)


@cache
def installed(package: str) -> str:
    """Return the version of a package without importing it."""
    from importlib.metadata import version  # slow to import, and few commands need it

    return version(package)


def cpsat() -> Backend:
    return Backend("cpsat", f"OR-Tools {installed('ortools')}", partial(_decide, "cpsat"))


def mip() -> Backend:
    version = f"HiGHS {installed('highspy')}, PuLP {installed('pulp')}"
    return Backend("mip", version, partial(_decide, "mip"))


def _decide(module: str, graph: Graph, attempt: Attempt) -> Answer:
    # Under a time limit, one hard threshold must not use up what easier ones could improve.
    seconds = attempt.clock.remaining * (attempt.effort + 1) / (attempt.effort + 3)
    answer: Answer = call(module, "decide", (graph, attempt.seed, seconds), attempt.clock)
    return answer


def call(module: str, function: str, arguments: tuple[Any, ...], clock: Clock) -> Any:
    """Return what a function of a back end's module returns, unless time runs out first."""
    clock.check()
    worker = _take_worker()
    try:
        future = worker.submit(_run, module, function, arguments)
        while not wait([future], timeout=min(0.1, clock.remaining)).done:
            clock.check()
        answer = future.result()
    except BaseException:
        worker.stop()
        raise
    _idle.append(worker)
    return answer


def _take_worker() -> Worker:
    while True:
        try:
            worker = _idle.pop()
        except IndexError:
            return Worker()
        if worker.alive:
            return worker
        worker.stop()


def _run(module: str, function: str, arguments: tuple[Any, ...]) -> Any:
    return getattr(import_module(f"solvers.backends.{module}"), function)(*arguments)


@atexit.register
def _stop_idle_workers() -> None:
    while _idle:
        _idle.pop().stop()
