"""Which files the tables go to."""

from collections.abc import Sequence
from pathlib import Path

import pandas as pd

from experiments.tables.gaps import Gap, gaps_frame
from experiments.tables.gaps_tex import gaps_tex
from solvers.formats import files, table


def write_gaps(gaps: Sequence[Gap], folder: Path) -> pd.DataFrame:
    """Write gaps.csv and gaps.tex, and return the table."""
    frame = gaps_frame(gaps)
    safe = frame.assign(solver=frame["solver"].map(table.as_text))
    csv, tex = safe.to_csv(index=False, float_format="%.6f", lineterminator="\n"), gaps_tex(gaps)
    files.write(folder / "gaps.csv", csv)
    files.write(folder / "gaps.tex", tex)
    return frame
