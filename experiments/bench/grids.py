"""Benchmarks of the search on grids."""

from pathlib import Path
from tempfile import TemporaryDirectory

import weave
from experiments import sweep
from experiments.bench import peers
from experiments.bench.measure import duration, isolated, met, row, timed
from experiments.bench.solves import proof, timed_solve
from solvers import Lattice, load_result

_ONE_MODEL_SECONDS = 600


def run() -> None:
    _against_one_model()
    _against_cpsat()
    for shape in (39, 40), (10, 200), (3, 1000):
        auto = timed_solve(Lattice(shape), repeats=3)
        outcome, seconds = peers.race_lkh(auto.outcome)
        verdict = "not measured" if seconds is None else met(auto.seconds < seconds)
        figures = f"auto {duration(auto.seconds)}; LKH {outcome}"
        row(auto.outcome.instance.name, "faster than LKH", figures, verdict)
    for shape in (99, 100), (20, 500):
        auto = timed_solve(Lattice(shape))
        result = auto.outcome
        right = result.certified and result.exact_value == weave.optimum_squared(*shape)
        figures = f"{proof(result)}, {duration(auto.seconds)}, {auto.megabytes:.0f} MB"
        verdict = met(right and auto.seconds <= 60 and auto.megabytes <= 4000)
        row(result.instance.name, "certificate in 60 s, 4 GB", figures, verdict)
    _all_grids()


def _against_one_model() -> None:
    lattice = Lattice((13, 14))
    auto = timed_solve(lattice, repeats=5)
    plain = isolated(peers.one_model, lattice, limit=_ONE_MODEL_SECONDS)
    seconds, least = (plain.seconds, "") if plain else (_ONE_MODEL_SECONDS, "over ")
    agree = plain is None or plain.outcome == auto.outcome.exact_value
    factor = seconds / auto.seconds
    figures = f"auto {duration(auto.seconds)}; one model {least}{duration(seconds)}: {factor:.0f}×"
    row(lattice.name, "100× the one-model CP-SAT", figures, met(agree and factor >= 100))


def _against_cpsat() -> None:
    lattice = Lattice((19, 20))
    auto, plain = timed_solve(lattice, repeats=5), timed_solve(lattice, solver="cpsat", repeats=3)
    agree, factor = (
        plain.outcome.exact_value == auto.outcome.exact_value,
        plain.seconds / auto.seconds,
    )
    figures = f"auto {duration(auto.seconds)}; cpsat {duration(plain.seconds)}: {factor:.0f}×"
    row(lattice.name, "20× `--solver cpsat`", figures, met(agree and factor >= 20))


def _all_grids() -> None:
    with TemporaryDirectory() as folder:
        swept = timed(lambda: sweep(range(1, 41), range(1, 41), out=folder, jobs=2))
        count = sum(load_result(path).certified for path in Path(folder).glob("records/*/*.json"))
    table = swept.outcome
    right = count == len(table) and (table["optimum_sq"] == table["closed_form_sq"]).all()
    figures = f"{count} of {len(table)} certified, {duration(swept.seconds)}"
    row("all grids to 40x40", "certificates in 300 s", figures, met(right and swept.seconds <= 300))
