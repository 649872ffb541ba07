"""The benchmarks' plumbing. Their figures are not tested."""

from dataclasses import replace

from experiments.bench import peers, tsplib
from experiments.bench.__main__ import summary
from experiments.bench.measurements import rows_as_csv
from solvers import Lattice


def test_the_one_model_formulation_finds_the_optimum():
    assert peers.one_model(Lattice((3, 6))).outcome == 8


def test_a_wrong_reference_and_a_refused_file_are_listed(folder):
    head = "DIMENSION: 3\nEDGE_WEIGHT_TYPE: CEIL_2D\nNODE_COORD_SECTION\n"
    (folder / "a.tsp").write_text(head + "1 0 0\n2 3 0\n3 0 4\n")
    (folder / "b.tsp").write_text(head)
    (folder / "known-values.csv").write_text(
        "file,objective,value\na.tsp,scatter,3\na.tsp,bottleneck,4"
    )
    rows = list(tsplib.tsplib(folder, None))
    assert [row.fault for row in rows] == [False, True, False]
    assert str(rows[1]).startswith("WRONG: a.tsp, bottleneck")
    assert rows[2].note.startswith("refused: DIMENSION is 3")
    assert "1 of 2 reference values are met" in summary(rows)
    assert "reference" not in summary([replace(row, note="") for row in rows])
    assert len(rows_as_csv(("tsplib", row) for row in rows).splitlines()) == 4
