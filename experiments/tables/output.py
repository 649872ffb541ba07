"""The tables that a sweep or a verification leaves in its folder."""

from collections.abc import Sequence
from pathlib import Path

import pandas as pd

from experiments.tables.columns import Fields
from experiments.tables.frames import csv_text, data_frame
from experiments.tables.layouts import listing
from experiments.tables.sheet import PAGE_HEIGHT, PAGE_WIDTH
from solvers.formats import files


def write_tables(
    table: Sequence[Fields], folder: Path, stem: str, writer: str = "mstsp"
) -> pd.DataFrame:
    """Write STEM.csv and STEM.tex, and return the table."""
    frame, sheet = data_frame(table), listing(table, None)
    label = f"tab:mstsp-{stem}"
    if sheet.height <= PAGE_HEIGHT and sheet.width <= PAGE_WIDTH:
        tex = sheet.float_tex(label)
    else:
        tex = listing(table, None, long=True).long_tex(label)
    files.write(folder / f"{stem}.csv", csv_text(frame), writer=writer)
    files.write(folder / f"{stem}.tex", tex, writer=writer)
    return frame
