"""The layout shared by TSPLIB instance and tour files: keywords, then sections of numbers."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain, islice

from solvers.basics.errors import InputError, quote
from solvers.exact.single import DECIMAL
from solvers.formats.text import line_spans

# After a line end, which is much faster to search for than the start of a line.
_KEYWORD = r"[^\S\n]*+([A-Za-z][A-Za-z_]*+)[^\S\n]*+(:?)"
_FIRST_KEYWORD, _LATER_KEYWORD = re.compile(_KEYWORD), re.compile(r"\n" + _KEYWORD)
_SIGNATURE = re.compile(
    r"^[^\S\n]*+(?:(?:NODE_COORD|EDGE_WEIGHT|EDGE_DATA|TOUR)_SECTION\b"
    r"|EDGE_WEIGHT_TYPE[^\S\n]*:|(?-i:[A-Z_]+_SECTION[^\S\n]*$)"
    r"|(?-i:TYPE)[^\S\n]*:[^\S\n]*(?:A?TSP|HCP|A?CVRP|SOP|TOUR)\b)",
    re.MULTILINE | re.IGNORECASE,
)
_BLOCK = 1 << 20  # characters that are split into numbers at a time
_LINE_OF_NUMBERS = re.compile(r"\n[^\S\n]*+[-+.]?[0-9]")
_SPACE, _WORD = re.compile(r"\s"), re.compile(r"\S+")


def is_tsplib(text: str) -> bool:
    return _SIGNATURE.search(text, 0, _BLOCK) is not None


@dataclass(frozen=True)
class Section:
    """A part of a file's text, which may be too large to copy."""

    text: str
    start: int
    stop: int

    def line_at(self, offset: int) -> int:
        return self.text.count("\n", 0, offset) + 1

    def blocks(self) -> Iterator[tuple[int, list[str]]]:
        """Yield the words a block at a time, each block with its offset."""
        start = self.start
        while start < self.stop:
            space = _SPACE.search(self.text, start + _BLOCK, min(start + 2 * _BLOCK, self.stop))
            end = space.start() if space else min(start + 2 * _BLOCK, self.stop)
            yield start, self.text[start:end].split()
            start = end

    def line_of(self, block: int, word: int) -> int:
        return self.line_at(next(islice(_WORD.finditer(self.text, block), word, None)).start())

    def rows(self) -> Iterator[tuple[int, list[str]]]:
        """Yield the number in the file and the numbers, as text, of each line."""
        spans = line_spans(self.text, self.start, self.stop)
        for number, (start, end) in enumerate(spans, self.line_at(self.start)):
            if end - start > _BLOCK:
                raise InputError(f"line {number} is past the limit of {_BLOCK:,} characters")
            cells = self.text[start:end].split()
            for cell in cells:
                if not DECIMAL.fullmatch(cell):
                    raise InputError(f"line {number}: {quote(cell)} is not a number")
            if cells:
                yield number, cells


@dataclass
class Document:
    keywords: dict[str, str]
    sections: dict[str, Section]
    goes_on_after_end: bool = False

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
    section, start = None, 0

    def close(stop: int) -> None:
        body = Section(text, start, stop)
        if section:
            document.sections[section] = body
        elif stray := _WORD.search(text, start, min(stop, start + _BLOCK)):
            kind = document.keywords.get("TYPE", "TSP")
            cause = f"line {body.line_at(stray.start())}: {quote(stray[0])} is in no section"
            raise InputError(cause + ("" if "TSP" in kind.upper() else f" of TYPE {quote(kind)}"))

    for match in chain(filter(None, [_FIRST_KEYWORD.match(text)]), _LATER_KEYWORD.finditer(text)):
        keyword, colon = match[1].upper(), match[2]
        if section and not (colon or keyword == "EOF" or keyword.endswith("_SECTION")):
            continue  # a word among the numbers, such as inf
        close(match.start())
        if keyword == "EOF":
            document.goes_on_after_end = _LINE_OF_NUMBERS.search(text, match.end()) is not None
            return document
        _, end = next(line_spans(text, match.end()), (0, len(text)))
        value = text[match.end() : min(end, match.end() + _BLOCK)].strip()
        if keyword in document.sections or (
            keyword != "COMMENT" and document.keywords.get(keyword, value) != value
        ):
            line = text.count("\n", 0, match.end()) + 1
            raise InputError(f"line {line}: {keyword} is given twice")
        if keyword.endswith("_SECTION"):
            section, start = keyword, match.end()
        else:
            document.keywords[keyword] = value
            section, start = None, end
    close(len(text))
    return document


def whole_number(cell: str, line: int) -> int:
    if not re.fullmatch(r"[+-]?[0-9]{1,18}", cell):
        raise InputError(f"line {line}: {quote(cell)} is not a node id")
    return int(cell)
