"""The README of a verification's folder."""

from collections.abc import Sequence
from pathlib import Path

from experiments.claims.table import claims_markdown
from experiments.claims.verdicts import Claim
from experiments.report.findings import (
    FIGURES,
    MACHINE_CHECKED,
    NOTATION,
    PAPER,
    PAPER_ID,
    WEAVE,
    WINDOWS,
    conclusion,
)
from experiments.tables.columns import Fields
from experiments.tables.layouts import listing
from experiments.tables.markup import plain
from experiments.tables.outcomes import Row
from solvers import InputError

_OPENING = "# Results\n\nWritten by `mstsp verify`"


def require_own_readme(path: Path) -> None:
    """Refuse to replace a README that someone wrote, as `--out .` would."""
    if path.exists() and not path.read_text("utf-8", "replace").startswith(_OPENING):
        raise InputError(f"{path} was not written by mstsp verify; choose another --out")


def readme(claims: Sequence[Claim], rows: Sequence[Row], under_a_window: Sequence[Fields]) -> str:
    figures = "\n".join(
        f"![{plain(text)}]({name}.svg)\n\n{plain(text)}\n" for name, text in FIGURES.items()
    )
    return f"""\
{_OPENING}, on Hoffmann, Kurz and Rambau, *{PAPER}* ({PAPER_ID}).
{plain(WEAVE)}

**{plain(conclusion(claims, rows))}**

{plain(NOTATION)}

{plain(MACHINE_CHECKED)}

{claims_markdown(claims)}
## Windows

{plain(WINDOWS)}

{listing(under_a_window, None, long=True).markdown()}
## Figures

{figures}
## Files

| file | holds |
|---|---|
| [gaps.csv](gaps.csv), [gaps.tex](gaps.tex) | Weave, optimum and bound on {len(rows)} grids |
| [windows.csv](windows.csv), [windows.tex](windows.tex) | Weave and optimum under a window |
| [claims.csv](claims.csv), [claims.tex](claims.tex) | the tables of claims |
| `*.svg`, `*.pdf` | the figures, for the web and for LaTeX |
| [report.tex](report.tex) | the findings, the errata and the proof, which `mstsp report` compiles |

`mstsp table` cuts a table for your paper from this folder.
"""
