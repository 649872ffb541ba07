"""The sentences that a verification's README, its report and its last line share."""

from collections.abc import Sequence

from experiments.claims.verdicts import Claim, Verdict
from experiments.tables.markup import Marked
from experiments.tables.outcomes import Row

PAPER = "The Maximum Scatter TSP on a Regular Grid"
PAPER_ID = "arXiv:1512.02054"
WEAVE = Marked(
    "Weave is the tour of a grid that this paper defines. "
    "Each of its steps spans about half of the width and half of the height."
)
NOTATION = Marked(
    "A grid has $m$ rows and $n ≥ m$ columns, and $k = ⌊n/2⌋$, $t = ⌊m/2⌋$, $h = ⌊(m−1)/2⌋$. "
    "A tour's value is its shortest edge, and OPT is the largest value of any tour."
)
GENERAL = Marked(
    "At any pitch, a formula gives the optimum, and a linear-time construction attains it: "
    "for tours and open paths, in the plane and in boxes with all sides at least 3."
)
MACHINE_CHECKED = Marked(
    "Proved in Coq for all sizes, apart from this verification: the optima of Theorems A, B and C; "
    "that Weave is a tour with its stated value, when it is optimal, and its worst ratio; and the "
    "errata to Theorem 1(ii), Lemma 1 and Corollary 1. Running times, the other errata, the "
    "conjecture and the program are not."
)
WINDOWS = Marked(
    "Under the window $q$, a tour's value is the least distance between two points that are "
    "at most $q$ steps apart. This is the max-min $m$-neighbor TSP of Arkin et al. and of "
    "Chiang. Weave was not made for it, and none of the formulas here applies to it."
)
FIGURES = {
    "heatmap": Marked("Weave's value over the proved optimum, for each solved grid."),
    "ratio": Marked("The true ratio against the paper's factor, for even $n$."),
    "tours": Marked("Weave and an optimal tour of the $4×6$ grid, with their steps numbered."),
    "pitch": Marked("What Weave loses at unequal pitch: its measured value over the closed form."),
    "rings": Marked("The optimal tour's construction: rings, then the splices that join them."),
    "sheets": Marked(
        "The construction in the $3×6×6$ box: one sheet of rings, and its mirror image."
    ),
    "steps": Marked(
        "How close a tour of the $40×60$ grid comes back to a point within some steps: "
        "Weave, and tours found under two windows."
    ),
}


def conclusion(claims: Sequence[Claim], rows: Sequence[Row]) -> Marked:
    return Marked(f"{verdict(claims)} {shortfall(rows)}")


def verdict(claims: Sequence[Claim]) -> Marked:
    if failed := [claim.marked["name"] for claim in claims if not claim.passed]:
        return Marked(f"FAILED: {', '.join(failed)}.")
    errata = [c.name.removesuffix(" as printed") for c in claims if c.verdict is Verdict.ERRATUM]
    amended = f"False as printed, and true as amended: {', '.join(errata)}. " if errata else ""
    return Marked(f"{amended}Every {'other ' * bool(errata)}claim holds on the grids checked.")


def shortfall(rows: Sequence[Row], construction: str | None = None) -> str:
    """Say how often Weave, or a user's construction, misses the optimum."""
    values = [row.constructions.get(construction) if construction else row.weave for row in rows]
    pairs = [(v, row.optimum) for v, row in zip(values, rows, strict=True) if v and row.optimum]
    beaten = sum(value != optimum for value, optimum in pairs)
    name = construction or "Weave"
    return f"{name} is suboptimal on {beaten} of {len(pairs)} grids with a proved optimum."
