"""Run tasks on a Dask distributed scheduler, which also reruns those of a lost worker."""

from collections.abc import Generator, Sequence

from experiments.sweeps.tasks import Outcome, Task, run_task
from solvers import InputError, SolverError
from solvers.errors import quote

_CONNECT_SECONDS = 10


def run_on_cluster(tasks: Sequence[Task], address: str) -> Generator[tuple[Task, Outcome]]:
    """Yield each task as it finishes. Closing the generator cancels those not yet started."""
    try:
        from distributed import Client, as_completed
    except ImportError:
        raise InputError('--scheduler needs Dask: pip install ".[dask]" in the checkout') from None
    try:
        client = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError, RuntimeError) as error:
        cause = str(error).partition("\n")[0]
        raise InputError(f"cannot reach a Dask scheduler at {quote(address)}: {cause}") from None
    with client:
        pending = dict(zip(client.map(run_task, list(tasks), pure=False), tasks, strict=True))
        for future in as_completed(list(pending), loop=client.loop):
            try:
                outcome = future.result()
            except Exception as error:
                outcome = SolverError(f"the cluster lost it ({type(error).__name__}: {error})")
            yield pending.pop(future), outcome
