"""Compiled kernels on disk. Whatever goes wrong here, the kernel is just compiled again.

Numba's own cache raises on a damaged file and on a failed write, ignores a folder that it cannot
write to, and keeps using a kernel after a change to what it calls or to a constant.
"""

import logging
import os
import pickle
import sys
from collections.abc import Callable, Iterator
from contextlib import suppress
from enum import EnumType
from functools import cache
from hashlib import sha256
from numbers import Number
from pathlib import Path
from typing import Any

import numba
from numba.core.caching import NullCache
from numba.core.compiler import CompileResult
from numba.core.serialize import dumps

from solvers.formats import files
from solvers.running.errors import InputError, describe

_HERE = Path(__file__).parent
_CHECKSUM_BYTES = sha256().digest_size  # at the start of a file: damaged code could run, and crash


class KernelCache(NullCache):  # type: ignore[misc]
    """One file for each kernel and signature, named by all that its code depends on."""

    def __init__(self, function: Callable[..., Any]) -> None:
        self._function = function

    def load_overload(self, signature: Any, context: Any) -> Any:
        for folder in _folders():
            with suppress(Exception):
                context.refresh()
                stored = (folder / self._file_name(signature, context)).read_bytes()
                checksum, code = stored[:_CHECKSUM_BYTES], stored[_CHECKSUM_BYTES:]
                if sha256(code).digest() == checksum:
                    return CompileResult._rebuild(context, *pickle.loads(code))
        return None

    def save_overload(self, signature: Any, kernel: Any) -> None:
        try:
            code = dumps(kernel._reduce())
            _store(self._file_name(signature, kernel.target_context), sha256(code).digest() + code)
        except Exception as error:
            _say_that_every_run_compiles(error)

    def _file_name(self, signature: Any, context: Any) -> str:
        tools = sys.implementation.cache_tag, numba.__version__, context.codegen().magic_tuple()
        kernel = self._function.__module__, str(signature), [*frozen_values(self._function)]
        sources = _sources(_HERE) + _sources(Path(self._function.__code__.co_filename).parent)
        key = sha256(sources + repr((tools, kernel)).encode()).hexdigest()[:24]
        return f"{self._function.__name__}-{key}.kernel"


def frozen_values(function: Callable[..., Any]) -> Iterator[tuple[str, object]]:
    """Yield the constants that are compiled into a kernel, in whichever file they are defined."""
    for name in function.__code__.co_names:
        value = function.__globals__.get(name)
        if isinstance(value, Number | tuple):
            yield name, value
        elif isinstance(value, EnumType):
            yield name, list(value)
        elif called := getattr(value, "py_func", None):  # another kernel
            yield from frozen_values(called)


@cache
def _sources(folder: Path) -> bytes:
    """A kernel may call any other in its own folder, and in this one."""
    return b"".join(path.read_bytes() for path in sorted(folder.glob("*.py")))


def _folders() -> list[Path]:
    """All of these are read, and the first that takes a file is written to."""
    chosen = os.environ.get("NUMBA_CACHE_DIR")
    of_user = os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache")
    folders = [Path(chosen, "mstsp")] if chosen else []
    folders.append(_HERE / "__pycache__")
    if os.path.isabs(of_user):  # without a home, ~ stays as it is
        folders.append(Path(of_user, "mstsp"))
    return folders


def _store(name: str, content: bytes) -> None:
    """Raise the first folder's error if none takes it."""
    errors = []
    for folder in _folders():
        try:
            files.make_folder(folder)
            files.write(folder / name, content)
        except InputError as error:
            errors.append(error)
        else:
            return
    raise errors[0]


def _say_that_every_run_compiles(error: Exception) -> None:
    """The words are the same for every kernel, so the parent process says them only once."""
    cause = str(error).rpartition(": ")[2] if isinstance(error, InputError) else describe(error)
    logging.getLogger(__name__).warning(
        "compiled code cannot be stored (%s), so every large solve loses some seconds; "
        "set NUMBA_CACHE_DIR to a folder that can be written to",
        cause,
    )
