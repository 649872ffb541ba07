"""How the kernels are compiled."""

from collections.abc import Callable
from contextlib import suppress
from functools import cache
from typing import Any, TypeVar, cast

from numba import njit

_Function = TypeVar("_Function", bound=Callable[..., Any])


def compiled(function: _Function) -> _Function:
    """Compile a function at its first call, and store the code for later processes.

    It releases the interpreter's lock, so that the process notices if its parent dies.
    It may allocate no array, so that Numba need not count references in the inner loops.
    Without `fastmath`, its floats are rounded in the same way on every processor.
    """
    kernel = njit(**_options())(function)
    with suppress(Exception):  # Numba has no public way to do this, so it may fail in a later one
        from solvers.compiling.cache import KernelCache

        kernel._cache = KernelCache(function)
    return cast(_Function, kernel)


def inlined(function: _Function) -> _Function:
    """As `compiled`, for a step that is put into each kernel that takes it.

    A call would copy every field of its tuples of arrays, which can cost more than the step.
    """
    kernel = njit(**_options(), forceinline=True)(function)
    return cast(_Function, kernel)


@cache
def _options() -> dict[str, bool]:
    """The option that stops the counting of references is private, and unknown ones are errors."""
    with suppress(AttributeError):
        if hasattr(njit(lambda: None).targetdescr.options, "_nrt"):
            return {"nogil": True, "_nrt": False}
    return {"nogil": True}
