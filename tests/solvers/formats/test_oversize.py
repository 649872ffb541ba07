"""Limits hold while reading. They are lowered here, and real in the benchmark `limits`."""

import io
import json
from itertools import combinations
from pathlib import Path

import numpy as np
import pyarrow
import pytest
from pyarrow.parquet import write_table

from solvers import InputError, load_instance
from solvers.basics import limits
from solvers.formats import recognition
from solvers.formats.tables.sources import json_tables
from solvers.formats.tables.sources.delimited import text_table

ROWS = [(i % 50, i // 50) for i in range(9_000)]


@pytest.fixture(autouse=True)
def low_limits(folder, monkeypatch):
    monkeypatch.setattr(limits, "FILE_POINTS", 2_000)
    monkeypatch.setattr(limits, "MATRIX_POINTS", 100)
    monkeypatch.setattr(text_table, "_SAMPLE_LINES", 1_000)
    monkeypatch.setattr(text_table, "_MOST_SKIPPED", 3_000)
    monkeypatch.setattr(json_tables, "_SAMPLE_CHARACTERS", 1_000)


def load(text):
    Path("f").write_text(text)
    return load_instance("f")


def lines(template, rows):
    return "".join(template.format(*row) for row in rows)


@pytest.mark.parametrize(
    "text",
    [
        lines("{},{}\n", ROWS),
        "9000\nx y z\n" + lines("{} {} 1\n", ROWS),
        lines("{},{},7\n", combinations(range(101), 2)),
        json.dumps(ROWS),
        json.dumps({"points": [{"x": x, "y": y} for x, y in ROWS]}),
        lines('{{"x": {}, "y": {}}}\n', ROWS),
    ],
    ids=range(6),
)
def test_a_long_text_is_refused_by_a_sample(monkeypatch, text):
    monkeypatch.setattr(recognition, "decide", None)  # which only a whole table gets to
    with pytest.raises(InputError, match="past the limit of 2,000 points"):
        load(text)


@pytest.mark.parametrize(
    ("text", "size"),
    [
        (lines("{},{}\n\n", ROWS[:2_000]), 2_000),
        (lines("{},{}\n# remark\n", ROWS[:2_000]), 2_000),
        ("# remark\n" * 3_000 + "x,y\n" + lines("{},{}\n", ROWS[:5]), 5),
        ("from,to,km\n" + lines("{},{},7\n", combinations(range(100), 2)), 100),
        (json.dumps([{"from": a, "to": b, "km": 7} for a, b in combinations(range(100), 2)]), 100),
        (json.dumps([{"x": x, "y": y, "more": {"a": {}}} for x, y in ROWS[:2_000]]), 2_000),
    ],
    ids=range(6),
)
def test_what_is_just_within_the_limits_is_read(text, size):
    assert load(text).size == size


def test_too_many_comments_are_named():
    with pytest.raises(InputError, match="limit of 3,000 comments"):
        load("# remark\n" * 3_001 + lines("{},{}\n", ROWS[:5]))


def test_a_repeated_text_counts_as_often_as_it_comes(monkeypatch):
    monkeypatch.setattr(limits, "FILE_BYTES", 1 << 20)
    notes = pyarrow.DictionaryArray.from_arrays(np.zeros(1_000, np.int32), ["a" * 10_000])
    table = pyarrow.table({"x": range(1_000), "y": range(1_000), "note": notes})
    write_table(table, content := io.BytesIO(), store_schema=False)
    Path("f").write_bytes(content.getvalue())
    with pytest.raises(InputError, match="limit of 1 MiB"):
        load_instance("f")
