"""Helpers for tests that start and stop real processes."""

import subprocess
import sys
import time

import psutil

PATIENCE = 120  # only a guard against hanging; no test asserts a speed


def start(line, **settings):
    command = [sys.executable, "-m", "experiments", *line.split()]
    pipe = subprocess.PIPE
    return subprocess.Popen(command, stdout=pipe, stderr=pipe, text=True, **settings)


def wait_for(condition):
    deadline = time.monotonic() + PATIENCE
    while not (outcome := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.01)
    return outcome


def descendants(process=None):
    return psutil.Process(process and process.pid).children(recursive=True)


def gone(processes):
    def running(process):
        try:
            return process.is_running() and process.status() != psutil.STATUS_ZOMBIE
        except psutil.NoSuchProcess:
            return False

    return not any(map(running, processes))
