"""Compiled kernels on disk. Whatever goes wrong here, the kernel is just compiled again.

Numba's own cache raises on a damaged file and on a failed write, ignores a folder that it cannot
write to, and keeps using a kernel after a change to what it calls, to a constant or to a tuple.
This one has to use private names of Numba. Without any of them, only the cache is lost.
"""

import logging
import os
import pickle
import sys
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from hashlib import sha256
from pathlib import Path
from typing import Any

import llvmlite
import numba
import numpy as np
from numba.core.caching import NullCache
from numba.core.compiler import CompileResult
from numba.core.serialize import dumps

from solvers.basics import files
from solvers.basics.errors import InputError, describe

_HERE = Path(__file__).parent
_PACKAGE = _HERE.parent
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
        versions = [package.__version__ for package in (numba, llvmlite, np)]
        tools = sys.implementation.cache_tag, versions, context.codegen().magic_tuple()
        kernel = self._function.__module__, str(signature)
        key = sha256(_digest_of_sources() + repr((tools, kernel)).encode()).hexdigest()[:24]
        return f"{self._function.__name__}-{key}.kernel"


@cache
def _digest_of_sources() -> bytes:
    """Constants, other kernels and the fields of named tuples are compiled in, from any file."""
    return sha256(b"".join(path.read_bytes() for path in sorted(_PACKAGE.rglob("*.py")))).digest()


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
