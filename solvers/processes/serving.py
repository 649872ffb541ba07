"""A worker as it runs in the child: it takes calls from its parent, and sends these replies."""

import logging
import os
import pickle
import signal
import sys
from contextlib import suppress
from queue import SimpleQueue
from threading import Event, Lock, Thread
from typing import IO, NamedTuple

from solvers.basics.clock import STOP_SIGNALS
from solvers.basics.errors import InputError, SolverError, describe

if sys.platform == "win32":
    import msvcrt

STARTED = b"started\n"  # a child's last words on the pipe for errors during its start

asked_to_finish = Event()
"""Is set in a child once its parent wants the call's answer now, however rough."""


class Returned(NamedTuple):
    pickled: bytes


class Failure(NamedTuple):
    """An exception as text, since not every one can be pickled and unpickled."""

    kind: type[Exception]
    message: str


class Notice(NamedTuple):
    """What a child has logged. The parent logs it, where its user will see it."""

    message: str


def _take_over(number: str, mode: str) -> IO[bytes]:
    descriptor = int(number)
    if sys.platform == "win32":
        descriptor = msvcrt.open_osfhandle(descriptor, 0)
    os.set_inheritable(descriptor, False)
    return os.fdopen(descriptor, mode)


class _Replies(logging.Handler):
    """A child's way back to its parent, for answers and for what the workbench logs."""

    def __init__(self, pipe: IO[bytes]) -> None:
        super().__init__(logging.WARNING)
        self._pipe = pipe
        self._sending = Lock()

    def emit(self, record: logging.LogRecord) -> None:
        self.send(Notice(record.getMessage()))

    def send(self, reply: Returned | Failure | Notice) -> None:
        try:
            with self._sending:
                pickle.dump(reply, self._pipe)
                self._pipe.flush()
        except BrokenPipeError:
            os._exit(0)


def serve() -> None:
    """Run calls from the parent until it hangs up."""
    # A cluster sends these to every process of a job. They are for the parent to act on.
    for number in STOP_SIGNALS:
        signal.signal(number, signal.SIG_IGN)
    requests, replies = _take_over(sys.argv[1], "rb"), _Replies(_take_over(sys.argv[2], "wb"))
    logging.getLogger("solvers").addHandler(replies)
    with suppress(BrokenPipeError):  # the parent is gone, which `listen` is about to find
        os.write(2, STARTED)
    os.dup2(1, 2)  # from now on, errors go where the parent's do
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
        replies.send(_run(calls.get()))


def _run(call: bytes) -> Returned | Failure:
    try:
        function, arguments = pickle.loads(call)
        return Returned(pickle.dumps(function(*arguments)))
    except Exception as error:
        if type(error) in (InputError, SolverError, MemoryError):
            return Failure(type(error), str(error))
        return Failure(SolverError, describe(error))
