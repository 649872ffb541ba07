"""The claims of Hoffmann, Kurz and Rambau, held against measured tours and proved optima."""

from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import partial

import weave
from experiments.claims.evidence import MEASURED_SIDE, Evidence, up_to
from experiments.claims.verdicts import Claim, Finding, Scope, judge
from experiments.tables.radicals import decimals, differ_by_less_than_one, root
from weave.paper import bounds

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
        return Finding(found == claimed, f"$√{found}$, stated $√{claimed}$")

    measured = up_to(MEASURED_SIDE, transposed=True)
    yield _claim("Valid tour", "Weave visits every point once.", measured, valid)
    yield _claim("Edge length", "Weave's shortest edge has the stated length.", measured, stated)


def _guarantees(evidence: Evidence) -> Iterator[Claim]:
    def optimal(m: int, n: int) -> Finding:
        found, optimum = evidence.weave(m, n), evidence.optimum(m, n)
        return Finding(found == optimum, f"$√{found}$, optimum $√{optimum}$")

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
    lines = solved.where("$m = 1$", lambda m, n: m == 1)
    yield _claim("Line tours", "LineOdd and LineEven are optimal.", lines, optimal)
    settled = solved.where("these cases", lambda m, n: n % 2 or m in (2, n))
    yield _claim(
        "Theorem 1(i)", "Weave is optimal for odd $n$, $m = n$ and $m = 2$.", settled, optimal
    )

    even = solved.where("$m, n$ even", lambda m, n: m % 2 == n % 2 == 0)
    statement = "$Weave/OPT$ is at least the factor with ${}2t(k−1)$ in its denominator."
    printed = _claim("Theorem 1(ii) as printed", statement.format("−"), even, misprinted)
    yield printed.known_to_fail()
    yield _claim(
        "Theorem 1(ii) amended",
        statement.format("+"),
        even,
        lambda m, n: within(m, n, bounds.even_factor_squared(m, n)),
    )
    yield _claim(
        "Theorem 1(iii)",
        "$(Weave/OPT)² ≥ 1 − (2k−1)/(k²+t²)$ for odd $m$ and even $n$.",
        solved.where("$m$ odd, $n$ even", lambda m, n: m % 2 > n % 2),
        lambda m, n: within(m, n, bounds.odd_factor_squared(m, n)),
    )
    yield _claim(
        "Proposition 1",
        "$Weave/OPT$ is at least the factor of the grid's case.",
        solved,
        lambda m, n: within(m, n, weave.paper_factor_squared(m, n)),
    )


def _bounds(evidence: Evidence) -> Iterator[Claim]:
    def bounded(m: int, n: int) -> Finding:
        optimum = evidence.optimum(m, n)
        bound = min(weave.paper_bound_squared(m, n), bounds.corner_bound_squared(m, n))
        note = f"optimum $√{optimum}$, bound $√{bound}$"
        return Finding(optimum <= bound, note, bound - optimum)

    def near(m: int, n: int, above: int) -> Finding:
        gap = root(above) - root(evidence.weave(m, n))
        holds = differ_by_less_than_one(above, evidence.weave(m, n))
        return Finding(holds, f"gap {decimals(gap, 4)}", 1 - gap)

    yield _claim("Upper bounds", "No tour beats the upper bounds.", evidence.solved, bounded)
    even = up_to(MEASURED_SIDE).where("$n$ even", lambda m, n: n % 2 == 0)
    yield from _printed_and_amended(
        "Lemma 1",
        "Weave is less than 1 below the bound from the distances between central points "
        "and corners",
        even,
        lambda m, n: near(m, n, bounds.corner_bound_squared(m, n)),
    )
    yield _claim(
        "Gap below 1",
        "Weave is less than 1 below the optimum.",
        evidence.solved,
        lambda m, n: near(m, n, evidence.optimum(m, n)),
    )


def _limits(evidence: Evidence) -> Iterator[Claim]:
    floor = bounds.WORST_FACTOR_SQUARED

    def factor_above_floor(m: int, n: int) -> Finding:
        factor = (bounds.odd_factor_squared if m % 2 else bounds.even_factor_squared)(m, n)
        return Finding(factor >= floor, f"factor {_short(factor)}", factor - floor)

    def worst_case(m: int, n: int) -> Finding:
        ratio = Fraction(evidence.weave(m, n), evidence.optimum(m, n))
        holds = ratio == floor if (m, n) == _WORST_GRID else ratio >= floor
        return Finding(holds, f"ratio {_short(ratio)}", ratio - floor)

    yield from _printed_and_amended(
        "Corollary 1",
        "The factor $α$ of Proposition 1 is at least $√10/5$",
        up_to(MEASURED_SIDE).where("$n$ even", lambda m, n: n % 2 == 0),
        factor_above_floor,
    )
    yield _claim(
        "Worst case $√10/5$",
        "$Weave/OPT ≥ √10/5$, with equality on $3×4$.",
        evidence.solved,
        worst_case,
    )


def _printed_and_amended(
    name: str, statement: str, scope: Scope, test: Callable[[int, int], Finding]
) -> Iterator[Claim]:
    """Two statements are printed for all m, and need m ≥ 2."""
    yield _claim(f"{name} as printed", f"{statement}.", scope, test).known_to_fail()
    amended = scope.where("$m ≥ 2$", lambda m, n: m >= 2)
    yield _claim(f"{name} amended", f"{statement}, if $m ≥ 2$.", amended, test)


def _short(square: Fraction) -> str:
    return decimals(root(square), 3)
