"""The verification passes as things are, and fails for each kind of fault."""

import csv
import shutil
from dataclasses import replace
from fractions import Fraction

import pytest

import weave
from experiments import compile_report, sweep, verification, verify
from experiments.claims import paper, strides, workbench
from experiments.claims.reference import gather_reference
from experiments.claims.windows import gather_windows, window_claims
from experiments.figures import gallery
from experiments.sweeps.records import Records
from experiments.tables import metrics
from experiments.tables.markup import Marked, latex
from experiments.tables.outcomes import Row
from experiments.tables.radicals import differ_by_less_than_one
from solvers import Backend, Lattice, solve
from weave.paper import bounds
from weave.strides.choice import Choice

import faulty
from tex import needs_tex, points_wide, typeset


def shrink(monkeypatch, side):
    """Measure constructions on fewer grids than `make verify` does."""
    for module in paper, workbench:
        monkeypatch.setattr(module, "MEASURED_SIDE", side)
    monkeypatch.setattr(workbench, "CERTIFIED_SIDE", side)
    monkeypatch.setattr(workbench, "_NARROW_ROWS", range(3, 6))
    monkeypatch.setattr(strides, "_GRIDS", [(1, 60)])


@pytest.fixture(scope="module")
def verified(tmp_path_factory):
    folder = tmp_path_factory.mktemp("results")
    with pytest.MonkeyPatch.context() as monkeypatch:
        shrink(monkeypatch, 12)
        return folder, verify(max_size=4, out=folder)


@pytest.fixture(scope="module")
def under_windows():
    return gather_windows(4, time_limit=600, workers=1)


@pytest.fixture(scope="module")
def by_reference():
    return gather_reference(4, time_limit=600, workers=1)


@pytest.fixture
def failing(mstsp, folder, monkeypatch, under_windows, by_reference):
    """Run a small verification that must exit 1, and return the claims that did not pass."""
    shrink(monkeypatch, 8)
    monkeypatch.setattr(gallery, "write_figures", lambda *_: None)
    monkeypatch.setattr(verification, "_BACKENDS", ())
    monkeypatch.setattr(verification, "gather_windows", lambda *_: under_windows)
    monkeypatch.setattr(verification, "gather_reference", lambda *_: by_reference)

    def run(options=""):
        outcome = mstsp(f"verify --max-size 4 {options}")
        assert outcome.status == 1
        assert "FAILED" in outcome.out
        assert "FAILED" in (folder / "results/README.md").read_text("utf-8")
        claims = csv.DictReader((folder / "results/claims.csv").read_text("utf-8").splitlines())
        return {c["claim"]: c for c in claims if c["verdict"] not in ("holds", "erratum")}

    return run


def on(grid, function, change):
    def changed(*sides, **options):
        right = function(*sides, **options)
        return change(right) if sides == grid else right

    return changed


def test_every_claim_holds_but_the_errata(verified):
    _, outcome = verified
    assert outcome.passed
    assert {c.name: (c.verdict, c.witness) for c in outcome.claims if c.verdict != "holds"} == {
        "Theorem 1(ii) as printed": (
            "erratum",
            "2×4: divides by 0; 4×6: ratio 0.894, factor 1.155",
        ),
        "Lemma 1 as printed": ("erratum", "1×4: gap 1.0000"),
        "Corollary 1 as printed": ("erratum", "1×4: factor 0.500"),
    }
    assert "Theorem 1(ii), Lemma 1, Corollary 1" in outcome.conclusion
    assert [c.witness for c in outcome.claims if c.name == "Closed form"] == ["all 34 grids"]
    assert len(outcome.summary().splitlines()) < 40


@pytest.mark.exhaustive
@pytest.mark.workers
def test_a_run_after_a_larger_one_writes_the_same_bytes(verified, folder, monkeypatch):
    def files_in(top):
        return {str(p.relative_to(top)): p.read_bytes() for p in top.rglob("*") if p.is_file()}

    shrink(monkeypatch, 12)
    larger = solve(Lattice((9, 9)))
    Records(folder).store_verified(larger)
    verify(max_size=4, out=folder, jobs=1)
    first, second = files_in(verified[0]), files_in(folder)
    assert {"gaps.csv", "claims.tex", "heatmap.svg", "steps.pdf", "README.md"} < first.keys()
    assert first == second


def test_a_broken_tour_fails(failing, monkeypatch):
    monkeypatch.setattr(weave, "weave_tour", on((4, 6), weave.weave_tour, lambda tour: tour[1:]))
    assert failing()["Valid tour"]["witness"] == "4×6: the tour misses point (1, 5)"


def test_a_worse_tour_fails(failing, monkeypatch):
    def by_columns(tour):
        return tour[tour[:, 1].argsort(kind="stable")]

    monkeypatch.setattr(weave, "weave_tour", on((3, 7), weave.weave_tour, by_columns))
    expected = {"Edge length", "Theorem 1(i)", "Proposition 1", "Gap below 1", "Worst case √10/5"}
    assert failing().keys() == expected | {"When Weave is optimal"}


@pytest.mark.parametrize(
    ("module", "name", "grid", "change", "claim"),
    [
        (weave, "paper_bound_squared", (5, 6), -1, "Upper bounds"),
        (weave, "paper_bound_squared", (5, 8), 30, "Convergence"),
        (bounds, "corner_bound_squared", (3, 8), 1, "Lemma 1 amended"),
        (bounds, "odd_factor_squared", (5, 6), Fraction(1, 10**20), "Theorem 1(iii)"),
        (weave, "optimum_squared", (4, 8), 1, "Closed form"),
    ],
)
def test_a_wrong_bound_fails(failing, monkeypatch, module, name, grid, change, claim):
    monkeypatch.setattr(module, name, on(grid, getattr(module, name), lambda x: x + change))
    assert failing()[claim]["witness"].startswith("{}×{}".format(*grid))


def test_a_wrong_separator_fails(failing, monkeypatch):
    empty = on((3, 6), weave.certificate, lambda right: right._replace(points=[]))
    monkeypatch.setattr(weave, "certificate", empty)
    assert failing().keys() == {"Certificates", "Narrow grids"}


@pytest.mark.parametrize(
    ("decide", "verdict"),
    [(faulty.refute_everything, "REFUTED"), (faulty.invent_a_tour, "UNDECIDED")],
)
def test_a_lying_back_end_fails(failing, folder, monkeypatch, decide, verdict):
    monkeypatch.setattr(verification, "_BACKENDS", (Backend("liar", "0", decide),))
    assert failing()["Solvers agree"]["verdict"] == verdict
    gaps = csv.DictReader((folder / "results/gaps.csv").read_text().splitlines())
    assert [row["optimum_sq"] for row in gaps if (row["m"], row["n"]) == ("3", "4")] == [""]


def test_an_undecided_grid_fails(failing):
    assert failing("--time-limit 1e-9")["Theorem 1(i)"]["verdict"] == "UNDECIDED"


@pytest.mark.parametrize(
    ("change", "verdict"),
    [({"exact_value": 1, "exact_bound": 1}, "REFUTED"), ({"proof": None}, "UNDECIDED")],
)
@pytest.mark.parametrize("solver", ["cpsat", "mip"])
def test_solvers_that_differ_under_a_window_fail(under_windows, solver, change, verdict):
    results = dict(under_windows.results[3, 4])
    results[solver] = replace(results[solver], **change)
    row = Row.of(results["auto"].problem, results)
    changed = replace(
        under_windows,
        results=under_windows.results | {(3, 4): results},
        rows=under_windows.rows | {(3, 4): row},
    )
    assert window_claims(changed)[0].verdict == verdict


def test_each_solver_gives_a_proof_of_its_own(under_windows):
    proofs = {name: result.proof for name, result in under_windows.results[3, 4].items()}
    assert (proofs["cpsat"].by[:6], proofs["mip"].kind) == ("CP-SAT", "triangle")
    assert under_windows.results[3, 4]["mip"].bound_by == "mip"
    assert under_windows.results[2, 4]["auto"].proof.kind == "crowd"
    assert under_windows.results[2, 4]["mip"].proof.kind == "triangle"  # it was given no crowd


def test_a_poor_stride_fails_both_theorems(under_windows, monkeypatch):
    monkeypatch.setattr(Choice, "_steps", lambda *_: [1])
    _, lines, guarantee = window_claims(under_windows)
    assert (lines.verdict, guarantee.verdict) == ("REFUTED", "REFUTED")


def test_the_optima_under_a_window_stand_beside_the_constructions(verified):
    *_, row = csv.DictReader((verified[0] / "windows.csv").read_text().splitlines())
    columns = "m", "n", "weave_sq", "stride_squared", "optimum_sq", "solver", "proof"
    assert [row[c] for c in columns] == ["3", "4", "2", "2", "2", "auto cpsat mip", "triangle"]


def test_someones_readme_is_not_replaced(mstsp, folder):
    (folder / "README.md").write_text("mine")
    assert mstsp("verify --out .").failed(2, "README.md was not written by")


def test_a_gap_of_one_is_decided_exactly():
    big = 10**40
    assert not differ_by_less_than_one((big + 1) ** 2, big**2)
    assert differ_by_less_than_one((big + 1) ** 2 - 1, big**2)


def test_latex_text_stays_text():
    assert latex(r"\input{a}_5% $x$ ü") == r"\textbackslash{}input\{a\}\_5\% \$x\$ \"{u}"
    assert latex(Marked("5% of $√10 ≤ k²$")) == r"5\% of $\sqrt{10} \le  k^2$"


def test_a_missing_pdflatex_is_explained(verified, mstsp, monkeypatch):
    monkeypatch.setenv("PATH", "")
    assert mstsp(f"report {verified[0]}").failed(2, "apt-get install texlive")


@needs_tex
def test_the_report_compiles(verified, folder):
    compile_report(verified[0], "r.pdf")
    assert (folder / "r.pdf").read_bytes().startswith(b"%PDF")
    source = (verified[0] / "report.tex").read_text()
    order = ["Findings", "heatmap", "tab:beaten", "claims-paper", "claims-workbench", "{Windows}"]
    order += ["Errata", "Splices"]
    assert sorted(order, key=source.index) == order
    assert "[U+" not in source  # which is what becomes of a character that LaTeX is not taught


@needs_tex
@pytest.mark.parametrize("layout", ["11pt", "twocolumn"])
@pytest.mark.exhaustive
def test_tables_fit_the_page_of_a_plain_article(verified, folder, layout):
    sweep([37, 38], [38, 40], out="wide")
    sweep([3], [8], out="unproved", time_limit=1e-9)
    sweep([2], [3], layers=[1, 2], pitch=["0.123456789", "1/3", 2], out="pitched")
    shutil.copytree(verified[0], "results")
    inputs = ["results/claims", "results/gaps", "wide/gaps", "unproved/gaps", "pitched/gaps"]
    assert "Overfull" not in typeset(inputs, layout, "booktabs,longtable")


def test_a_table_is_cut_from_a_verification(verified, mstsp, folder):
    assert mstsp(f"table {verified[0]} -o t.csv").status == 0
    assert (folder / "t.csv").read_text() == (verified[0] / "gaps.csv").read_text()


def test_the_table_under_a_window_is_cut_from_it_too(verified, mstsp, folder):
    assert mstsp(f"table {verified[0]} --window 2 -o t.csv").status == 0
    assert (folder / "t.csv").read_text() == (verified[0] / "windows.csv").read_text()
    assert mstsp(f"table {verified[0]} --window 3 -o t.csv").failed(2, "no record")


def test_the_page_follows_a_readers_questions(verified):
    page = (verified[0] / "README.md").read_text("utf-8")
    order = ["## Findings", "heatmap.svg", "| 3 | 4 | √2 | √5 | √5 |", "(gaps.csv)"]
    order += ["## The paper's claims", "## Our claims", "## Windows"]
    assert sorted(order, key=page.index) == order
    assert "not optimal on 9 of the 34 grids" in page  # 3×4, 3×6 to 5×6, and 3×8 to 7×8
    assert "| 4 | 4 |" not in page.partition("## Windows")[0]


def test_each_figure_fits_a_paper(verified):
    widths = {figure.stem: points_wide(figure) for figure in verified[0].glob("*.pdf")}
    of_the_proof = [widths.pop("rings"), widths.pop("sheets")]
    assert max(widths.values()) <= metrics.COLUMN_WIDTH
    assert max(of_the_proof) <= metrics.TEXT_WIDTH
