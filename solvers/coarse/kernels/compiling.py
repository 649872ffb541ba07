"""How the kernels are compiled."""

from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, cast
from zlib import crc32

from numba import njit

_Function = TypeVar("_Function", bound=Callable[..., Any])

# Numba would keep using a kernel's stored code after a change to another file that it calls into.
_SOURCES = crc32(b"".join(path.read_bytes() for path in sorted(Path(__file__).parent.glob("*.py"))))


def compiled(function: _Function) -> _Function:
    """Compile a function at its first call, and store the code for later processes.

    It releases the interpreter's lock, so that the process notices if its parent dies.
    It may allocate no array, so that Numba need not count references in the inner loops.
    """
    function.__qualname__ += f"_{_SOURCES:x}"
    try:
        return cast(_Function, njit(nogil=True, _nrt=False, cache=True)(function))
    except RuntimeError:  # there is no folder that can be written to
        return cast(_Function, njit(nogil=True, _nrt=False)(function))
