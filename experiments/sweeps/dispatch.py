"""Send tasks to local workers or to a cluster, and show how far they are."""

import logging
import sys
from collections.abc import Callable, Sequence
from contextlib import closing

from tqdm import tqdm

from experiments.sweeps.cluster import run_on_cluster
from experiments.sweeps.local import run_locally
from experiments.sweeps.tasks import Outcome, Task
from solvers import SolverError
from solvers.errors import printable


def dispatch(
    tasks: Sequence[Task],
    finished: Callable[[Task, Outcome], None],
    *,
    workers: int,
    scheduler: str | None = None,
) -> None:
    """Call `finished` for each task, in any order. However this ends, no worker is left."""
    if not tasks:
        return
    outcomes = run_on_cluster(tasks, scheduler) if scheduler else run_locally(tasks, workers)
    hidden = not (sys.stderr and sys.stderr.isatty())
    with (
        closing(outcomes),
        tqdm(total=len(tasks), unit="solve", disable=hidden, leave=False) as bar,
    ):
        for task, outcome in outcomes:
            if isinstance(outcome, SolverError):
                logging.getLogger(__name__).warning(
                    "%s, %s: %s", task.name, task.options.solver_name, printable(str(outcome))
                )
            finished(task, outcome)
            bar.update()
