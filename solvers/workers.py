"""Child processes that can be stopped at any moment and never outlive their parent.

Native solvers do not answer a stop request in every phase, but a process can always be killed.
Calls and answers have two pipes of their own, which nothing that a library prints can get into.
A child exits when its pipe closes, which also happens when the parent dies by SIGKILL.
`multiprocessing` offers neither that nor use from unguarded scripts and daemonic Dask workers.
"""

import os
import pickle
import signal
import subprocess
import sys
from collections.abc import Callable
from concurrent.futures import Future
from contextlib import suppress
from queue import SimpleQueue
from threading import Event, Lock, Thread
from typing import IO, Any, TypeVar

from solvers.errors import SolverError

if sys.platform == "win32":
    import msvcrt

_T = TypeVar("_T")
_ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")
_START = "import sys; sys.path[:] = sys.argv[3:]; from solvers.workers import serve; serve()"

asked_to_finish = Event()
"""Is set in a child once its parent wants the call's answer now, however rough."""


class WorkerDiedError(SolverError):
    """A child process ended without an answer."""


class Worker:
    """One child process that runs one call at a time."""

    def __init__(self) -> None:
        (their_calls, calls), (answers, their_answers) = _pipe(), _pipe()
        self._calls, self._answers = os.fdopen(calls, "wb"), os.fdopen(answers, "rb")
        self._sending = Lock()
        try:
            ends, inheritance = _hand_over([their_calls, their_answers])
            messages = 2 if _is_open(2) else subprocess.DEVNULL
            self._process = subprocess.Popen(
                [sys.executable, "-c", _START, *map(str, ends), *sys.path],
                stdin=subprocess.DEVNULL,
                stdout=messages,  # standard output is for the parent's data
                stderr=messages,
                env=os.environ | _ONE_THREAD,
                start_new_session=True,  # Ctrl-C goes to the parent alone, which stops the child
                **inheritance,
            )
        finally:
            os.close(their_calls)
            os.close(their_answers)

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
        try:
            self._send(call)
            succeeded, outcome = pickle.load(self._answers)
        except Exception:  # whatever a broken pipe or half an answer raises
            self._process.kill()
            code = self._process.wait()
            succeeded, outcome = False, WorkerDiedError(f"a worker died (exit status {code})")
        (future.set_result if succeeded else future.set_exception)(outcome)

    def ask_to_finish(self) -> None:
        """Set `asked_to_finish` in the child, for good."""
        with suppress(OSError, ValueError):  # it has ended, which the call's future tells
            self._send(None)

    def _send(self, call: bytes | None) -> None:
        with self._sending:
            pickle.dump(call, self._calls)
            self._calls.flush()

    def stop(self) -> None:
        self._process.kill()
        self._process.wait()
        for pipe in self._calls, self._answers:
            with suppress(OSError):
                pipe.close()


def _pipe() -> tuple[int, int]:
    """Return a pipe that has not taken the place of a closed standard stream."""
    ends = os.pipe()
    if min(ends) > 2:
        return ends
    try:
        return _pipe()
    finally:
        for end in ends:
            os.close(end)


def _is_open(descriptor: int) -> bool:
    try:
        return bool(os.fstat(descriptor)) and sys.stderr is not None
    except OSError:
        return False


def _hand_over(descriptors: list[int]) -> tuple[list[int], dict[str, Any]]:
    """Return the numbers by which a child knows these descriptors, and Popen's options for it."""
    if sys.platform == "win32":
        handles = [msvcrt.get_osfhandle(descriptor) for descriptor in descriptors]
        for handle in handles:
            os.set_handle_inheritable(handle, True)
        startup = subprocess.STARTUPINFO(lpAttributeList={"handle_list": handles})
        return handles, {"startupinfo": startup}
    return descriptors, {"pass_fds": descriptors}


def _take_over(number: str, mode: str) -> IO[bytes]:
    descriptor = int(number)
    if sys.platform == "win32":
        descriptor = msvcrt.open_osfhandle(descriptor, 0)
    os.set_inheritable(descriptor, False)
    return os.fdopen(descriptor, mode)


def serve() -> None:
    """Run calls from the parent until it hangs up."""
    # A cluster sends this to every process of a job. It is for the parent to act on.
    signal.signal(signal.SIGTERM, signal.SIG_IGN)
    requests, answers = _take_over(sys.argv[1], "rb"), _take_over(sys.argv[2], "wb")
    calls: SimpleQueue[bytes] = SimpleQueue()

    def listen() -> None:
        try:
            while True:
                if (call := pickle.load(requests)) is None:
                    asked_to_finish.set()
                else:
                    calls.put(call)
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
