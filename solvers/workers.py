"""Child processes that can be stopped at any moment and never outlive their parent.

Native solvers do not answer a stop request in every phase, but a process can always be killed.
A child exits when its input pipe closes, which also happens when the parent dies by SIGKILL.
`multiprocessing` offers neither that nor use from unguarded scripts and daemonic Dask workers.
"""

import os
import pickle
import subprocess
import sys
from collections.abc import Callable
from concurrent.futures import Future
from contextlib import suppress
from queue import SimpleQueue
from threading import Thread
from typing import IO, Any, TypeVar

from solvers.errors import SolverError

_T = TypeVar("_T")
_ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")
_START = "import sys; sys.path[:] = sys.argv[1:]; from solvers.workers import serve; serve()"


class WorkerDiedError(SolverError):
    """A child process ended without an answer."""


class Worker:
    """One child process that runs one call at a time."""

    def __init__(self) -> None:
        self._process = subprocess.Popen(
            [sys.executable, "-c", _START, *sys.path],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=os.environ | _ONE_THREAD,
            start_new_session=True,  # Ctrl-C goes to the parent alone, which then stops the child
        )

    @property
    def alive(self) -> bool:
        return self._process.poll() is None

    def submit(self, function: Callable[..., _T], *arguments: Any) -> Future[_T]:
        """Start an importable function in the child. Submit again only once it is done."""
        future: Future[_T] = Future()
        call = pickle.dumps((function, arguments))
        Thread(target=self._exchange, args=(call, future), daemon=True).start()
        return future

    def _exchange(self, call: bytes, future: Future[Any]) -> None:
        requests, answers = self._process.stdin, self._process.stdout
        assert requests is not None
        assert answers is not None
        try:
            _send(requests, call)
            succeeded, outcome = pickle.load(answers)
        except Exception:  # whatever a broken pipe or half an answer raises
            self._process.kill()
            code = self._process.wait()
            succeeded, outcome = False, WorkerDiedError(f"a worker died (exit status {code})")
        (future.set_result if succeeded else future.set_exception)(outcome)

    def stop(self) -> None:
        self._process.kill()
        self._process.wait()
        for pipe in self._process.stdin, self._process.stdout:
            with suppress(OSError):
                assert pipe is not None
                pipe.close()


def _send(pipe: IO[bytes], message: bytes) -> None:
    pickle.dump(message, pipe)
    pipe.flush()


def serve() -> None:
    """Run calls from the parent until it hangs up."""
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # what a library prints must not get into the answers
    calls: SimpleQueue[bytes] = SimpleQueue()

    def listen() -> None:
        try:
            while True:
                calls.put(pickle.load(sys.stdin.buffer))
        finally:
            os._exit(0)

    Thread(target=listen, daemon=True).start()
    while True:
        try:
            function, arguments = pickle.loads(calls.get())
            answer = True, function(*arguments)
        except Exception as error:
            answer = False, error
        try:
            pickle.dump(answer, answers)
            answers.flush()
        except BrokenPipeError:
            os._exit(0)
