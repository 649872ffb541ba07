"""What a verification has found, in sentences for a reader who has the paper and nothing else."""

from collections.abc import Sequence
from fractions import Fraction

from experiments.claims.verdicts import Claim, Verdict
from experiments.tables.markup import Marked
from experiments.tables.outcomes import Row
from experiments.tables.radicals import decimals, root

_CLOSED_FORM = Marked(
    "For even $n$, we prove $OPT² = min(k² + h², (k−1)² + (m−1)²)$, where $k = n/2$ and "
    "$h = ⌊(m−1)/2⌋$, and give a linear-time tour that attains it."
)


def findings(claims: Sequence[Claim], rows: Sequence[Row]) -> list[Marked]:
    """If a claim has failed, say so first, and add nothing but what was counted."""
    if not all(claim.passed for claim in claims):
        return [verdict(claims), Marked(_weaves_shortfall(rows))]
    return [_where_weave_falls_short(rows), _CLOSED_FORM, verdict(claims)]


def _where_weave_falls_short(rows: Sequence[Row]) -> Marked:
    ratios = {row.name: row.weave / row.optimum for row in rows if row.weave and row.optimum}
    beaten = sum(ratio < 1 for ratio in ratios.values())
    worst = min(ratios, key=ratios.__getitem__)
    return Marked(
        f"Weave is not optimal on {beaten} of the {len(ratios)} grids that we solved, namely on "
        "all that the paper leaves open ($n$ even and $3 ≤ m < n$), and at worst has "
        f"{decimals(root(ratios[worst]), 3)} of the optimum, on ${worst.replace('x', '×')}$."
    )


def conclusion(claims: Sequence[Claim], rows: Sequence[Row]) -> Marked:
    return Marked(f"{verdict(claims)} {_weaves_shortfall(rows)}")


def verdict(claims: Sequence[Claim]) -> Marked:
    if failed := [claim.marked["name"] for claim in claims if not claim.passed]:
        return Marked(f"FAILED: {', '.join(failed)}.")
    errata = [c.name.removesuffix(" as printed") for c in claims if c.verdict is Verdict.ERRATUM]
    if not errata:
        return Marked("Every claim that we test holds.")
    return Marked(
        f"Some statements of the paper are false as printed and true as amended "
        f"({', '.join(errata)}); every other claim that we test holds."
    )


def _weaves_shortfall(rows: Sequence[Row]) -> str:
    return shortfall(rows, "Weave", [row.weave for row in rows])


def shortfall(rows: Sequence[Row], name: str, values: Sequence[Fraction | None]) -> str:
    """Say how often a construction with these values misses the optimum."""
    pairs = [(v, row.optimum) for v, row in zip(values, rows, strict=True) if v and row.optimum]
    beaten = sum(value != optimum for value, optimum in pairs)
    return f"{name} is suboptimal on {beaten} of {len(pairs)} grids with a proved optimum."
