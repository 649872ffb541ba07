"""The claims table: for the terminal, and as CSV, LaTeX and Markdown."""

from collections.abc import Sequence

from experiments.claims.verdicts import Claim
from experiments.tables.markup import Marked, markdown
from experiments.tables.sheet import Sheet
from solvers.formats.tables.writing import csv_text

TITLES = {
    "paper": "The paper's claims",
    "workbench": "Our claims",
    "conjecture": "Our conjecture, not proved",
    "windows": "Claims on windows",
}
_HEADS = "claim", "range", "verdict", "witness"
_LEGEND = (
    "The range says which grids were tested. "
    "A witness is a counterexample, or the tightest case of an inequality."
)
_TEX_HEADS = "claim", "range", "verdict and witness"
_TEX_SHARES = 0.56, 0.17, 0.22  # of the line's width; the rest is the space between columns


def _of_source(claims: Sequence[Claim], source: str) -> list[Claim]:
    return [claim for claim in claims if claim.source == source]


def _scope(claim: Claim) -> Marked:
    return Marked(f"{claim.marked['scope']} ({claim.grids:,} grids)")


def claims_text(claims: Sequence[Claim]) -> str:
    rows = []
    for source, title in TITLES.items():
        rows.append([title, *_HEADS[1:]])
        for claim in _of_source(claims, source):
            rows.append([f"  {claim.name}", claim.scope, claim.verdict, claim.witness])
    widths = [max(len(row[column]) for row in rows) for column in range(len(_HEADS))]
    return "\n".join("  ".join(map(str.ljust, row, widths)).rstrip() for row in rows)


def claims_csv(claims: Sequence[Claim]) -> str:
    fields = "source", "name", "statement", "scope", "grids", "verdict", "witness"
    heads = "source", "claim", "statement", "range", "grids", "verdict", "witness"
    return csv_text([heads, *([getattr(claim, field) for field in fields] for claim in claims)])


def claims_tex(claims: Sequence[Claim], source: str) -> str:
    def row(claim: Claim) -> list[str]:
        named = Marked(f"**{claim.marked['name']}.** {claim.marked['statement']}")
        witness = claim.marked["witness"]
        is_counted = claim.witness.startswith("all ")  # so the range need not count them again
        scope = claim.marked["scope"] if is_counted else _scope(claim)
        return [named, scope, Marked(f"{claim.verdict.lower()}; {witness}")]

    columns = [rf"p{{{share}\linewidth}}" for share in _TEX_SHARES]
    rows = list(map(row, _of_source(claims, source)))
    sheet = Sheet(columns, [_TEX_HEADS], rows, [f"{TITLES[source]}. {_LEGEND}"])
    return sheet.long_tex(f"tab:mstsp-claims-{source}")


def claims_markdown(claims: Sequence[Claim], source: str) -> str:
    lines = [f"| {' | '.join(_HEADS)} |", "|---" * len(_HEADS) + "|"]
    for claim in _of_source(claims, source):
        cells = map(markdown, (claim.statement, _scope(claim), claim.verdict, claim.witness))
        lines.append(f"| **{claim.name}.** {' | '.join(cells)} |")
    legend = ["", _LEGEND] if source == "paper" else []  # the first table explains them all
    return "\n".join(lines + legend)
