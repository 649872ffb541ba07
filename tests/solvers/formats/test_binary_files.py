"""Workbooks and Parquet are read as CSV is, and other formats are refused by their name."""

import io
import json
import sys
from datetime import date
from fractions import Fraction
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from experiments import sweep_files
from solvers import InputError, Matrix, Points, load_instance
from solvers.basics import limits

from workbooks import edited, workbook

POINTS = [[0, 0], [3, 0], [3, 4], [0, 4], [6, 8.125]]
SPOTS = pd.DataFrame(POINTS, columns=["x", "y"]).assign(power=[200, 150, 180, 220, 160])
LENGTHS = [[0, 20, 90, 40], [20, 0, 60, 70], [90, 60, 0, 30], [40, 70, 30, 0]]
NAMED_LENGTHS = pd.DataFrame(LENGTHS, list("abcd"), list("abcd"))


SHEETS = {
    "plain": [["x", "y"], *POINTS],
    "no header": POINTS,
    "a title and empty rows": [["Layer 3, part 7"], [], ["x", "y"], *POINTS[:2], [], *POINTS[2:]],
    "a count": [[5], *POINTS],
    "a margin": [[], [None, None, "x", "y"], *([None, None, *point] for point in POINTS)],
    "numbers as text": [["x", "y"], *([str(x), f" {y} "] for x, y in POINTS)],
    "text with a decimal comma": [["x", "y"], ["0,0", 0], *POINTS[1:]],
    "dates and notes": [
        ["day", "x", "y", "note"],
        *([date(2026, 1, 2), *point, "two\nlines" if point[0] else None] for point in POINTS),
    ],
}


@pytest.mark.parametrize("name", SHEETS)
def test_sheets_as_people_lay_them_out(folder, caplog, name):
    points = load_instance(workbook(notes=[["See the next sheet"]], spots=SHEETS[name]))
    assert (points.same_as(Points(POINTS)), caplog.text) == (True, "")
    assert "sheet spots" in points.reading


FRAMES = [
    (SPOTS, False),
    (SPOTS, True),
    (SPOTS.rename(columns={"x": "east", "y": "north"})[["east", "north"]], False),
    (NAMED_LENGTHS, True),
    (NAMED_LENGTHS, False),
    (NAMED_LENGTHS.where(np.tri(4, dtype=bool)), True),
    (NAMED_LENGTHS.stack().rename_axis(["from", "to"]).reset_index(name="km"), False),
]


@pytest.mark.parametrize(("frame", "index"), FRAMES)
@pytest.mark.parametrize("write", [pd.DataFrame.to_excel, pd.DataFrame.to_parquet])
def test_a_frame_gives_the_instance_and_the_notices_of_its_csv(folder, caplog, write, frame, index):
    frame.to_csv("f.csv", index=index)
    expected, notices = load_instance("f.csv"), len(caplog.messages)
    write(frame, "f.xlsx", index=index)  # the content decides the format
    assert load_instance("f.xlsx").same_as(expected)
    assert len(caplog.messages) == 2 * notices


def test_several_sheets_with_data_need_a_choice(mstsp):
    workbook(first=SHEETS["plain"], roads=LENGTHS)
    assert mstsp("solve w.xlsx").failed(2, "sheets first, roads hold data; choose one with --sheet")
    assert mstsp("solve w.xlsx --sheet third").failed(2, "choose from first, roads")
    assert json.loads(mstsp("solve w.xlsx --sheet Roads --json").out)["value"] == 40
    assert load_instance("w.xlsx", sheet=2).same_as(Matrix(LENGTHS))
    SPOTS.to_csv("f.csv")
    assert mstsp("solve f.csv --sheet 1").failed(2, "--sheet applies to an .xlsx")


def test_a_formula_counts_with_its_stored_value(folder, caplog):
    rows = [["x", "y"], *POINTS[:-1], [6, "=65/8"]]
    with pytest.raises(InputError, match="formula in cell B6 has no stored value"):
        load_instance(workbook(s=rows))
    no_value = rb"</f><v ?/>|</f><v></v>"
    points = load_instance(edited(workbook(s=rows), no_value, b"</f><v>8.125</v>"))
    assert (points.coordinates[-1], caplog.text) == ((6, Fraction(65, 8)), "")
    load_instance(edited(workbook(s=rows), no_value, b"</f><v>0</v>"))
    assert "never been worked out" in caplog.text


def test_a_stated_size_cuts_nothing_off(folder):
    assert load_instance(edited(workbook(s=POINTS), rb'ref="A1:B5"', b'ref="A1:B3"')).size == 5


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ([], "is empty"),
        ([["x", "y"], [], *POINTS, ["#DIV/0!", 1]], "line 8: '#DIV/0!' is not a number"),
        ([["x", "y"], *POINTS, ["1,234", 1]], "could be a decimal or thousands"),
        ([["x", "y"], *POINTS, [None, 1]], "line 7: a cell is missing"),
    ],
)
def test_a_fault_is_named_by_its_row(folder, rows, cause):
    with pytest.raises(InputError, match=cause):
        load_instance(workbook(s=rows))


def test_the_limits_hold_unzipped(folder, monkeypatch):
    pd.DataFrame({"x": np.arange(10**5), "y": np.arange(10**5)}).to_parquet("p", compression="zstd")
    with pytest.raises(InputError, match="limit of 1,048,576 rows"):
        load_instance(edited(workbook(s=POINTS), rb'<row r="5"', b'<row r="999999999"'))
    monkeypatch.setattr(limits, "FILE_BYTES", 1 << 20)
    bomb = edited(workbook(s=POINTS), rb"<sheetData>", b"<sheetData>" + b" " * (2 << 20))
    for name in bomb, "p":
        assert Path(name).stat().st_size < limits.FILE_BYTES
        with pytest.raises(InputError, match="limit of 1 MiB"):
            load_instance(name)


def test_damage_is_named(mstsp, folder):
    SPOTS.to_parquet("p")
    for name, kind in (workbook(s=POINTS), "workbook"), ("p", "Parquet file"):
        Path(name).write_bytes(Path(name).read_bytes()[:-30])
        assert mstsp(f"solve {name}").failed(2, f"the {kind} is damaged")


def test_parquet_without_pyarrow_says_what_to_install(mstsp, monkeypatch):
    SPOTS.to_parquet("p")
    monkeypatch.setitem(sys.modules, "pyarrow", None)
    assert mstsp("solve p").failed(2, "pip install pyarrow")


def test_a_workbook_serves_every_command(mstsp, folder):
    (folder / "in").mkdir()
    workbook("in/w.xlsx", s=[["id", "x", "y"], *([f"p{i}", *xy] for i, xy in enumerate(POINTS))])
    (folder / "in/~$w.xlsx").write_bytes(b"held open")
    assert list(sweep_files("in", out="o", jobs=1)["status"]) == ["optimal"]
    assert mstsp("solve in/w.xlsx -o back.csv").status == 0
    pd.read_csv("back.csv").to_excel("back.xlsx", index=False)
    assert "value          4\n" in mstsp("check in/w.xlsx --tour back.xlsx").out


def npz():
    np.savez(archive := io.BytesIO(), points=POINTS)
    return archive.getvalue()


FEATURE = {
    "type": "Feature",
    "properties": {},
    "geometry": {"type": "Point", "coordinates": [1, 2]},
}
PLY = "ply\nformat ascii 1.0\nelement vertex 4\nend_header\n0 0 0\n3 0 1\n3 4 0\n0 4 2\n"


@pytest.mark.parametrize(
    ("content", "kind", "way_out"),
    [
        (npz(), ".npz", "numpy.save"),
        (b"MATLAB 5.0 MAT-file, Platform: posix" + bytes(200), ".mat", "writematrix"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(200), ".xls", "save it as .xlsx"),
        (b"ply\nformat binary_little_endian 1.0\nend_header\n" + bytes(99), "PLY", "vertices"),
        ((PLY + "3 0 1 2\n3 0 2 3\n").encode(), "PLY", "vertices"),
        (
            json.dumps({"type": "FeatureCollection", "features": [FEATURE] * 4}).encode(),
            "GeoJSON",
            "ogr2ogr",
        ),
        (b"; sliced\nG21\nG90\nG1 X0 Y0 F900\nG1 X3 Y0\nG1 X3 Y4\n", "G-code", "header x,y"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_another_format_is_named_with_a_way_to_a_table(mstsp, folder, content, kind, way_out):
    (folder / "f").write_bytes(content)
    run = mstsp("solve f")
    assert run.failed(2, kind)
    assert way_out in run.err


def test_a_point_cloud_that_is_a_table_is_still_read(folder):
    (folder / "f").write_text(PLY)
    assert load_instance("f", skip=4).size == 4
