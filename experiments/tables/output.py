"""The tables that a sweep or a verification leaves in its folder."""

from collections.abc import Sequence
from pathlib import Path

import pandas as pd

from experiments.tables.columns import Fields
from experiments.tables.frames import csv_text, data_frame
from experiments.tables.layouts import listing
from solvers.basics import files


def write_tables(
    table: Sequence[Fields], folder: Path, stem: str, writer: str = "mstsp", *, quiet: bool = False
) -> pd.DataFrame:
    """Write STEM.csv and STEM.tex, and return the table. If `quiet`, say nothing of its size."""
    frame, tex_file = data_frame(table), folder / f"{stem}.tex"
    tex = listing(table).tex(f"tab:mstsp-{stem}", name=None if quiet else str(tex_file))
    files.write(folder / f"{stem}.csv", csv_text(frame), writer=writer)
    files.write(tex_file, tex, writer=writer)
    return frame
