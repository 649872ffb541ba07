"""Ctrl-C keeps the best tour, and never at the cost of a better one."""

import signal

import pytest

from solvers import Lattice, check, load_result, solve
from solvers.search.threshold import Search
from solvers.stages import Stages

from processes import PATIENCE, descendants, start, wait_for


@pytest.fixture
def interrupted(mstsp, monkeypatch):
    def press(*_):
        raise KeyboardInterrupt

    def run(line):
        with monkeypatch.context() as patch:
            patch.setattr(Search, "_narrow", press)
            outcome = mstsp(line)
        assert (outcome.status, outcome.out) == (130, "")
        return outcome.err

    return run


def test_a_real_signal_leaves_a_good_checked_tour(folder):
    with start("solve 39x40 --solver cpsat -o r.json") as process:
        wait_for(lambda: descendants(process))
        process.send_signal(signal.SIGINT)
        process.communicate(timeout=PATIENCE)
    result = load_result("r.json")
    assert (process.returncode, result.status) == (130, "feasible")
    assert "but the bound is" in check(result)
    assert result.value > 0.7 * result.bound


@pytest.mark.parametrize("name", ["r.json", "r.csv", "r.tour"])
def test_a_better_file_stays_and_a_worse_one_goes(mstsp, interrupted, folder, name):
    mstsp(f"solve 7x30 -o {name}")
    best = (folder / name).read_bytes()
    assert "left as it is" in interrupted(f"solve 7x30 -o {name}")
    assert (folder / name).read_bytes() == best

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(Stages, "ensure_a_first_tour", lambda *_: None)
        mstsp(f"solve 7x30 --time-limit 1e-9 -o {name}")
    assert "value          1\n" in mstsp(f"check 7x30 --tour {name}").out
    assert f"is in {name}" in interrupted(f"solve 7x30 -o {name}")
    assert "value          1\n" not in mstsp(f"check 7x30 --tour {name}").out


def test_a_file_about_something_else_stays(mstsp, interrupted, folder):
    mstsp("solve 3x4 -o r.json")
    assert "is in r-interrupted.json" in interrupted("solve 7x30 -o r.json")
    assert [load_result(name).instance.size for name in ("r.json", "r-interrupted.json")] == [
        12,
        210,
    ]


def test_python_callers_get_their_keyboard_interrupt():
    def press(*_):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        solve(Lattice((3, 4)), progress=press)
