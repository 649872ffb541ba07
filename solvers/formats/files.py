"""Text files: read however they were saved, written so that a crash leaves the old one whole."""

import codecs
import gzip
import logging
import os
import re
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


@contextmanager
def reading(path: FilePath, *, encoding: str | None = None) -> Iterator[str]:
    """Give the text of a file, unzipped and with plain line ends; errors get the file's name."""
    try:
        text, guess = _decode(_read(Path(path)), encoding)
        yield text
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    if guess:
        logging.getLogger(__name__).warning(
            "%s is not UTF-8, so its text was read as %s; --encoding names another", path, guess
        )


def lines(text: str) -> Iterator[tuple[int, str]]:
    """Yield the number and the stripped text of each line that is not blank."""
    for number, match in enumerate(re.finditer(r".*\n|.+", text), 1):
        if line := match[0].strip():
            yield number, line


def _read(path: Path) -> bytes:
    too_large = InputError(f"the file is past the limit of {limits.FILE_BYTES >> 20} MiB")
    try:
        if path.stat().st_size > limits.FILE_BYTES:
            raise too_large
        with path.open("rb") as file:
            source = gzip.GzipFile(fileobj=file) if file.peek(2)[:2] == b"\x1f\x8b" else file
            chunks = []
            while chunk := source.read(_CHUNK):
                chunks.append(chunk)
                if len(chunks) * _CHUNK > limits.FILE_BYTES:
                    raise too_large
            return b"".join(chunks)
    except (gzip.BadGzipFile, EOFError, zlib.error):
        raise InputError("the gzip file is damaged or cut short") from None
    except OSError as error:
        raise InputError(f"cannot read it: {error.strerror}") from None


def _decode(data: bytes, encoding: str | None) -> tuple[str, str | None]:
    """Return the text, and the code page if one had to be assumed."""
    encoding, guess = encoding or _detect(data), None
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
    if "\0" in text:
        raise InputError("this is not a text file; save a spreadsheet as CSV first")
    text = text.lstrip("\ufeff").removesuffix("\x1a").replace("\r\n", "\n").replace("\r", "\n")
    if not text or text.isspace():
        raise InputError("the file is empty")
    return text, guess


def _detect(data: bytes) -> str | None:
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
