"""The claims table: for the terminal, and as CSV, LaTeX and Markdown."""

from collections.abc import Sequence

from experiments.claims.verdicts import Claim
from experiments.tables.markup import Marked, markdown
from experiments.tables.sheet import Sheet
from solvers.formats.tables.writing import csv_text

_TITLES = {
    "paper": "The paper's claims",
    "workbench": "This workbench's claims",
    "conjecture": "Conjectures, not proved",
}
_HEADS = "claim", "range", "verdict", "witness"
_WITNESS = "A witness is a counterexample, or the tightest case of an inequality."
_TEX_HEADS = "claim", "range", "verdict and witness"
_TEX_SHARES = 0.56, 0.17, 0.22  # of the line's width; the rest is the space between columns


def _by_source(claims: Sequence[Claim]) -> dict[str, list[Claim]]:
    return {source: [claim for claim in claims if claim.source == source] for source in _TITLES}


def _scope(claim: Claim) -> Marked:
    return Marked(f"{claim.marked['scope']} ({claim.grids:,} grids)")


def claims_text(claims: Sequence[Claim]) -> str:
    rows = []
    for source, group in _by_source(claims).items():
        rows.append([_TITLES[source], *_HEADS[1:]])
        rows += [[f"  {claim.name}", claim.scope, claim.verdict, claim.witness] for claim in group]
    widths = [max(len(row[column]) for row in rows) for column in range(len(_HEADS))]
    return "\n".join("  ".join(map(str.ljust, row, widths)).rstrip() for row in rows)


def claims_csv(claims: Sequence[Claim]) -> str:
    fields = "source", "name", "statement", "scope", "grids", "verdict", "witness"
    heads = "source", "claim", "statement", "range", "grids", "verdict", "witness"
    return csv_text([heads, *([getattr(claim, field) for field in fields] for claim in claims)])


def claims_tex(claims: Sequence[Claim]) -> str:
    def row(claim: Claim) -> list[str]:
        named = Marked(f"**{claim.marked['name']}.** {claim.marked['statement']}")
        witness = claim.marked["witness"]
        is_counted = claim.witness.startswith("all ")  # so the range need not count them again
        scope = claim.marked["scope"] if is_counted else _scope(claim)
        return [named, scope, Marked(f"{claim.verdict.lower()}; {witness}")]

    columns = [rf"p{{{share}\linewidth}}" for share in _TEX_SHARES]
    tables = []
    for source, group in _by_source(claims).items():
        caption = f"{_TITLES[source]}. {_WITNESS}"
        sheet = Sheet(columns, [_TEX_HEADS], list(map(row, group)), [caption])
        tables.append(sheet.long_tex(f"tab:mstsp-claims-{source}"))
    return "".join(tables)


def claims_markdown(claims: Sequence[Claim]) -> str:
    lines = [_WITNESS, ""]
    for source, group in _by_source(claims).items():
        lines += [f"## {_TITLES[source]}", "", f"| {' | '.join(_HEADS)} |", "|---" * 4 + "|"]
        for claim in group:
            cells = map(markdown, (claim.statement, _scope(claim), claim.verdict, claim.witness))
            lines.append(f"| **{claim.name}.** {' | '.join(cells)} |")
        lines.append("")
    return "\n".join(lines)
