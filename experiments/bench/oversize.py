"""How soon an input that is past a limit is refused, under a cap on memory."""

import io
import resource
import zipfile
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import pandas as pd

from experiments.bench.measurements import Measurement
from experiments.bench.timing import Measured, isolated, timed
from solvers import InputError, load_instance
from solvers.formats.tables.writing import workbook_bytes
from solvers.formats.tours.writing import fill

_CAP_BYTES = 4 * 10**9
_PATIENCE = 60  # seconds
_READ = "read"


def past_the_limits() -> Iterator[Measurement]:
    """A fault is a crash, a time-out, or a refusal that does not name the expected limit."""
    points, edges = "1,200,000 points", "3,000 points"
    inputs: dict[str, tuple[Callable[[], bytes], str]] = {
        "a sheet of 100,000 rows with a note in XFD1": (partial(_sheet, 100_000, "XFD1"), _READ),
        "a sheet of 2^20 + 1 rows": (partial(_sheet, 2**20, "C1"), "1,048,576 rows"),
        "Parquet with one long text repeated": (_parquet_with_a_long_text, "256 MiB"),
        "Parquet of 24 million rows": (lambda: _frame(24 * 10**6).to_parquet(), points),
        "CSV of 24 million rows": (partial(_text, "x,y\n", "%d,%d\n", 24 * 10**6), points),
        "CSV of 5 million rows in space": (
            partial(_text, "x,y,z\n", "%d,%d,1\n", 5 * 10**6),
            points,
        ),
        "JSON of 10 million rows": (lambda: _text("[", "[%d,%d],", 10**7) + b"[0,0]]", points),
        "JSON of 5 million records": (partial(_text, "", '{"x":%d,"y":%d}\n', 5 * 10**6), points),
        "edges of 3,001 points, by rows": (partial(_edges, np.triu_indices(3001, 1)), edges),
        "edges of 3,001 points, by columns": (partial(_edges, np.tril_indices(3001, -1)), edges),
        "10^6 + 1 comments": (partial(_text, "# remark\n" * (10**6 + 1), "%d,%d\n", 5), "comments"),
    }
    with TemporaryDirectory() as folder:
        path = Path(folder, "input")
        for name, (content, expected) in inputs.items():
            path.write_bytes(content())
            run = isolated(_load_under_the_cap, path, limit=_PATIENCE)
            note = run.outcome if run else "no answer"
            seconds, megabytes = (run.seconds, run.megabytes) if run else (None, None)
            measured = Measurement(name, None, "", "load_instance", seconds, megabytes, note=note)
            yield replace(measured, fault=expected not in note)


def _load_under_the_cap(path: Path) -> Measured[str]:
    def load() -> str:
        try:
            return f"{_READ} {load_instance(path).size:,} points"
        except (InputError, MemoryError) as error:
            return str(error).removeprefix(f"{path}: ")

    resource.setrlimit(resource.RLIMIT_AS, (_CAP_BYTES, _CAP_BYTES))
    return timed(load)


def _frame(rows: int) -> pd.DataFrame:
    return pd.DataFrame(np.random.default_rng(0).integers(0, 100, (rows, 2)), columns=["x", "y"])


def _text(head: str, template: str, rows: int) -> bytes:
    return (head + fill(template, _frame(rows).to_numpy())).encode()


def _edges(pairs: Iterable[np.ndarray]) -> bytes:
    tails, heads = pairs
    return fill("%d,%d,%d\n", np.column_stack([tails, heads, (tails + heads) % 97])).encode()


def _parquet_with_a_long_text() -> bytes:
    import pyarrow
    from pyarrow.parquet import write_table

    rows = 100_000
    texts = pyarrow.DictionaryArray.from_arrays(np.zeros(rows, np.int32), ["a" * 400_000])
    table = pyarrow.Table.from_pandas(_frame(rows)).append_column("note", texts)
    write_table(table, content := io.BytesIO(), store_schema=False)  # so it is read as plain text
    return content.getvalue()


def _sheet(rows: int, note_at: str) -> bytes:
    """Put rows into a workbook's XML, since openpyxl writes none past the limit."""
    note = f'<c r="{note_at}" t="inlineStr"><is><t>note</t></is></c></row>'
    cells = _text(note, "<row><c><v>%d</v></c><c><v>%d</v></c></row>", rows)
    with (
        zipfile.ZipFile(io.BytesIO(workbook_bytes([["x", "y"]]))) as header_alone,
        zipfile.ZipFile(content := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as book,
    ):
        for name in header_alone.namelist():
            book.writestr(name, header_alone.read(name).replace(b"</row>", cells))
    return content.getvalue()
