"""The workbench's own claims: that its solvers agree, and the theorem of docs/theorem.md."""

from collections.abc import Iterator
from functools import partial

import weave
from experiments.claims.evidence import CERTIFIED_SIDE, MEASURED_SIDE, Evidence, up_to
from experiments.claims.verdicts import Claim, Finding, Scope, UndecidedError, judge
from experiments.constructions import constructed_result, measure
from experiments.tables.radicals import radical
from solvers.result import Separator

_claim = partial(judge, "workbench")
_NARROW_ROWS = range(3, 31)


def workbench_claims(evidence: Evidence) -> list[Claim]:
    return [*_searched(evidence), *_constructed()]


def _searched(evidence: Evidence) -> Iterator[Claim]:
    def agree(m: int, n: int) -> Finding:
        results, status = evidence.results[m, n], evidence.gaps[m, n].status
        if status == "disputed":
            values = (f"{name} {radical(r.exact_value)}" for name, r in results.items() if r)
            return Finding(False, ", ".join(values))
        if unsure := [name for name, result in results.items() if not (result and result.proof)]:
            raise UndecidedError(f"not proved by {', '.join(unsure)}")
        note = f"{radical(evidence.optimum(m, n))} by {', '.join(results)}"
        return Finding(True, note, -len(results))

    def exactly_when(m: int, n: int) -> Finding:
        found, optimum = evidence.weave(m, n), evidence.optimum(m, n)
        expected = n % 2 == 1 or m <= 2 or m == n
        note = f"{radical(found)}, optimum {radical(optimum)}"
        return Finding((found == optimum) == expected, note, optimum - found or m * n)

    def tight(m: int, n: int) -> Finding:
        optimum, bound = evidence.optimum(m, n), weave.paper_bound_squared(m, n)
        loose = n % 2 == 0 and m >= 3 and (m - 1) ** 2 - ((m - 1) // 2) ** 2 < n - 1
        note = f"optimum {radical(optimum)}, bound {radical(bound)}"
        return Finding((optimum < bound) == loose, note, bound - optimum or m * n)

    solved = evidence.solved
    reach = ", ".join(f"{name} up to {side}×{side}" for name, side in evidence.reach.items())
    yield _claim("Solvers agree", f"All prove the same optimum: {reach}.", solved, agree)
    yield _claim(
        "Closed form",
        "The closed form equals every solver's optimum.",
        solved,
        lambda m, n: _is_closed_form(m, n, evidence.optimum(m, n)),
    )
    yield _claim(
        "When Weave is optimal",
        "Weave is optimal exactly when n is odd, m ≤ 2 or m = n.",
        solved,
        exactly_when,
    )
    yield _claim(
        "When the bound is tight",
        "The paper's bound is not tight exactly when n is even, m ≥ 3 and (m−1)² − h² < n − 1.",
        solved,
        tight,
    )


def _constructed() -> Iterator[Claim]:
    def certified(m: int, n: int) -> Finding:
        proof = constructed_result(m, n).proof
        if not isinstance(proof, Separator):
            return Finding(False, "no certificate")
        return Finding(True, f"separator of size {len(proof.points)}")

    statement = "The optimal tour and its separator pass the checker"
    yield _claim("Certificates", f"{statement}.", up_to(CERTIFIED_SIDE, transposed=True), certified)
    yield _claim(
        "Narrow grids",
        f"{statement} on both sides of the n at which the closed form's two terms cross.",
        _around_the_crossing(),
        certified,
    )
    yield _claim(
        "Optimal tour",
        "The constructed tour has the closed form's value.",
        up_to(MEASURED_SIDE, transposed=True),
        lambda m, n: _is_closed_form(m, n, measure(m, n, "optimal")),
    )


def _is_closed_form(m: int, n: int, found: int) -> Finding:
    formula = weave.optimum_squared(m, n)
    return Finding(found == formula, f"{radical(found)}, formula {radical(formula)}")


def _around_the_crossing() -> Scope:
    """The last two even n at which the corner term is the minimum, and the next two."""
    grids = []
    for m in _NARROW_ROWS:
        last = ((m - 1) ** 2 - ((m - 1) // 2) ** 2 + 1) // 2
        grids += [(m, 2 * k) for k in range(last - 1, last + 3) if 2 * k >= m]
    return Scope("≤ {}×{}".format(*grids[-1]), grids)
