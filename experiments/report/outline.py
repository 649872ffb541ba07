"""What a verification's README and its report both say, in the order of a reader's questions."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Protocol

from experiments.claims.verdicts import Claim
from experiments.report.findings import findings
from experiments.tables.columns import Fields, fields_of_row
from experiments.tables.layouts import listing
from experiments.tables.markup import Marked
from experiments.tables.outcomes import Row
from experiments.tables.provenance import provenance
from experiments.tables.sheet import Sheet

PAPER = "The Maximum Scatter TSP on a Regular Grid"
PAPER_ID = "arXiv:1512.02054"
NOTATION = Marked(
    "Weave is that paper's tour of the grid with $m$ rows and $n ≥ m$ columns. "
    "A tour's value is the length of its shortest edge, and OPT is the best value of any tour."
)
FIGURES = {
    "heatmap": Marked("Weave's value over the optimum, on each grid that was solved."),
    "ratio": Marked(
        "Weave's value over the optimum, and the paper's approximation factor, for even $n$. "
        "Beyond the grids that were solved, the optimum is from our formula."
    ),
    "tours": Marked("Weave and an optimal tour of the $4×6$ grid, with their steps numbered."),
    "pitch": Marked(
        "Weave's value over the optimum, if rows and columns are not equally far apart. "
        "The optimum is from our formula."
    ),
    "rings": Marked("The optimal tour's construction: rings, then the splices that join them."),
    "sheets": Marked(
        "The construction in the $3×6×6$ box: one sheet of rings, and its mirror image."
    ),
    "steps": Marked(
        "The least distance between points that are at most so many steps apart, on the $40×60$ "
        "grid: for Weave, and for the best strides under two windows."
    ),
}
_SHOWN_SIDE = 12  # the gap table up to here fits one page
_RECORDS = Marked(
    "The results behind each row are in records/, with their tours and certificates. A "
    "certificate is a short reason why no tour is better, which a program checks without any "
    "search."
)
_SHARED_CODE = Marked(
    "No solver knows the paper or our formula. CP-SAT is from OR-Tools, and the MIP runs in HiGHS. "
    "Each has a model of its own, and has to find the optimal tour and to refute any better one "
    "itself. With our search, they share the lengths, the checker, and the threshold search, which "
    "builds the graph of the edges of at least some length and asks whether it has a tour. Both "
    "look for a tour on the same sample of these edges first, but refute only the whole graph. The "
    "reference model (solvers/reference.py) shares none of that code, but uses CP-SAT too."
)
_WINDOW_PROOFS = Marked(
    "CP-SAT and MIP are handed the tour of the workbench's search, and each proves the bound. That "
    "search calls the MIP under the window 2, and so is no third opinion. A crowd certificate is a "
    "set of points that lie too close together to be kept a window apart. A triangle certificate "
    "gives integer weights to the MIP's constraints, and no better tour satisfies their weighted "
    "sum (Farkas' lemma)."
)
_PAPERS_CLAIMS = Marked(
    "As in the paper, $k = ⌊n/2⌋$ and $t = ⌊m/2⌋$. The verdict erratum marks a statement that is "
    "false as printed. Its amended form follows it."
)
_OUR_CLAIMS = Marked(
    "Our formula is the closed form below. It extends to any spacing of the points (their pitch), "
    "to open paths, which do not return to their start, and to boxes, which are grids in three "
    "dimensions. We claim no priority: I. Stock's 2017 dissertation "
    "(urn:nbn:de:bvb:703-epub-3182-7), whose abstract alone we read, may contain some of this."
)
_MACHINE_CHECKED = Marked(
    "The tables test finitely many grids. For all sizes, the proof assistant Coq has checked our "
    "formulas, Weave's value, when it is optimal, its worst ratio, and the three amendments. It "
    "has not checked running times, the program, or the following conjecture."
)
_WINDOWS = Marked(
    "A tour with long edges may still come back to where it was two steps before. Under the "
    "window $q$, its value is therefore the least distance between two points that are at most "
    "$q$ steps apart. This is the max-min $m$-neighbor TSP of Arkin et al. and of Chiang. The "
    "paper does not treat it, and Weave was not made for it. Our tour for it is the best stride: "
    "number the points by rows or by columns, and go through them at the best fixed step. Coq has "
    "checked both our theorems on it for all sizes."
)


class Format(Protocol):
    """Sets each kind of part, as Markdown or as LaTeX."""

    def heading(self, title: str) -> str: ...
    def paragraph(self, text: str) -> str: ...
    def points(self, texts: Sequence[str]) -> str: ...
    def figure(self, name: str) -> str: ...
    def side_by_side(self, *parts: str) -> str: ...
    def table(self, sheet: Sheet, name: str) -> str: ...
    def claims(self, claims: Sequence[Claim], source: str) -> str: ...
    def link_to_all_grids(self, count: int) -> str: ...
    def how_to_check(self) -> str: ...


def outline(
    form: Format, claims: Sequence[Claim], rows: Sequence[Row], under_a_window: Sequence[Fields]
) -> list[str]:
    gap_table = [form.table(sheet, "beaten") for sheet in where_weave_is_beaten(rows)]
    return [
        form.heading("Findings"),
        form.points(findings(claims, rows)),
        form.heading("The gap between Weave and the optimum"),
        form.side_by_side(form.figure("heatmap"), *gap_table),
        form.link_to_all_grids(len(rows)),
        form.heading("How the optima are proved"),
        form.paragraph(Marked(" ".join([_RECORDS, *provenance(list(map(fields_of_row, rows)))]))),
        form.paragraph(_SHARED_CODE),
        form.how_to_check(),
        form.heading("The paper's claims"),
        form.paragraph(_PAPERS_CLAIMS),
        form.claims(claims, "paper"),
        form.figure("ratio"),
        form.heading("Our claims"),
        form.paragraph(_OUR_CLAIMS),
        form.claims(claims, "workbench"),
        form.paragraph(_MACHINE_CHECKED),
        form.claims(claims, "conjecture"),
        form.side_by_side(form.figure("tours"), form.figure("pitch")),
        form.heading("Windows"),
        form.paragraph(_WINDOWS),
        form.claims(claims, "windows"),
        form.paragraph(_WINDOW_PROOFS),
        form.side_by_side(form.table(listing(under_a_window), "windows"), form.figure("steps")),
    ]


def where_weave_is_beaten(rows: Sequence[Row]) -> list[Sheet]:
    """Return no table if Weave is beaten nowhere, as when no grid was decided."""
    beaten = [fields_of_row(row) for row in rows if row.suboptimal]
    shown = [fields for fields in beaten if fields["n"] <= _SHOWN_SIDE]
    if not shown:
        return []
    side = max(fields["n"] for fields in shown)
    subject = Marked(f"The grids up to ${side}×{side}$ on which Weave is not optimal. ")
    sheet = listing(shown)
    return [replace(sheet, caption=[subject, *sheet.caption])]
