"""Run tasks on a Dask distributed scheduler, which also reruns those of a lost worker."""

from collections.abc import Sequence
from contextlib import suppress
from functools import partial
from threading import Event, Thread
from typing import Any

from experiments.sweeps.tasks import Finished, Outcome, Task, run_task, seconds_to_finish
from solvers import InputError, SolverError
from solvers.basics.errors import describe, quote

_CONNECT_SECONDS = 10
_POLL_SECONDS = 0.5  # how often a running task asks the scheduler whether to stop


def run_on_cluster(tasks: Sequence[Task], finished: Finished, address: str) -> None:
    """If this is interrupted, the running tasks hand in what they have, and no other starts."""
    with _connect(address) as client:
        import distributed

        stop = distributed.Event(client=client)
        run = partial(_run_on_worker, stop_name=stop.name)
        pending = dict(zip(client.map(run, list(tasks), pure=False), tasks, strict=True))

        def collect(seconds: float | None) -> None:
            futures = list(pending)
            for future in distributed.as_completed(futures, loop=client.loop, timeout=seconds):
                if outcome := _outcome_of(future):
                    finished(pending[future], outcome)
                del pending[future]  # only now, lest an interruption lose its outcome

        try:
            collect(None)
        except KeyboardInterrupt:
            stop.set()
            with suppress(TimeoutError):
                collect(seconds_to_finish(tasks))
            raise


def _connect(address: str) -> Any:
    try:
        from distributed import Client
    except ImportError:
        raise InputError('--scheduler needs Dask: pip install ".[dask]" in the checkout') from None
    try:
        return Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, TypeError, ValueError, RuntimeError) as error:
        cause = str(error).partition("\n")[0]
        raise InputError(f"cannot reach a Dask scheduler at {quote(address)}: {cause}") from None


def _outcome_of(future: Any) -> Outcome | None:
    try:
        outcome: Outcome | None = future.result()
    except Exception as error:
        return SolverError(f"the cluster lost it ({describe(error)})")
    return outcome


def _run_on_worker(task: Task, stop_name: str) -> Outcome | None:
    """Return None if the sweep was stopped before this task began."""
    import distributed

    client, worker = distributed.get_client(), distributed.get_worker()
    key, sweep_stop = worker.get_current_task(), distributed.Event(stop_name, client)
    if sweep_stop.is_set():
        return None
    stop = Event()

    def is_still_wanted() -> bool:
        # The scheduler forgets the tasks of a client that is gone, but lets their threads run on.
        tasks_here = client.processing([worker.address])[worker.address]
        return key in tasks_here and not sweep_stop.is_set()

    def watch() -> None:
        with suppress(Exception):  # if the scheduler is gone too, nobody can take the result
            while not stop.wait(_POLL_SECONDS) and is_still_wanted():
                pass
        stop.set()

    Thread(target=watch, daemon=True).start()
    try:
        return run_task(task, stop)
    finally:
        stop.set()  # which also ends the watch
