"""Pages of the manual, set as LaTeX, so that the report has no second copy of their text.

The .md files beside this one are links into docs/, which puts them into the wheel.
"""

import re
from collections.abc import Mapping
from importlib.resources import files
from pathlib import PurePosixPath

from markdown_it import MarkdownIt
from markdown_it.tree import SyntaxTreeNode

from experiments.report.findings import FIGURES
from experiments.tables.markup import FORMULA, latex, math

_HELD = re.compile("\ue000([0-9]+)\ue001")  # stands for a formula while the Markdown is parsed
_AROUND = {
    "root": ("", ""),
    "inline": ("", ""),
    "link": ("", ""),
    "paragraph": ("", "\n\n"),
    "h1": ("\\section{", "}\n"),
    "h2": ("\\subsection{", "}\n"),
    "h3": ("\\subsubsection*{", "}\n"),
    "strong": ("\\textbf{", "}"),
    "em": ("\\emph{", "}"),
    "softbreak": ("\n", ""),
    "blockquote": ("\\begin{quote}\n", "\\end{quote}\n"),
    "bullet_list": ("\\begin{itemize}\n", "\\end{itemize}\n"),
    "ordered_list": ("\\begin{enumerate}\n", "\\end{enumerate}\n"),
    "list_item": ("\\item ", ""),
    "th": ("\\raggedright ", ""),
    "td": ("\\raggedright ", ""),
}


def figure(captions: Mapping[str, str], width: float = 0.48) -> str:
    """Set figures side by side, given the caption of each file's name and its share of a line."""
    panels = [
        rf"\begin{{minipage}}[b]{{{width}\linewidth}}\centering"
        r"\includegraphics[width=\linewidth,height=0.5\textheight,keepaspectratio]"
        rf"{{{name}.pdf}}\caption{{{latex(caption)}}}\end{{minipage}}"
        for name, caption in captions.items()
    ]
    return "\\begin{figure}[!htbp]\\centering\n" + "\\hfill\n".join(panels) + "\n\\end{figure}\n"


def page_tex(name: str) -> str:
    formulas: list[str] = []

    def hold(match: re.Match[str]) -> str:
        formulas.append(math(match[1]))
        return f"\ue000{len(formulas) - 1}\ue001"

    source = FORMULA.sub(hold, files(__package__).joinpath(name).read_text("utf-8"))
    tex = _typeset(SyntaxTreeNode(MarkdownIt("commonmark").enable("table").parse(source)))
    tex = re.sub(rf"\n\n{_HELD.pattern}\n\n", lambda m: f"\n\\[ {formulas[int(m[1])]} \\]\n", tex)
    return _HELD.sub(lambda match: f"${formulas[int(match[1])]}$", tex)


def _typeset(node: SyntaxTreeNode) -> str:
    match node.type:
        case "text":
            pieces = re.split("(\ue000[0-9]+\ue001)", node.content)
            return "".join(piece if _HELD.fullmatch(piece) else latex(piece) for piece in pieces)
        case "code_inline":
            return rf"\texttt{{{latex(node.content).replace('--', '-{}-')}}}"
        case "image":
            name = PurePosixPath(str(node.attrs["src"])).stem
            return figure({name: FIGURES[name]}, width=0.9)
        case "table":
            return _table([row for part in node.children for row in part.children])
    before, after = _AROUND[node.tag if node.type == "heading" else node.type]
    return before + "".join(map(_typeset, node.children)) + after


def _table(rows: list[SyntaxTreeNode]) -> str:
    cells = [list(map(_typeset, row.children)) for row in rows]
    lengths = [sum(map(len, column)) for column in zip(*cells, strict=True)]
    shares = [0.92 * length / sum(lengths) for length in lengths]
    columns = "".join(rf"p{{{share:.2f}\linewidth}}" for share in shares)
    head, *body = (" & ".join(row) + " \\tabularnewline[3pt]\n" for row in cells)
    return (
        f"{{\\small\\setlength{{\\tabcolsep}}{{4pt}}\\begin{{longtable}}{{@{{}}{columns}@{{}}}}\n"
        f"\\toprule\n{head}\\midrule\n\\endhead\n{''.join(body)}\\bottomrule\n"
        "\\end{longtable}\\addtocounter{table}{-1}}\n"
    )
