"""A sheet is read as its user sees it. Each value is that of the points that are meant."""

import re
from datetime import timedelta
from pathlib import Path

import pandas as pd
import pytest
from openpyxl import load_workbook

from experiments import sweep_files
from solvers import InputError, Matrix, Points, load_instance, solve

from workbooks import edited, workbook

INPUTS = Path(__file__).with_name("inputs")
SPOTS = [[0, 0], [12, 1], [3, 9], [14, 11], [7, 15], [1, 18]]
SHEET = [["x", "y"], *SPOTS]
NO_VALUE = rb"</f><v ?/>|</f><v></v>"


@pytest.mark.parametrize(
    ("name", "sheet", "squared", "notice"),
    [
        ("filtered.xlsx", None, 125, "2 hidden row(s) were left out: rows 5-6"),
        ("hidden-sheet.xlsx", 2, 79.25, None),
        ("chart-first.xlsx", 2, 125, None),
        ("strict.xlsx", None, 125, None),
        ("odd-style.xlsx", None, 19.8125, None),
        ("total-row.xlsx", "A1:B7", 125, None),
        ("two-tables.xlsx", "Layer!A1:E5", 5, None),
        ("z-in-the-index.parquet", None, 28.25, None),
    ],
)
def test_the_right_value(caplog, name, sheet, squared, notice):
    assert solve(load_instance(INPUTS / name, sheet=sheet)).exact_value == squared
    assert notice in caplog.text if notice else caplog.text == ""


@pytest.mark.parametrize(
    ("name", "notice"),
    [("total-row.xlsx", "line 8 (a formula"), ("stored-zeros.xlsx", "B2, B3, B4, B5, B6, B7 have")],
)
def test_a_notice_names_the_cells(caplog, name, notice):
    load_instance(INPUTS / name)
    assert notice in caplog.text


@pytest.mark.parametrize(
    ("name", "sheet", "cause"),
    [
        ("uncomputed-sheet.xlsx", None, "formulas in Sheet have no stored values"),
        ("uncomputed-sheet.xlsx", 1, "has no stored value"),
        ("chart-first.xlsx", 1, "is a chart"),
        ("durations.xlsx", None, "the times in B2, C2"),
        ("two-tables.xlsx", None, "blocks A1:E5, A7:E11; choose one, as in --sheet 'Layer!A1:E5'"),
        ("two-tables.xlsx", "Layer!G1:H9", "is empty there"),
        ("two-tables.xlsx", "Layer!A1:5", "no range of cells"),
        ("two-tables.xlsx", "Other!A1:E5", "no sheet 'Other'"),
    ],
)
def test_a_refusal_names_the_cause(name, sheet, cause):
    with pytest.raises(InputError, match=re.escape(cause)):
        load_instance(INPUTS / name, sheet=sheet)


def test_an_axis_in_the_index_counts_for_a_frame_as_for_its_file():
    frame = pd.read_parquet(INPUTS / "z-in-the-index.parquet")
    from_file = load_instance(INPUTS / "z-in-the-index.parquet")
    assert Points(frame).same_as(from_file)
    assert Points(frame.reset_index().set_index(["x", "y"])).same_as(from_file)


def changed(change, **sheets):
    book = load_workbook(workbook(**sheets))
    change(book)
    book.save("w.xlsx")
    return "w.xlsx"


@pytest.mark.parametrize("hiding", [b'hidden="1"', b'hidden="true"', b'ht="0" customHeight="1"'])
def test_hidden_rows_are_left_out(folder, caplog, hiding):
    name = edited(workbook(s=[*SHEET, [5, "=1/0"]]), b'<row r="8"', b'<row r="8" ' + hiding)
    assert load_instance(name).same_as(Points(SPOTS))
    assert "1 hidden row(s) were left out: row 8" in caplog.text


def test_a_hidden_row_and_column_leave_a_smaller_matrix(folder, caplog):
    def hide(book):
        book["s"].row_dimensions[3].hidden = book["s"].column_dimensions["C"].hidden = True

    lengths = [[0, 1, 2, 3], [1, 0, 4, 5], [2, 4, 0, 6], [3, 5, 6, 0]]
    rows = [[None, *"abcd"], *([name, *row] for name, row in zip("abcd", lengths, strict=True))]
    found = load_instance(changed(hide, s=rows))
    assert found.same_as(Matrix([[0, 2, 3], [2, 0, 6], [3, 6, 0]], ids="acd"))
    assert "hidden column(s) C" in caplog.text


def test_a_hidden_sheet_is_read_only_by_its_name_or_for_want_of_another(folder, caplog):
    def hide(book):
        book["old"].sheet_state = "veryHidden"

    assert load_instance(changed(hide, new=SHEET, old=SHEET[:-1])).size == 6
    assert caplog.text == ""
    assert load_instance("w.xlsx", sheet="old").size == 5
    assert load_instance(changed(hide, notes=[["none"]], old=SHEET[:-1])).size == 5
    assert caplog.text.count("which is hidden") == 2


def test_a_sheet_of_times_is_not_passed_over(folder):
    with pytest.raises(InputError, match="sheets times, s hold data"):
        load_instance(workbook(times=[[timedelta(minutes=5)] * 3] * 3, s=SHEET))


@pytest.mark.parametrize("sheet", ["'a b'!$D$1:$E$7", "a b!d:e", "1!D1:E99", "D1:E7"])
def test_a_range_is_written_as_in_a_spreadsheet(folder, sheet):
    rows = [[*reversed(row), None, *row] for row in SHEET]
    assert load_instance(workbook(**{"a b": rows}), sheet=sheet).same_as(Points(SPOTS))


def test_columns_are_counted_from_a_in_notices_and_options(folder, caplog):
    name = workbook(s=[[None, "east", None, "north"], *([None, x, None, y] for x, y in SPOTS)])
    load_instance(name)
    assert "--columns 2,4 confirms" in caplog.text
    assert load_instance(name, columns=[2, 4]).same_as(Points(SPOTS))
    with pytest.raises(InputError, match="column 3, which is empty or hidden"):
        load_instance(name, columns=[2, 3])


@pytest.mark.parametrize(
    ("formula", "is_summary"),
    [
        *((f, True) for f in ("=SUM(B2:B7)/7", "=_xlfn.STDEV.S(B$2:B$7)", "=SUBTOTAL(109,T[y])")),
        *((f, False) for f in ("=B7+3", "=SUM(A8:A8)", "=SUM(C8:D8)", "=MAX(A2,B2)")),
    ],
)
def test_a_summary_is_known_by_its_formula(folder, caplog, formula, is_summary):
    name = edited(workbook(s=[*SHEET, [30, formula], [2, 2]]), NO_VALUE, b"</f><v>21</v>")
    assert load_instance(name).size == 8
    assert "line 8 (a formula" in caplog.text if is_summary else caplog.text == ""


def test_spots_that_are_all_formulas_stay_spots(folder, caplog):
    rows = [["x", "y"], *([x, f"=SUM(B$1:B{row})+1"] for row, (x, _) in enumerate(SPOTS, 1))]
    assert load_instance(edited(workbook(s=rows), NO_VALUE, b"</f><v>4</v>")).size == 6
    assert caplog.text == ""


@pytest.mark.parametrize(
    ("pattern", "replacement"),
    [
        (rb"<cellXfs count=\"1\"><xf ", rb'<cellXfs count="1"><xf xfid="0" '),
        (rb"<sheetPr>", rb'<sheetPr synchVertical="1">'),
        (rb"<workbookView ", rb'<workbookView WindowWidth="9" '),
        (rb"<dcterms:created [^>]*>[^<]*", rb"<dcterms:created>yesterday"),
        (rb"<t>x</t>", rb'<r><rPr><family val="99"/></rPr><t>x</t></r>'),
        (
            rb"</sheetData>",
            rb'</sheetData><autoFilter ref="A1:B7"><filterColumn colId="0"><customFilters>'
            rb'<customFilter operator="notEqual" val=" "/></customFilters></filterColumn>'
            rb"</autoFilter>",
        ),
    ],
)
def test_what_is_no_cell_cannot_damage_a_workbook(folder, pattern, replacement):
    assert load_instance(edited(workbook(s=SHEET), pattern, replacement)).same_as(Points(SPOTS))


def test_a_far_note_pads_no_row(folder):
    def note(book):
        book["s"]["XFD1"] = "note"

    rows = [["x", "y"], *([i, i * i] for i in range(5_000))]  # padded, past the limit of cells
    assert load_instance(changed(note, s=rows)).size == 5_000


def test_a_sweep_takes_workbooks_with_macros(folder):
    (folder / "in").mkdir()
    workbook("in/w.xlsm", s=SHEET)
    assert list(sweep_files("in", out="o", jobs=1)["status"]) == ["optimal"]
