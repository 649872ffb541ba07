"""What goes wrong in a child process is named in its parent."""

import logging
import sys
from threading import Lock

import pytest

from solvers import Backend, Lattice, SolverError, solve
from solvers.processes.workers import Worker

import faulty
from processes import PATIENCE


def in_new_worker(function, *arguments):
    worker = Worker()
    try:
        return worker.submit(function, *arguments).result(PATIENCE)
    finally:
        worker.stop()


def test_an_exception_that_cannot_be_unpickled_keeps_its_message():
    with pytest.raises(SolverError, match="AwkwardError: licence 7 has expired"):
        in_new_worker(faulty.raise_awkwardly, Lattice((3, 3)), None)


@pytest.mark.parametrize(
    ("function", "cause"), [(Lock, "cannot pickle"), (faulty.return_awkwardly, "cannot be read")]
)
def test_an_answer_that_cannot_be_sent_is_no_death(function, cause):
    with pytest.raises(SolverError, match=cause):
        in_new_worker(function)


def test_a_missing_interpreter_is_named(monkeypatch):
    monkeypatch.setattr(sys, "executable", "/no/python")
    with pytest.raises(SolverError, match=r"could not start: .*/no/python"):
        in_new_worker(int)


def test_a_failed_import_at_the_start_is_named(monkeypatch, tmp_path):
    (tmp_path / "solvers.py").write_text("raise ImportError('built for another Python')")
    monkeypatch.syspath_prepend(tmp_path)
    with pytest.raises(SolverError, match="could not start: ImportError: built for another Python"):
        in_new_worker(int)


def test_what_several_children_log_is_said_once(caplog):
    for _ in range(2):
        in_new_worker(logging.getLogger("solvers.any").warning, "the disk is %s", "full")
    assert caplog.messages == ["the disk is full"]


def test_an_interruption_prints_as_words():
    def press(*_):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt, match=r"^the solve was interrupted$"):
        solve(Lattice((3, 6)), solver=Backend("b", "1", press))
