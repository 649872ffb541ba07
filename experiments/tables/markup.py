"""Text for people, set as LaTeX, as Markdown or plainly. A user's text always stays text."""

import re
import unicodedata


class Marked(str):
    """Our own text, in which $…$ holds mathematics, written in Unicode, and **…** is bold."""


_MATH = {
    "×": r"\times ",
    "·": r"\cdot ",
    "≤": r"\le ",
    "≥": r"\ge ",
    "≠": r"\ne ",
    "≡": r"\equiv ",
    "±": r"\pm ",
    "−": "-",
    "²": "^2",
    "′": "'",
    "…": r"\ldots ",
    "⌊": r"\lfloor ",
    "⌋": r"\rfloor ",
    "⌈": r"\lceil ",
    "⌉": r"\rceil ",
    "→": r"\to ",
    "∈": r"\in ",
    "∉": r"\notin ",
    "∎": r"\rule{1ex}{1ex}",
    "†": r"^{\dagger}",
    "Σ": r"\sum ",
    "δ": r"\delta ",
    "θ": r"\theta ",
    "α": r"\alpha ",
    "–": r"\mbox{--}",
}
_TEXT = {
    **{character: "\\" + character for character in "#$%&_{}"},
    **{character: f"${character}$" for character in "<>|"},
    **{character: f"{{{character}}}" for character in "[]*"},
    **{character: f"${command.strip()}$" for character, command in _MATH.items()},
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "–": "--",
    "ß": r"\ss{}",
    "µ": r"$\mu$",
    "\n": " ",
}
_ACCENTS = dict(zip("\u0300\u0301\u0302\u0303\u0308\u030a\u030c\u0327", "`'^~\"rvc", strict=True))
FORMULA = re.compile(r"\$([^$]+)\$")
_RADICAL = re.compile(r"√(?:([0-9]+(?:\.[0-9]+)?)|\(([^()]*)\))")
_WORD = re.compile(r"(?<![\\A-Za-z])(OPT|Weave|min|max|gcd|mod)(?![A-Za-z])")


def latex(text: str) -> str:
    if not isinstance(text, Marked):
        return _text(text)
    if bold := re.fullmatch(r"(.*?)\*\*(.+?)\*\*(.*)", text):
        before, inside, after = (latex(Marked(part)) for part in bold.groups())
        return rf"{before}\textbf{{{inside}}}{after}"
    parts = enumerate(FORMULA.split(text))
    return "".join(f"${math(part)}$" if i % 2 else _text(part) for i, part in parts)


def _text(text: str) -> str:
    return "".join(map(_letter, unicodedata.normalize("NFC", text)))


def math(formula: str) -> str:
    formula = _RADICAL.sub(lambda match: rf"\sqrt{{{match[1] or match[2]}}}", formula)
    words = {"min": r"\min ", "max": r"\max ", "gcd": r"\gcd ", "mod": r"\bmod "}
    formula = _WORD.sub(lambda match: words.get(match[1], rf"\mathrm{{{match[1]}}}"), formula)
    return "".join(_MATH.get(character, character) for character in formula)


def _letter(character: str) -> str:
    """What pdflatex has no glyph for in its default fonts becomes a question mark."""
    base, *marks = list(unicodedata.normalize("NFD", character))
    if character not in _TEXT and base.isascii() and len(marks) == 1 and marks[0] in _ACCENTS:
        return rf"\{_ACCENTS[marks[0]]}{{{base}}}"
    return _TEXT.get(character, character if " " <= character <= "~" else "?")


def plain(text: str) -> str:
    return FORMULA.sub(r"\1", text) if isinstance(text, Marked) else text


def markdown(text: str) -> str:
    return re.sub(r"[\\|*_`<\[$&~]", r"\\\g<0>", plain(text).replace("\n", " "))
