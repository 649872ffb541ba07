"""Run tasks in local processes."""

import logging
import os
from collections import Counter, deque
from collections.abc import Generator, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, wait

from experiments.sweeps.tasks import Outcome, Task, run_task
from solvers import InputError, SolverError
from solvers.workers import Worker, WorkerDiedError

_TRIES = 3


def count_workers(jobs: int | None) -> int:
    """Return how many workers to start: as asked, but at most one per usable core."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    if jobs is not None and jobs < 1:
        raise InputError(f"--jobs must be at least 1, not {jobs}")
    return min(jobs or cores or 1, cores or 1)


def run_locally(tasks: Sequence[Task], workers: int) -> Generator[tuple[Task, Outcome]]:
    """Yield each task as it finishes. Closing the generator stops every worker."""
    waiting, tries = deque(tasks), Counter[Task]()
    started: list[Worker] = []
    idle: list[Worker] = []
    running: dict[Future[Outcome], tuple[Worker, Task]] = {}
    try:
        while waiting or running:
            while waiting and len(running) < workers:
                if not idle:
                    started.append(Worker())
                    idle.append(started[-1])
                worker, task = idle.pop(), waiting.popleft()
                tries[task] += 1
                running[worker.submit(run_task, task)] = worker, task
            for future in wait(running, timeout=0.2, return_when=FIRST_COMPLETED).done:
                worker, task = running.pop(future)
                outcome: Outcome
                try:
                    outcome = future.result()
                    idle.append(worker)
                except WorkerDiedError as error:
                    worker.stop()
                    outcome = error
                except Exception as error:
                    worker.stop()
                    outcome = SolverError(f"{type(error).__name__}: {error}")
                if isinstance(outcome, WorkerDiedError) and tries[task] < _TRIES:
                    logging.getLogger(__name__).warning("%s: %s; retrying", task.name, outcome)
                    waiting.appendleft(task)
                else:
                    yield task, outcome
    finally:
        for worker in started:
            worker.stop()
