"""Text files: read however they were saved, written so that a crash leaves the old one whole."""

import codecs
import gzip
import logging
import os
import stat
import zlib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from solvers import limits
from solvers.errors import InputError

FilePath = str | os.PathLike[str]
TEMPORARY_SUFFIX = ".mstsp-tmp"

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),  # before UTF-16, whose mark it starts with
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CHUNK = 1 << 20


class Content:
    """The bytes of a file, unzipped."""

    def __init__(self, data: bytearray, encoding: str | None) -> None:
        self.data, self._encoding = data, encoding
        self.guess: str | None = None

    @property
    def is_array(self) -> bool:
        return self.data.startswith(b"\x93NUMPY")

    def text(self) -> str:
        """Return the text with plain line ends, and let go of the bytes."""
        text, self.guess = _decode(self.data, self._encoding)
        return text


@contextmanager
def opened(path: FilePath, *, encoding: str | None = None) -> Iterator[Content]:
    """Give the content of a file. Errors get the file's name."""
    try:
        yield (content := Content(_read(Path(path)), encoding))
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    if content.guess:
        notice(path, f"it is not UTF-8, so was read as {content.guess}; --encoding names another")


@contextmanager
def reading(path: FilePath, *, encoding: str | None = None) -> Iterator[str]:
    with opened(path, encoding=encoding) as content:
        yield content.text()


def notice(path: FilePath, text: str) -> None:
    logging.getLogger(__name__).warning("%s: %s", path, text)


def line_spans(text: str, start: int = 0, stop: int | None = None) -> Iterator[tuple[int, int]]:
    """Yield where each line starts and ends, so that a huge one need not be copied."""
    stop = len(text) if stop is None else stop
    while start < stop:
        end = text.find("\n", start, stop)
        yield start, stop if end < 0 else end
        start = stop if end < 0 else end + 1


def _read(path: Path) -> bytearray:
    too_large = InputError(f"the file is past the limit of {limits.FILE_BYTES >> 20} MiB")
    try:
        if path.stat().st_size > limits.FILE_BYTES:
            raise too_large
        with path.open("rb") as file:
            source = gzip.GzipFile(fileobj=file) if file.peek(2)[:2] == b"\x1f\x8b" else file
            data = bytearray()
            while chunk := source.read(_CHUNK):
                data += chunk
                if len(data) > limits.FILE_BYTES:
                    raise too_large
            return data
    except (gzip.BadGzipFile, EOFError, zlib.error):
        raise InputError("the gzip file is damaged or cut short") from None
    except OSError as error:
        raise InputError(f"cannot read it: {error.strerror}") from None


def _decode(data: bytearray, encoding: str | None) -> tuple[str, str | None]:
    """Return the text, and the code page if one had to be assumed."""
    encoding, guess = encoding or _detect(data), None
    if not encoding and data.startswith(codecs.BOM_UTF8):
        del data[:3]  # with this mark in it, Python would hold the text in two bytes a character
    try:
        text = data.decode(encoding or "utf-8")
    except LookupError:
        raise InputError(f"unknown encoding {encoding!r}") from None
    except UnicodeError:
        if encoding:
            raise InputError(f"the file is not valid {encoding}") from None
        # Numbers read the same in every Windows code page, so only free text can suffer here.
        try:
            text = data.decode(guess := "cp1252")
        except UnicodeDecodeError:
            text = data.decode(guess := "latin-1")
    data.clear()
    if "\0" in text:
        raise InputError("this is not a text file; save a spreadsheet as CSV first")
    text = text.lstrip("\ufeff").removesuffix("\x1a").replace("\r\n", "\n").replace("\r", "\n")
    if not text or text.isspace():
        raise InputError("the file is empty")
    return text, guess


def _detect(data: bytearray) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    even, odd = data[0:400:2], data[1:400:2]
    if 2 * odd.count(0) > len(odd) and not even.count(0):
        return "utf-16-le"
    if 2 * even.count(0) > len(even) and not odd.count(0):
        return "utf-16-be"
    return None


def write(path: FilePath, content: bytes | str | Iterable[str]) -> None:
    """Replace a file by the content, all at once or not at all. Text is written as UTF-8."""
    chunks = [content] if isinstance(content, bytes | str) else content
    encoded = (c if isinstance(c, bytes) else c.encode(errors="backslashreplace") for c in chunks)
    with _writing(path):
        if _is_stream(Path(path)):
            with open(path, "wb") as stream:
                stream.writelines(encoded)
            return
        target = Path(os.path.realpath(path))
        with _temporary(target) as temporary:
            with temporary.open("wb") as file:
                file.writelines(encoded)
                file.flush()
                os.fsync(file.fileno())
            with suppress(FileNotFoundError):
                temporary.chmod(stat.S_IMODE(target.stat().st_mode))
            temporary.replace(target)


def require_writable(path: FilePath) -> None:
    """Fail now, not after the work, if `write` could not write there."""
    with _writing(path):
        if Path(path).is_dir():
            raise InputError(f"cannot write {path}: it is a folder")
        if not _is_stream(Path(path)):
            with _temporary(Path(os.path.realpath(path))):
                pass


def make_folder(path: Path) -> None:
    """Create a folder unless it exists, and make sure that files can be written in it."""
    with _writing(path):
        if path.exists() and not path.is_dir():
            raise InputError(f"cannot write in {path}: it is not a folder")
        path.mkdir(parents=True, exist_ok=True)
        with _temporary(path / "probe"):
            pass


def _is_stream(path: Path) -> bool:
    """Whether this is a device or a pipe, such as /dev/null, which must not be replaced."""
    return path.exists() and not path.is_file() and not path.is_dir()


@contextmanager
def _writing(path: FilePath) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror}") from None


@contextmanager
def _temporary(target: Path) -> Iterator[Path]:
    temporary = target.with_name(f".{os.urandom(6).hex()}{TEMPORARY_SUFFIX}")
    temporary.touch(exist_ok=False)
    try:
        yield temporary
    finally:
        temporary.unlink(missing_ok=True)
