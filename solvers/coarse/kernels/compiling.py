"""How the kernels are compiled."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

from numba import njit

from solvers.coarse.kernels.cache import KernelCache

_Function = TypeVar("_Function", bound=Callable[..., Any])


def compiled(function: _Function) -> _Function:
    """Compile a function at its first call, and store the code for later processes.

    It releases the interpreter's lock, so that the process notices if its parent dies.
    It may allocate no array, so that Numba need not count references in the inner loops.
    Without `fastmath`, its floats are rounded in the same way on every processor.
    """
    kernel = njit(nogil=True, _nrt=False)(function)
    kernel._cache = KernelCache(function)  # Numba has no public way to set it
    return cast(_Function, kernel)


def inlined(function: _Function) -> _Function:
    """As `compiled`, for a step that is put into each kernel that takes it.

    A call would copy every field of its tuples of arrays, which can cost more than the step.
    """
    kernel = njit(nogil=True, _nrt=False, forceinline=True)(function)
    return cast(_Function, kernel)
