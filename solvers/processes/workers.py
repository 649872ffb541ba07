"""Child processes that can be stopped at any moment and never outlive their parent.

Native solvers do not answer a stop request in every phase, but a process can always be killed.
Calls and answers have two pipes of their own, which nothing that a library prints can get into.
A child exits when its pipe closes, which also happens when the parent dies by SIGKILL.
`multiprocessing` offers neither that nor use from unguarded scripts and daemonic Dask workers.
"""

import logging
import os
import pickle
import subprocess
import sys
from collections.abc import Callable
from concurrent.futures import Future
from contextlib import suppress
from functools import cache
from threading import Lock, Thread
from typing import Any, TypeVar

from solvers.basics.errors import SolverError, describe, printable
from solvers.processes.serving import STARTED, Failure, Notice, Returned

if sys.platform == "win32":
    import msvcrt

_T = TypeVar("_T")
_ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")
_START = (
    "import sys; sys.path[:] = sys.argv[3:]; from solvers.processes.serving import serve; serve()"
)


class WorkerDiedError(SolverError):
    """A child process ended without an answer."""


class Worker:
    """One child process that runs one call at a time."""

    def __init__(self) -> None:
        self._sending = Lock()
        try:
            self._start()
        except OSError as error:
            raise SolverError(f"a worker could not start: {describe(error)}") from None

    def _start(self) -> None:
        (their_calls, calls), (answers, their_answers) = _pipe(), _pipe()
        self._calls, self._answers = os.fdopen(calls, "wb"), os.fdopen(answers, "rb")
        try:
            ends, inheritance = _hand_over([their_calls, their_answers])
            self._process = subprocess.Popen(
                [sys.executable, "-c", _START, *map(str, ends), *sys.path],
                stdin=subprocess.DEVNULL,
                stdout=2 if _is_open(2) else subprocess.DEVNULL,  # ours is for data
                stderr=subprocess.PIPE,  # until it has started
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
            self._await_start()
            future.set_result(_unpacked(self._reply_to(call)))
        except Exception as error:
            future.set_exception(error)

    def _await_start(self) -> None:
        errors = self._process.stderr
        if errors is None or errors.closed:
            return
        said = []
        with errors:
            for line in errors:
                if line.endswith(STARTED):
                    return
                said.append(line.decode(errors="replace").strip())
        if said:  # else it was killed, which `_reply_to` reports
            cause = next((line for line in reversed(said) if "Error" in line), said[-1])
            raise SolverError(f"a worker could not start: {printable(cause)}")

    def _reply_to(self, call: bytes) -> Returned | Failure:
        try:
            self._send(call)
            while isinstance(reply := pickle.load(self._answers), Notice):
                _say_once(reply.message)
        except Exception:  # whatever a broken pipe or half an answer raises
            self._process.kill()
            return Failure(WorkerDiedError, f"a worker died (exit status {self._process.wait()})")
        assert isinstance(reply, Returned | Failure)
        return reply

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


def _unpacked(reply: Returned | Failure) -> Any:
    if isinstance(reply, Failure):
        raise reply.kind(reply.message)
    try:
        return pickle.loads(reply.pickled)
    except Exception as error:
        raise SolverError(f"a worker's answer cannot be read: {describe(error)}") from None


@cache
def _say_once(message: str) -> None:
    """Every child of a sweep may have the same thing to say."""
    logging.getLogger(__name__).warning("%s", message)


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
