"""The layout shared by TSPLIB instance and tour files: keywords, then sections of numbers."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from solvers.errors import InputError, quote
from solvers.exact import DECIMAL
from solvers.formats.files import lines

_KEYWORD_LINE = re.compile(r"^[^\S\n]*([A-Za-z][A-Za-z_]*)[^\S\n]*(:?)(.*)", re.MULTILINE)
_SIGNATURE = re.compile(
    r"^[^\S\n]*(?:(?:NODE_COORD|EDGE_WEIGHT|TOUR)_SECTION\b|EDGE_WEIGHT_TYPE[^\S\n]*:)",
    re.MULTILINE | re.IGNORECASE,
)


def is_tsplib(text: str) -> bool:
    return _SIGNATURE.search(text) is not None


@dataclass(frozen=True)
class Section:
    first_line: int
    text: str

    def rows(self) -> Iterator[tuple[int, list[str]]]:
        """Yield the number in the file and the numbers, as text, of each line."""
        for offset, line in lines(self.text):
            number, cells = self.first_line + offset - 1, line.split()
            for cell in cells:
                if not DECIMAL.fullmatch(cell):
                    raise InputError(f"line {number}: {quote(cell)} is not a number")
            yield number, cells


@dataclass(frozen=True)
class Document:
    keywords: dict[str, str]
    sections: dict[str, Section]

    def word(self, keyword: str, default: str | None = None) -> str:
        """Return the first word of a keyword's value, in capitals."""
        words = self.keywords.get(keyword, "").upper().split()
        if words:
            return words[0]
        if default is None:
            raise InputError(f"{keyword} is missing")
        return default

    def section(self, name: str) -> Section:
        if name not in self.sections:
            raise InputError(f"{name} is missing")
        return self.sections[name]

    def dimension(self) -> int:
        word = self.word("DIMENSION")
        if not re.fullmatch(r"\+?[0-9]{1,18}", word):
            raise InputError(f"DIMENSION {quote(word)} is not a number of points")
        return int(word)


def parse(text: str) -> Document:
    document = Document({}, {})
    section, start, line = None, 0, 1
    for match in _KEYWORD_LINE.finditer(text + "\nEOF"):
        keyword, colon, value = match[1].upper(), match[2], match[3].strip()
        body = text[start : match.start()]
        if section:
            document.sections[section] = Section(line, body)
        elif stray := next(lines(body), None):
            raise InputError(f"line {line + stray[0] - 1}: {quote(stray[1])} is in no section")
        line += body.count("\n")
        if keyword == "EOF":
            break
        if keyword in document.sections or (
            keyword != "COMMENT" and document.keywords.get(keyword, value) != value
        ):
            raise InputError(f"line {line}: {keyword} is given twice")
        if keyword.endswith("_SECTION"):
            section, start = keyword, match.start(3)
        elif colon or not section:
            document.keywords[keyword] = value
            section, start = None, match.end()
        else:
            raise InputError(f"line {line}: {quote(match[0].strip())} is not a number")
    return document


def whole_number(cell: str, line: int) -> int:
    if not re.fullmatch(r"[+-]?[0-9]{1,18}", cell):
        raise InputError(f"line {line}: {quote(cell)} is not a node id")
    return int(cell)
