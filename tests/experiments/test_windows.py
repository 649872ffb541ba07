"""Windows on the command line, in tables and in figures."""

import csv
import json
from fractions import Fraction

import pytest

from experiments import plot, sweep, sweep_files, write_table
from solvers import InputError, Lattice, check, load_result, score, solve
from solvers.windows.methods import ByAnnealing
from weave import stride_squared, stride_tour, weave_tour

from tex import needs_tex, typeset
from truth import distances, grid_points, within_window


def rows_of(path):
    return list(csv.DictReader(path.read_text("utf-8").splitlines()))


def by_rows(m, n):
    return range(m * n)


@pytest.mark.parametrize(("ends", "version"), [("", 4), ("--path", 5), ("--path --start 1,1", 5)])
def test_a_result_is_saved_in_the_format_of_its_proof_and_checked(mstsp, folder, ends, version):
    assert "scatter, window 2," in mstsp(f"solve 4x5 --window 2 {ends} -o r.json -o r.csv").out
    saved = json.loads((folder / "r.json").read_text())
    assert (saved["format"], saved["window"], "start" in saved) == (version, 2, "start" in ends)
    assert saved["proof"]["kind"] == {4: "crowd", 5: "triangle"}[version]
    assert load_result("r.json").window == 2
    assert json.loads(mstsp("check r.json --json").out)["window"] == 2
    scored = json.loads(mstsp(f"check 4x5 --window 2 {ends} --tour r.csv --json").out)
    assert scored["value_squared"] == saved["value_squared"]


def test_a_scored_tour_is_set_beside_weave_and_no_formula(mstsp):
    mstsp("tour 5x8 --method optimal -o t.csv")
    lines = dict(
        line.split(None, 1) for line in mstsp("check 5x8 --tour t.csv --window 2").out.splitlines()
    )
    assert lines.keys() == {"instance", "window", "value", "Weave", "best", "verdict"}
    assert mstsp("check 5x8 --tour t.csv --window 2 --require-certificate").failed(1, "has none")


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("solve 3x4 --window 0", "from 1 to 100"),
        ("solve 3x4 --window 101", "from 1 to 100"),
        ("solve 3x4 --window two", "from 1 to 100"),
        ("solve 3x4 --window 2 --objective bottleneck", "not with bottleneck"),
        ("sweep --rows 3,13 --cols 13 --window 2 --solver mip --out o", "limit of 150"),
        ("sweep --rows 3,9 --cols 9 --window 2 --solver cpsat --out o", "limit of 64"),
        ("solve 2000x2000 --window 8", "use `mstsp tour MxN --window 8`"),
        ("check r.json --window 2", "a result states its own problem"),
        ("plot r.json --window 2 -o p.svg", "a result states its own problem"),
    ],
)
def test_bad_questions_are_refused_before_any_work(mstsp, folder, line, cause):
    assert mstsp(line).failed(2, cause)
    assert not list(folder.iterdir())


def test_a_search_says_why_it_ended(mstsp, monkeypatch):
    monkeypatch.setattr(ByAnnealing, "_has_stalled", lambda *_: True)
    assert "more work brought no gain" in mstsp("solve 20x30 --window 9").err
    assert "the gap was reached" in mstsp("solve 20x30 --window 9 --gap 900%").err
    assert "the time limit was reached" in mstsp("solve 20x30 --window 9 --time-limit 0.01").err


def test_an_interruption_keeps_the_tour_and_the_crowd(mstsp, monkeypatch):
    def press(*_):
        raise KeyboardInterrupt

    monkeypatch.setattr(ByAnnealing, "_has_stalled", press)
    assert mstsp("solve 20x30 --window 9 -o r.json").status == 130
    assert "the bound is, by a crowd certificate" in check(load_result("r.json"))


def test_a_sweep_measures_constructions_under_the_window_and_offers_no_formula(folder):
    sweep([4], [4, 5], window=2, constructions=[by_rows], out="o")
    for row, optimum in zip(rows_of(folder / "o/gaps.csv"), [4, 5], strict=True):
        m, n = int(row["m"]), int(row["n"])
        order = [(i - 1) * n + j - 1 for i, j in weave_tour(m, n)]
        weave = within_window(distances(grid_points(m, n)), order, 2, path=False)
        found = [row[name] for name in ("window", "optimum_sq", "weave_sq", "by_rows_sq")]
        assert found == ["2", str(optimum), str(weave), "1"]
        assert not any(row[c] for c in row if c.startswith(("paper", "closed_form", "case")))
    assert "Least distance within 2 steps" in (folder / "o/gaps.tex").read_text()
    assert (folder / "o/records/auto/4x5-window-2.json").exists()


def test_the_strides_columns_leave_every_name_to_the_user(folder):
    names = ["stride", "best stride", "stride_squared", "stride_over_opt"]
    sweep([3], [5], window=2, constructions=dict.fromkeys(names, by_rows), out="o")
    (row,) = rows_of(folder / "o/gaps.csv")
    tour = stride_tour(3, 5, window=2).tolist()
    value, optimum = within_window(distances(tour), range(15), 2, path=False), 4
    assert value < optimum
    assert (row["stride_squared"], row["optimum_sq"]) == (str(value), str(optimum))
    assert float(row["stride_gap"]) == pytest.approx(optimum**0.5 - value**0.5, abs=1e-6)
    assert float(row["stride_over_opt"]) == pytest.approx((value / optimum) ** 0.5, abs=1e-6)
    assert [row[f"{name}_sq"] for name in names] == ["1"] * len(names)
    write_table("o", "t.csv", columns=["stride", "stride_ratio", "stride_squared"])
    assert list(rows_of(folder / "t.csv")[0]) == ["stride_sq", "stride_ratio", "stride_squared"]


def test_an_unproved_gap_is_to_the_bound_and_rounded_up(mixed):
    (row,) = write_table("o", "t.md", window=9, columns=["stride", "stride_gap"]).to_dict("records")
    gap = row["upper_sq"] ** 0.5 - stride_squared(20, 30, window=9) ** 0.5
    assert (row["stride_gap"], row["stride_gap_at_most"]) == (None, pytest.approx(gap))
    shown = (mixed / "t.md").read_text("utf-8").splitlines()[2].split("|")[-2]
    assert gap <= float(shown.strip(" ≤")) < gap + 0.001


def test_a_line_is_held_against_its_theorem(folder, monkeypatch):
    assert sweep([1], [9], window=2, out="o")["closed_form_sq"].tolist() == [4]
    monkeypatch.setattr("experiments.theory.line_optimum_squared", lambda *_: 9)
    assert sweep([1], [9], window=2, out="o")["status"].tolist() == ["disputed"]


def test_tables_without_a_window_have_no_column_for_it(folder):
    assert list(sweep([3], [4], path=True, out="o"))[-2:] == ["objective", "path"]


@pytest.fixture
def mixed(folder):
    sweep([4], [5], out="o")
    sweep([4], [5], window=2, out="o")
    sweep([20], [30], window=9, time_limit=1e-9, constructions=[by_rows], out="o")
    return folder


def test_no_table_mixes_windows_without_saying_which(mixed):
    write_table("o", "t.csv", columns=["m", "n", "optimum"])
    assert [list(row.values()) for row in rows_of(mixed / "t.csv")] == [
        ["4", "5", "1", "8"],
        ["4", "5", "2", "5"],
        ["20", "30", "9", ""],
    ]
    write_table("o", "t.md")
    assert "| window |" in (mixed / "t.md").read_text("utf-8")
    write_table("o", "matrix.md", style="matrix")
    assert "| window 9 |" in (mixed / "matrix.md").read_text("utf-8")
    assert write_table("o", "t.csv", window=2)["optimum_sq"].tolist() == [5]


def test_an_unproved_ratio_is_over_the_bound_and_marked(mixed):
    (row,) = write_table("o", "t.md", window=9).to_dict("records")
    assert row["by_rows_ratio_at_least"] == pytest.approx(row["upper_sq"] ** -0.5)
    assert row["by_rows_ratio"] is None
    text = (mixed / "t.md").read_text("utf-8")
    shown = Fraction(text.splitlines()[2].split("|")[-2].strip(" ≥"))
    assert shown**2 <= Fraction(1, row["upper_sq"]) < (shown + Fraction(1, 1000)) ** 2
    assert "| limit |" in text
    assert "is over the best bound found" in text


def test_a_table_has_both_constructions_beside_the_tour_and_the_bound(folder):
    sweep([12], [14], window=2, time_limit=1e-9, out="o")
    assert "$m$ & $n$ & Weave & stride & OPT & limit & gap" in (folder / "o/gaps.tex").read_text()


@needs_tex
def test_such_tables_compile(mixed):
    write_table("o", "t.tex", window=9)
    write_table("o", "m.tex", style="matrix")
    assert "Overfull" not in typeset(["t", "m"], "twocolumn")


def test_a_directed_file_is_refused_and_stops_no_other(folder, caplog):
    (folder / "one-way.csv").write_text(",a,b,c\na,0,1,2\nb,3,0,4\nc,5,6,0\n")
    (folder / "points.csv").write_text("x,y\n0,0\n3,0\n0,4\n")
    table = sweep_files(["one-way.csv", "points.csv"], window=2, out="o")
    assert table[["status", "window"]].values.tolist() == [["refused", 2], ["optimal", 2]]
    assert "is directed" in caplog.text


@pytest.fixture
def texts(monkeypatch):
    """The titles and notes of the panels that are drawn."""
    found = []

    def frame(_, axes):
        found.append(" ".join(f"{axes.get_title()} {axes.get_xlabel()}".split()))

    monkeypatch.setattr("experiments.figures.places.Places.frame", frame)
    return found


def test_a_figure_shows_the_closest_pair_and_the_crowd(folder, texts):
    plot(solve(Lattice((4, 5)), window=2), "a.svg")
    plot(solve(Lattice((20, 30)), window=2, gap="300%"), "b.svg")
    assert "within 2 steps: √5" in texts[0]
    assert "closest pairs. No tour is better: the 7 pale blue points" in texts[0]
    assert "not proved optimal" in texts[1]
    assert "No tour beats" in texts[1]
    with pytest.raises(InputError, match="has the window 2, not 3"):
        plot(solve(Lattice((4, 5)), window=2), "c.svg", window=3)


def test_the_best_stride_is_drawn_beside_weave(mstsp, texts):
    assert mstsp("plot 6x9 --window 2 -o p.svg").status == 0
    weave, stride = texts
    assert f"steps: √{score(Lattice((6, 9)), weave_tour(6, 9), window=2)} " in weave
    assert stride.startswith("Best stride")
    assert f"steps: √{stride_squared(6, 9, window=2)} " in stride
    assert not any("optimal)" in text for text in texts)


def test_a_box_is_drawn_with_its_tour_for_the_window_1(mstsp, texts):
    assert mstsp("plot 3x3x4 --window 2 -o p.svg").status == 0
    assert texts[0].startswith("Optimal tour for the window 1 least distance within 2 steps")
