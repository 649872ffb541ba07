"""A table as people read it, and its forms as Markdown and as LaTeX."""

from collections.abc import Sequence
from dataclasses import dataclass

from experiments.tables.markup import latex, markdown, plain

# In points. These are the least of the standard classes at 10 to 12 pt, on letter and A4 paper.
COLUMN_WIDTH, PAGE_WIDTH, PAGE_HEIGHT = 220, 450, 545
_FONT = r"\fontsize{9}{12}\selectfont\setlength{\tabcolsep}{4pt}"  # fixed, so that sizes are known
_LINE, _BETWEEN_COLUMNS, _RULES = 12.3, 8, 30


@dataclass(frozen=True)
class Sheet:
    """A row of one cell, in a sheet of more columns, is a subheading."""

    columns: Sequence[str]
    """Each column's type in LaTeX, such as l or r."""
    heads: Sequence[Sequence[str]]
    rows: Sequence[Sequence[str]]
    caption: Sequence[str]
    """In pieces, so that a user's text can stand beside ours."""

    @property
    def width(self) -> float:
        """An upper estimate, in points."""
        whole = [row for row in (*self.heads, *self.rows) if len(row) == len(self.columns)]
        widths = [max(map(_width, column)) for column in zip(*whole, strict=True)]
        total = sum(widths) + _BETWEEN_COLUMNS * (len(widths) - 1)
        return max(total, *(_width(row[0]) for row in self.rows))

    @property
    def height(self) -> float:
        """An upper estimate, in points, with the caption at 12 pt in one column."""
        caption = 2 + sum(map(_width, self.caption)) * 12 / 9 // COLUMN_WIDTH
        return _LINE * (len(self.heads) + len(self.rows)) + 14.5 * caption + _RULES

    def markdown(self) -> str:
        heads = [" ".join(map(markdown, words)).strip() for words in zip(*self.heads, strict=True)]
        rules = ["--:" if column == "r" else "---" for column in self.columns]
        rows = [[*map(markdown, row), *[""] * (len(heads) - len(row))] for row in self.rows]
        lines = [f"| {' | '.join(row)} |\n" for row in (heads, rules, *rows)]
        return "".join(lines) + f"\n{''.join(map(markdown, self.caption))}\n"

    def float_tex(self, label: str, *, placement: str = "") -> str:
        """A float for one column, or across both if it is too wide for one."""
        kind = "table*" if self.width > COLUMN_WIDTH and not placement else "table"
        return _lines(
            r"% Needs \usepackage{booktabs}.",
            rf"\begin{{{kind}}}[{placement or 'tp'}]",
            rf"\caption{{{self._caption}}}\label{{{label}}}",
            rf"\smallskip\centering{_FONT}",
            rf"\begin{{tabular}}{{@{{}}{''.join(self.columns)}@{{}}}}",
            *self._head,
            *map(self._row, self.rows),
            r"\bottomrule",
            r"\end{tabular}",
            rf"\end{{{kind}}}",
        )

    def long_tex(self, label: str) -> str:
        """A table that breaks across pages, which takes pages of its own in two columns."""
        return _lines(
            r"% Needs \usepackage{booktabs,longtable}.",
            r"\csname if@twocolumn\endcsname\onecolumn\let\mstspResume\twocolumn",
            r"\else\let\mstspResume\relax\fi",
            rf"\begingroup{_FONT}\setlength{{\LTcapwidth}}{{\linewidth}}",
            rf"\begin{{longtable}}{{@{{}}{''.join(self.columns)}@{{}}}}",
            rf"\caption{{{self._caption}}}\label{{{label}}} \\",
            *self._head,
            r"\endfirsthead",
            *self._head,
            r"\endhead",
            r"\bottomrule",
            r"\endfoot",
            *map(self._row, self.rows),
            r"\end{longtable}",
            r"\endgroup\mstspResume",
        )

    @property
    def _caption(self) -> str:
        return "".join(map(latex, self.caption))

    @property
    def _head(self) -> list[str]:
        return [r"\toprule", *map(self._row, self.heads), r"\midrule"]

    def _row(self, row: Sequence[str]) -> str:
        if len(row) < len(self.columns):
            span = rf"\multicolumn{{{len(self.columns)}}}{{@{{}}l@{{}}}}"
            return rf"{span}{{\emph{{{latex(row[0])}}}}} \\"
        # A mark hangs out of its cell, so that the digits stay aligned.
        cells = [latex(cell).replace(r"$^{\dagger}$", r"\rlap{$^{\dagger}$}") for cell in row]
        if any(column.startswith("p") for column in self.columns):
            return " & ".join(r"\raggedright " + cell for cell in cells) + r" \tabularnewline[3pt]"
        return " & ".join(cells) + r" \\"


def _lines(*lines: str) -> str:
    return "\n".join(lines) + "\n"


def _width(text: str) -> float:
    """No narrower than the text in Computer Modern at 9 pt."""
    return sum(map(_character_width, plain(text)))


def _character_width(character: str) -> float:
    if character in "fijlrstI.,:;'()[] -†":
        return 3.7
    if character.isascii() and character.isalnum() and character not in "mwnMW":
        return 4.7 if character.isdigit() else 7.3 if character.isupper() else 5.2
    return 5.6 if character in "n_/" else 12.5 if character in "≥≤×" else 9.6
