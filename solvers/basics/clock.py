"""The time limit of one solve, and the signals that end it early."""

import signal
from math import inf
from threading import Event
from time import monotonic

STOP_SIGNALS = [getattr(signal, name) for name in ("SIGTERM", "SIGHUP") if hasattr(signal, name)]
"""A cluster sends the first when a job's time is up, and a dropped connection the second."""


class OutOfTimeError(Exception):
    """The time limit has passed; whatever was being decided stays undecided."""


class Clock:
    def __init__(self, seconds: float | None, stop: Event | None = None) -> None:
        """Once another thread sets `stop`, the time is up."""
        self._deadline = inf if seconds is None else monotonic() + seconds
        self._stop = stop or Event()

    @property
    def remaining(self) -> float:
        """Seconds left; infinite without a limit."""
        return max(0.0, self._deadline - monotonic())

    @property
    def has_limit(self) -> bool:
        return self._deadline < inf

    def check(self) -> None:
        if monotonic() >= self._deadline or self._stop.is_set():
            raise OutOfTimeError
