"""LaTeX for tables that break across pages. They need only booktabs and longtable."""

import re
from collections.abc import Iterable, Sequence

_SYMBOLS = {
    **{character: "\\" + character for character in "#$%&_{}"},
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": "$<$",
    ">": "$>$",
    "|": "$|$",
    "[": "{[}",
    "]": "{]}",
    "*": "{*}",
    "×": r"$\times$",
    "≤": r"$\le$",
    "≥": r"$\ge$",
    "≠": r"$\ne$",
    "−": "$-$",
    "²": "$^2$",
}


def text(plain: str) -> str:
    """Typeset plain text, so that none of it is read as a command. √10 becomes a radical."""

    def typeset(match: re.Match[str]) -> str:
        if match[1]:
            return rf"$\sqrt{{{match[1]}}}$"
        character = match[0]
        return _SYMBOLS.get(character, character if " " <= character <= "~" else "?")

    return re.sub(r"√([0-9]+(?:\.[0-9]+)?)|.", typeset, plain, flags=re.DOTALL)


def longtable(
    columns: str, heads: Sequence[str], rows: Iterable[Sequence[str]], *, caption: str, label: str
) -> str:
    """Assemble a table from cells that are LaTeX already."""
    head = ["\\toprule", " & ".join(heads) + r" \\", "\\midrule"]
    lines = [
        r"% Needs \usepackage{booktabs,longtable} and a one-column page.",
        r"\begingroup\small\setlength{\tabcolsep}{4pt}\setlength{\LTcapwidth}{\linewidth}",
        r"\renewcommand{\arraystretch}{1.15}",
        rf"\begin{{longtable}}{{@{{}}{columns}@{{}}}}",
        rf"\caption{{{caption}}}\label{{{label}}} \\",
        *head,
        r"\endfirsthead",
        *head,
        r"\endhead",
        r"\bottomrule",
        r"\endfoot",
        *(" & ".join(row) + r" \tabularnewline" for row in rows),
        r"\end{longtable}",
        r"\endgroup",
    ]
    return "\n".join(lines) + "\n"
