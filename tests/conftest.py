import logging
import shlex
import sys
from dataclasses import dataclass

import pytest

from experiments.cli import main


@dataclass
class Run:
    status: int
    out: str
    err: str

    def failed(self, status, cause):
        """Whether it ended with this status and one line that names the cause."""
        assert (self.status, self.err.count("\n")) == (status, 1), self.err
        assert cause in self.err
        return True


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.fixture
def mstsp(folder, capsys):
    """Run a command line in an empty folder."""

    def run(line):
        handler = logging.StreamHandler(sys.stderr)  # pytest's own keeps main from adding one
        logging.root.addHandler(handler)
        try:
            return Run(main(shlex.split(line)), *capsys.readouterr())
        finally:
            logging.root.removeHandler(handler)

    return run
