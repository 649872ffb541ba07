"""The documents that tie a verification's tables and figures together."""

from collections.abc import Sequence
from pathlib import Path

from experiments.claims.verdicts import Claim
from experiments.tables import latex
from experiments.tables.claims import claims_markdown
from experiments.tables.gaps import Gap
from solvers import InputError

_PAPER = "The Maximum Scatter TSP on a Regular Grid"
_OPENING = "# Results\n\nWritten by `mstsp verify`"
_NOTATION = (
    "A grid has m rows and n columns with m ≤ n; k, t and h are n/2, m/2 and (m−1)/2, rounded "
    "down. A tour's value is its shortest edge, and OPT is the largest value of any tour."
)
FIGURES = {
    "heatmap": "Weave's value over the proved optimum, for each solved grid.",
    "ratio": "The true ratio against the paper's factor, for even n.",
    "tours": "Weave beside an optimal tour.",
    "rings": "The optimal tour's construction: rings, then the splices that join them.",
}


def conclusion(claims: Sequence[Claim], gaps: Sequence[Gap]) -> str:
    proved = [gap for gap in gaps if gap.ratio is not None]
    beaten = sum(gap.weave != gap.optimum for gap in proved)
    counts = f"Weave is suboptimal on {beaten} of {len(proved)} grids with a proved optimum."
    if failed := [claim.name for claim in claims if not claim.passed]:
        return f"FAILED: {', '.join(failed)}. {counts}"
    return f"Every claim holds, apart from the known erratum. {counts}"


def require_own_readme(path: Path) -> None:
    """Refuse to replace a README that someone wrote, as `--out .` would."""
    if path.exists() and not path.read_text("utf-8", "replace").startswith(_OPENING):
        raise InputError(f"{path} was not written by mstsp verify; choose another --out")


def readme(claims: Sequence[Claim], gaps: Sequence[Gap]) -> str:
    figures = "\n".join(f"![{text}]({name}.svg)\n\n{text}\n" for name, text in FIGURES.items())
    return f"""\
{_OPENING}, on Hoffmann, Kurz and Rambau, *{_PAPER}*.

**{conclusion(claims, gaps)}**

{_NOTATION}

{claims_markdown(claims)}
## Figures

{figures}
## Files

| file | holds |
|---|---|
| [gaps.csv](gaps.csv), [gaps.tex](gaps.tex) | Weave, optimum and bound on {len(gaps)} grids |
| [claims.csv](claims.csv), [claims.tex](claims.tex) | the two tables above |
| `*.svg`, `*.pdf` | the figures, for the web and for LaTeX |
| [report.tex](report.tex) | all of it as one document, which `mstsp report` compiles |
"""


def report_tex(claims: Sequence[Claim], gaps: Sequence[Gap]) -> str:
    figures = "\n".join(
        rf"\begin{{figure}}[!ht]\centering"
        rf"\includegraphics[width=\linewidth,height=0.42\textheight,keepaspectratio]{{{name}.pdf}}"
        rf"\caption{{{latex.text(text)}}}\end{{figure}}"
        for name, text in FIGURES.items()
    )
    return rf"""\documentclass[a4paper]{{article}}
\usepackage{{booktabs,graphicx,longtable}}
\usepackage[margin=25mm]{{geometry}}
\title{{Weave against the true optima}}
\author{{}}
\date{{}}
\begin{{document}}
\maketitle
\noindent A check of Hoffmann, Kurz and Rambau, \emph{{{_PAPER}}}.
{latex.text(_NOTATION)}
For even $n$, the closed form is $\mathrm{{OPT}}^2 = \min(k^2 + h^2, (k-1)^2 + (m-1)^2)$;
for odd $n$ it is $k^2 + t^2$.

\medskip\noindent\textbf{{{latex.text(conclusion(claims, gaps))}}}
\section{{Claims}}
\input{{claims}}
\clearpage
\section{{Figures}}
{figures}
\clearpage
\section{{Gaps}}
\input{{gaps}}
\end{{document}}
"""
