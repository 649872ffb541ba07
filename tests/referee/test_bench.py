"""The benchmarks' plumbing. Their figures are not tested."""

from experiments.bench import peers, tsplib
from solvers import Lattice


def test_the_one_model_formulation_finds_the_optimum():
    assert peers.one_model(Lattice((3, 6))).outcome == 8


def test_a_wrong_reference_and_a_refused_file_are_listed(folder, capsys):
    head = "DIMENSION: 3\nEDGE_WEIGHT_TYPE: CEIL_2D\nNODE_COORD_SECTION\n"
    (folder / "a.tsp").write_text(head + "1 0 0\n2 3 0\n3 0 4\n")
    (folder / "b.tsp").write_text(head)
    (folder / "known-values.csv").write_text(
        "file,objective,value\na.tsp,scatter,3\na.tsp,bottleneck,4"
    )
    tsplib.run(folder)
    out = capsys.readouterr().out
    assert "| a.tsp | 3 | 3 | equal | separator |" in out
    assert "Differs: a.tsp, bottleneck" in out
    assert "Refused: b.tsp: DIMENSION is 3" in out
