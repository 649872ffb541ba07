"""SIGTERM does what Ctrl-C does, since a cluster sends it when a job's time is up."""

import signal
from threading import current_thread, main_thread
from typing import Self

_BY_SIGNAL = 128  # plus the signal's number, is the status that a shell reports


class Interruption:
    """Within it, SIGTERM raises KeyboardInterrupt. `status` is the one to exit with then."""

    def __init__(self) -> None:
        self.status = _BY_SIGNAL + signal.SIGINT
        self._may_handle = current_thread() is main_thread()

    def __enter__(self) -> Self:
        if self._may_handle:
            # A handler that was not set from Python comes as None, and cannot be put back.
            self._previous = signal.signal(signal.SIGTERM, self._terminate) or signal.SIG_DFL
        return self

    def __exit__(self, *_: object) -> None:
        if self._may_handle:
            signal.signal(signal.SIGTERM, self._previous)

    def _terminate(self, *_: object) -> None:
        # It often comes twice, to the process and to its group, and must not cut the saving short.
        is_first = self.status != _BY_SIGNAL + signal.SIGTERM
        self.status = _BY_SIGNAL + signal.SIGTERM
        if is_first:
            raise KeyboardInterrupt
