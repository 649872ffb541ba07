"""SIGTERM and SIGHUP do what Ctrl-C does, so that a stopped job saves what it has."""

import signal
from threading import current_thread, main_thread
from typing import Any, Self

from solvers.basics.clock import STOP_SIGNALS

_BY_SIGNAL = 128  # plus the signal's number, is the status that a shell reports


class Interruption:
    """Within it, these signals raise KeyboardInterrupt. `status` is the one to exit with then."""

    def __init__(self) -> None:
        self._received: int | None = None
        self._previous: dict[int, Any] = {}

    @property
    def status(self) -> int:
        return _BY_SIGNAL + (self._received or signal.SIGINT)

    def __enter__(self) -> Self:
        for number in STOP_SIGNALS if current_thread() is main_thread() else ():
            is_under_nohup = number != signal.SIGTERM and signal.getsignal(number) == signal.SIG_IGN
            if not is_under_nohup:
                # A handler that was not set from Python comes as None, and cannot be put back.
                self._previous[number] = signal.signal(number, self._stop) or signal.SIG_DFL
        return self

    def __exit__(self, *_: object) -> None:
        for number, handler in self._previous.items():
            signal.signal(number, handler)

    def _stop(self, number: int, _: object) -> None:
        # They often come twice, to the process and to its group, and must not cut the saving short.
        if self._received is None:
            self._received = number
            raise KeyboardInterrupt
