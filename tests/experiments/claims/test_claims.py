"""Every claim can fail: each is shown the least change of the evidence that makes it false."""

from collections import defaultdict
from dataclasses import replace
from fractions import Fraction

import pytest

import weave
from experiments.claims import evidence, paper, workbench
from experiments.claims.verdicts import Finding, Scope, UndecidedError, judge
from experiments.tables.outcomes import Row
from solvers import CheckError
from weave.paper import bounds


@pytest.fixture(scope="module")
def gathered():
    return evidence.gather({"auto": 8}, 600, 1)


@pytest.fixture
def judged(gathered, monkeypatch):
    """Judge all claims, with Weave's value, the optimum or a formula changed on one grid."""
    for module in paper, workbench:
        monkeypatch.setattr(module, "MEASURED_SIDE", 8)
    monkeypatch.setattr(workbench, "CERTIFIED_SIDE", 3)
    monkeypatch.setattr(workbench, "_NARROW_ROWS", [3])
    monkeypatch.setattr("experiments.claims.lattices._MOST_BUILT", 2)

    def run(what=None, grid=None, value=None, facts=gathered):
        if what:
            home = next(h for h in (evidence.Evidence, weave, bounds) if hasattr(h, what))
            right = getattr(home, what)
            changed = lambda *at, **k: value if at[-2:] == grid else right(*at, **k)  # noqa: E731
            monkeypatch.setattr(home, what, changed)
        return {c.name: c for c in paper.paper_claims(facts) + workbench.workbench_claims(facts)}

    return run


def test_the_true_figures_pass_also_on_wide_grids(judged, gathered, monkeypatch):
    monkeypatch.setattr(evidence.Evidence, "optimum", lambda _, m, n: weave.optimum_squared(m, n))
    results, rows = (defaultdict(lambda t=t: t[3, 4]) for t in (gathered.results, gathered.rows))
    found = judged(facts=replace(gathered, reach={"auto": 40}, results=results, rows=rows))
    failed = {name for name, claim in found.items() if claim.verdict != "holds"}
    assert failed == {f"{n} as printed" for n in ("Theorem 1(ii)", "Lemma 1", "Corollary 1")}


def test_the_worst_ratio_may_be_met_elsewhere_too(judged):
    assert judged("weave", (3, 6), Fraction(16, 5))["Worst case √10/5"].verdict == "holds"


def test_narrow_grids_lie_on_both_sides_of_the_crossing(monkeypatch):
    monkeypatch.setattr(workbench, "_NARROW_ROWS", [4, 9])
    assert workbench._around_the_crossing().grids == [
        *((4, n) for n in (6, 8, 10, 12)),  # k² + 1 ≤ (k − 1)² + 9 up to k = 4
        *((9, n) for n in (46, 48, 50, 52)),  # k² + 16 ≤ (k − 1)² + 64 up to k = 24
    ]


@pytest.mark.parametrize(
    ("change", "verdict"),
    [
        (lambda r: replace(r, exact_value=Fraction(4), exact_bound=Fraction(4)), "REFUTED"),
        (lambda r: replace(r, proof=None), "UNDECIDED"),
        (lambda r: None, "UNDECIDED"),
    ],
)
def test_a_second_solver_has_to_prove_the_same(judged, gathered, change, verdict):
    first = gathered.results[3, 4]["auto"]
    both = {"auto": first, "other": change(first)}
    rows = gathered.rows | {(3, 4): Row.of(first.problem, both)}
    found = judged(facts=replace(gathered, results=gathered.results | {(3, 4): both}, rows=rows))
    assert (found["Solvers agree"].verdict, found["Closed form"].verdict) == (verdict, "UNDECIDED")


def test_the_ranges_and_the_tightest_cases(judged):
    assert {name: (c.grids, c.witness.partition(":")[0]) for name, c in judged().items()} == {
        "Valid tour": (61, "all 61 grids"),
        "Edge length": (61, "all 61 grids"),
        "Line tours": (6, "all 6 grids"),
        "Theorem 1(i)": (22, "all 22 grids"),
        "Theorem 1(ii) as printed": (10, "2×4"),
        "Theorem 1(ii) amended": (10, "6×8"),
        "Theorem 1(iii)": (9, "7×8"),
        "Proposition 1": (34, "7×8"),
        "Upper bounds": (34, "8×8"),
        "Lemma 1 as printed": (19, "1×4"),
        "Lemma 1 amended": (16, "3×8"),
        "Gap below 1": (34, "5×8"),
        "Corollary 1 as printed": (19, "1×4"),
        "Corollary 1 amended": (16, "3×4"),
        "Worst case √10/5": (34, "3×4"),
        "Solvers agree": (34, "all 34 grids"),
        "Closed form": (34, "all 34 grids"),
        "When Weave is optimal": (34, "all 34 grids"),
        "When the bound is tight": (34, "all 34 grids"),
        "Gap on a line": (3, "all 3 grids"),
        "Convergence": (18, "3×8"),
        "Certificates": (6, "all 6 grids"),
        "Narrow grids": (3, "all 3 grids"),
        "Optimal tour": (61, "all 61 grids"),
        "Any pitch": (22, "all 22 grids"),
        "Open paths": (22, "all 22 grids"),
        "Boxes": (1, "all 1 grids"),
        "Paths in boxes": (1, "all 1 grids"),
        "General certificates": (8, "all 8 grids"),
    }


@pytest.mark.parametrize(
    ("what", "grid", "value", "claims"),
    [
        ("weave", (1, 6), 3, ["Edge length", "Line tours", "Gap on a line"]),
        ("weave", (1, 6), 5, ["Edge length", "Line tours", "Gap on a line"]),
        ("weave", (1, 6), 16, ["Gap on a line"]),
        ("weave", (2, 6), 4, ["Theorem 1(i)", "When Weave is optimal", "Lemma 1 amended"]),
        ("weave", (4, 6), 7, ["Theorem 1(ii) amended", "Proposition 1"]),
        ("weave", (4, 6), 10, ["When Weave is optimal"]),
        ("weave", (5, 6), 7, ["Theorem 1(iii)", "Proposition 1"]),
        ("weave", (3, 4), 3, ["Worst case √10/5"]),
        ("weave", (3, 4), 1, ["Worst case √10/5", "Gap below 1"]),
        ("weave", (3, 6), 3, ["Worst case √10/5", "Convergence"]),
        ("weave", (3, 6), 4, ["Convergence"]),  # equal to the factor of 3×4, so it does not rise
        ("weave", (4, 4), 0, ["Convergence"]),
        ("weave", (3, 5), 6, ["When Weave is optimal"]),
        ("paper_factor_squared", (4, 6), Fraction(-1, 100), ["Proposition 1"]),
        ("optimum", (5, 6), 14, ["Upper bounds", "Closed form"]),
        ("optimum", (5, 6), 12, ["When the bound is tight", "Closed form"]),
        ("optimum", (3, 6), 10, ["When the bound is tight"]),
        ("optimum", (2, 6), 4, ["When the bound is tight"]),
        ("optimum", (2, 6), 6, ["Upper bounds"]),
        ("optimum", (1, 8), 16, ["Gap below 1"]),
        ("corner_bound_squared", (5, 6), 12, ["Upper bounds"]),
        ("odd_factor_squared", (5, 6), Fraction(39, 100), ["Corollary 1 amended"]),
        ("even_factor_squared", (4, 6), Fraction(39, 100), ["Corollary 1 amended"]),
        ("optimum_squared", (7, 3), 9, ["Optimal tour"]),
    ],
)
def test_a_changed_figure_refutes(judged, what, grid, value, claims):
    found = judged(what, grid, value)
    assert [found[name].verdict for name in claims] == ["REFUTED"] * len(claims)
    assert not any(found[name].passed for name in claims)


@pytest.mark.parametrize(
    ("value", "bound", "verdict"), [(1, 1, "REFUTED"), (-1, -1, "REFUTED"), (-1, 1, "UNDECIDED")]
)
def test_a_solver_that_differs_from_a_general_formula(judged, gathered, value, bound, verdict):
    def change(result):
        figures = {
            "exact_value": result.exact_value + value,
            "exact_bound": result.exact_bound + bound,
        }
        return replace(result, proof=result.proof if value == bound else None, **figures)

    lattices = {
        p: found | {"other": change(found["auto"])} for p, found in gathered.lattices.items()
    }
    found = judged(facts=replace(gathered, lattices=lattices))
    assert {found[name].verdict for name in ("Any pitch", "Open paths", "Boxes")} == {verdict}


@pytest.mark.parametrize(
    ("outcomes", "verdict"),
    [
        ([], "UNDECIDED"),
        ([True, True], "holds"),
        ([UndecidedError, True], "UNDECIDED"),
        ([UndecidedError, False, True], "REFUTED"),
        ([True, CheckError], "REFUTED"),
    ],
)
def test_the_worst_outcome_is_the_verdict(outcomes, verdict):
    def test(m, n):
        if not isinstance(outcomes[m], bool):
            raise outcomes[m]("why")
        return Finding(outcomes[m], "")

    claim = judge("", "", "", Scope("", [(m, 1) for m in range(len(outcomes))]), test)
    assert (claim.verdict, claim.passed) == (verdict, verdict == "holds")
    assert claim.known_to_fail().verdict == {"REFUTED": "erratum"}.get(verdict, verdict)
