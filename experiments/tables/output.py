"""Which files the tables go to."""

from collections.abc import Sequence
from pathlib import Path

from experiments.tables.gaps import Gap, gaps_frame
from experiments.tables.gaps_tex import gaps_tex
from solvers.formats import files, table


def write_gaps(gaps: Sequence[Gap], folder: Path) -> None:
    frame = gaps_frame(gaps)
    frame["solver"] = frame["solver"].map(table.as_text)
    csv, tex = frame.to_csv(index=False, float_format="%.6f", lineterminator="\n"), gaps_tex(gaps)
    files.write(folder / "gaps.csv", csv)
    files.write(folder / "gaps.tex", tex)
