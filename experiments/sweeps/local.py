"""Run tasks in local processes."""

import logging
import os
from collections import Counter, deque
from collections.abc import Sequence
from concurrent.futures import FIRST_COMPLETED, Future, as_completed, wait
from contextlib import suppress
from numbers import Real

from experiments.sweeps.tasks import Finished, Outcome, Task, run_task, seconds_to_finish
from solvers import InputError, SolverError
from solvers.basics.errors import describe, quote
from solvers.processes.pool import POLL_SECONDS, Pool
from solvers.processes.serving import asked_to_finish
from solvers.processes.workers import WorkerDiedError

_TRIES = 3


def count_workers(jobs: int | None) -> int:
    """Return how many workers to start: as asked, but at most one per usable core."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    if jobs is not None and not (isinstance(jobs, Real) and jobs >= 1):
        raise InputError(f"--jobs must be at least 1, not {quote(jobs)}")
    return int(min(jobs or cores or 1, cores or 1))


def run_locally(tasks: Sequence[Task], finished: Finished, workers: int) -> None:
    """If this is interrupted, the running tasks hand in what they have. No worker outlives it."""
    with Pool() as pool:
        queue = _Queue(tasks, finished, pool)
        try:
            queue.run(workers)
        except KeyboardInterrupt:
            queue.wind_up()
            raise


class _Queue:
    """The tasks that wait and those that run. One whose worker dies is tried again."""

    def __init__(self, tasks: Sequence[Task], finished: Finished, pool: Pool) -> None:
        self._finished = finished
        self._pool = pool
        self._waiting = deque(tasks)
        self._tries = Counter[Task]()
        self._running: dict[Future[Outcome], Task] = {}

    def run(self, at_a_time: int) -> None:
        while self._waiting or self._running:
            while self._waiting and len(self._running) < at_a_time:
                task = self._waiting.popleft()
                self._tries[task] += 1
                self._running[self._pool.submit(_run_in_worker, task)] = task
            for call in wait(self._running, POLL_SECONDS, FIRST_COMPLETED).done:
                self._pool.release(call)
                self._collect(call)
                del self._running[call]  # only now, lest an interruption lose its outcome

    def wind_up(self) -> None:
        self._pool.ask_to_finish()
        with suppress(TimeoutError):
            for call in as_completed(self._running, seconds_to_finish(self._running.values())):
                if not call.exception():
                    self._finished(self._running[call], call.result())

    def _collect(self, call: Future[Outcome]) -> None:
        task, error = self._running[call], call.exception()
        if error is None:
            self._finished(task, call.result())
        elif isinstance(error, WorkerDiedError) and self._tries[task] < _TRIES:
            logging.getLogger(__name__).warning("%s: %s; retrying", task.name, error)
            self._waiting.appendleft(task)
        else:
            self._finished(task, SolverError(str(error) or describe(error)))


def _run_in_worker(task: Task) -> Outcome:
    return run_task(task, asked_to_finish)
