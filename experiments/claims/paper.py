"""The claims of Hoffmann, Kurz and Rambau, held against measured tours and proved optima."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from functools import cache, partial

import weave
from experiments.claims.evidence import MEASURED_SIDE, Evidence, up_to
from experiments.claims.verdicts import Claim, Finding, Verdict, judge
from experiments.tables.radicals import decimals, differ_by_less_than_one, radical, root
from weave import bounds

_claim = partial(judge, "paper")
_WORST_GRID = 3, 4


def paper_claims(evidence: Evidence) -> list[Claim]:
    return [*_tours(evidence), *_guarantees(evidence), *_bounds(evidence), *_limits(evidence)]


def _tours(evidence: Evidence) -> Iterator[Claim]:
    def valid(m: int, n: int) -> Finding:
        evidence.weave(m, n)
        return Finding(True, f"{m * n} points, each once")

    def stated(m: int, n: int) -> Finding:
        found, claimed = evidence.weave(m, n), weave.weave_squared(m, n)
        return Finding(found == claimed, f"{radical(found)}, stated {radical(claimed)}")

    measured = up_to(MEASURED_SIDE, transposed=True)
    yield _claim("Valid tour", "Weave visits every point once.", measured, valid)
    yield _claim("Edge length", "Weave's shortest edge has the stated length.", measured, stated)


def _guarantees(evidence: Evidence) -> Iterator[Claim]:
    def optimal(m: int, n: int) -> Finding:
        found, optimum = evidence.weave(m, n), evidence.optimum(m, n)
        return Finding(found == optimum, f"{radical(found)}, optimum {radical(optimum)}")

    def within(m: int, n: int, factor: Fraction) -> Finding:
        ratio = Fraction(evidence.weave(m, n), evidence.optimum(m, n))
        if factor < 0:
            return Finding(False, "no real factor", fault="undefined")
        # Where the factor is 1 the claim is Theorem 1(i), and its tightness says nothing new.
        slack = ratio - factor + (factor == 1)
        note = f"ratio {_short(ratio)}, factor {_short(factor)}"
        return Finding(ratio >= factor, note, slack)

    def misprinted(m: int, n: int) -> Finding:
        try:
            return within(m, n, bounds.even_factor_squared(m, n, as_printed=True))
        except ZeroDivisionError:
            return Finding(False, "divides by 0", fault="undefined")

    solved = evidence.solved
    lines = solved.where("m = 1", lambda m, n: m == 1)
    yield _claim("Line tours", "LineOdd and LineEven are optimal.", lines, optimal)
    settled = solved.where("its cases", lambda m, n: n % 2 or m in (2, n))
    yield _claim("Theorem 1(i)", "Weave is optimal for odd n, m = n and m = 2.", settled, optimal)

    even = solved.where("m, n even", lambda m, n: m % 2 == n % 2 == 0)
    statement = "Weave/OPT ≥ the factor with {}2t(k−1) in its denominator."
    printed = _claim("Theorem 1(ii) as printed", statement.format("−"), even, misprinted)
    yield (
        replace(printed, verdict=Verdict.ERRATUM) if printed.verdict is Verdict.REFUTED else printed
    )
    yield _claim(
        "Theorem 1(ii) corrected",
        statement.format("+"),
        even,
        lambda m, n: within(m, n, bounds.even_factor_squared(m, n)),
    )
    yield _claim(
        "Theorem 1(iii)",
        "(Weave/OPT)² ≥ 1 − (2k−1)/(k²+t²) for odd m and even n.",
        solved.where("m odd, n even", lambda m, n: m % 2 > n % 2),
        lambda m, n: within(m, n, bounds.odd_factor_squared(m, n)),
    )
    yield _claim(
        "Proposition 1",
        "Weave/OPT ≥ the factor of the grid's case.",
        solved,
        lambda m, n: within(m, n, weave.paper_factor_squared(m, n)),
    )


def _bounds(evidence: Evidence) -> Iterator[Claim]:
    def bounded(m: int, n: int) -> Finding:
        optimum = evidence.optimum(m, n)
        bound = min(weave.paper_bound_squared(m, n), bounds.corner_bound_squared(m, n))
        note = f"optimum {radical(optimum)}, bound {radical(bound)}"
        return Finding(optimum <= bound, note, bound - optimum)

    def near(m: int, n: int, above: int) -> Finding:
        gap = root(above) - root(evidence.weave(m, n))
        holds = differ_by_less_than_one(above, evidence.weave(m, n))
        return Finding(holds, f"gap {decimals(gap, 4)}", 1 - gap)

    yield _claim("Upper bounds", "No tour beats the upper bounds.", evidence.solved, bounded)
    yield _claim(
        "Lemma 1",
        "Weave is less than 1 below the corner bound. For m = 1 it is exactly 1 below.",
        up_to(MEASURED_SIDE).where("m ≥ 2, n even", lambda m, n: m >= 2 and n % 2 == 0),
        lambda m, n: near(m, n, bounds.corner_bound_squared(m, n)),
    )
    yield _claim(
        "Gap below 1",
        "Weave is less than 1 below the optimum.",
        evidence.solved,
        lambda m, n: near(m, n, evidence.optimum(m, n)),
    )


def _limits(evidence: Evidence) -> Iterator[Claim]:
    def worst_case(m: int, n: int) -> Finding:
        ratio = Fraction(evidence.weave(m, n), evidence.optimum(m, n))
        least = min(ratio, weave.paper_factor_squared(m, n))
        floor = bounds.WORST_FACTOR_SQUARED
        holds = ratio == least == floor if (m, n) == _WORST_GRID else least > floor
        return Finding(holds, f"ratio {radical(ratio)}", ratio - floor)

    def guarantee(m: int, n: int) -> Fraction:
        return Fraction(evidence.weave(m, n), weave.paper_bound_squared(m, n))

    @cache
    def worst_guarantee(n: int) -> Fraction:
        return min(guarantee(m, n) for m in range(1, n + 1))

    def converges(m: int, n: int) -> Finding:
        factor = guarantee(m, n)
        rises = n == 4 or worst_guarantee(n - 2) < factor
        slack = factor - (1 - Fraction(4, n))
        return Finding(rises and slack > 0, f"factor {_short(factor)}", slack)

    yield _claim(
        "Worst case √10/5",
        "Ratio and factor are √10/5 on 3×4 and larger on every other grid.",
        evidence.solved,
        worst_case,
    )
    yield _claim(
        "Convergence",
        "The worst factor rises with even n, and its square exceeds 1 − 4/n. "
        "A finite range supports the limit of 1 but cannot prove it.",
        up_to(MEASURED_SIDE).where("n even", lambda m, n: n % 2 == 0 and n >= 4),
        converges,
    )


def _short(square: Fraction) -> str:
    return decimals(root(square), 3)
