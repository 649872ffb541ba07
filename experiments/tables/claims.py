"""The claims table: for the terminal, and as CSV, LaTeX and Markdown."""

import re
from collections.abc import Sequence

from experiments.claims.verdicts import Claim
from experiments.tables import latex
from solvers.formats import table

_TITLES = {"paper": "The paper's claims", "workbench": "This workbench's claims"}
_HEADS = "claim", "range", "verdict", "tightest case or counterexample"
_SHARES = 0.37, 0.18, 0.12, 0.25  # of the line's width; the rest is the space between columns


def _by_source(claims: Sequence[Claim]) -> dict[str, list[Claim]]:
    return {source: [claim for claim in claims if claim.source == source] for source in _TITLES}


def _scope(claim: Claim) -> str:
    return f"{claim.scope} ({claim.grids:,} grids)"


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
    return table.join([heads, *([getattr(claim, field) for field in fields] for claim in claims)])


def claims_tex(claims: Sequence[Claim]) -> str:
    def row(claim: Claim) -> list[str]:
        named = rf"\textbf{{{latex.text(claim.name)}.}} {latex.text(claim.statement)}"
        cells = [named, *map(latex.text, (_scope(claim), claim.verdict.lower(), claim.witness))]
        return [r"\raggedright " + cell for cell in cells]

    columns = "".join(rf"p{{{share}\linewidth}}" for share in _SHARES)
    heads = [*_HEADS[:-1], "witness"]
    return "".join(
        latex.longtable(
            columns,
            heads,
            map(row, group),
            caption=f"{_TITLES[source]}. A witness is the {_HEADS[-1]}.",
            label=f"tab:mstsp-claims-{source}",
        )
        for source, group in _by_source(claims).items()
    )


def claims_markdown(claims: Sequence[Claim]) -> str:
    def escape(text: str) -> str:
        return re.sub(r"[\\|*_`<\[]", r"\\\g<0>", text)

    lines = []
    for source, group in _by_source(claims).items():
        lines += [f"## {_TITLES[source]}", "", f"| {' | '.join(_HEADS)} |", "|---" * 4 + "|"]
        for claim in group:
            cells = map(escape, (claim.statement, _scope(claim), claim.verdict, claim.witness))
            lines.append(f"| **{claim.name}.** {' | '.join(cells)} |")
        lines.append("")
    return "\n".join(lines)
