"""NumPy's .npy files."""

import io
import tokenize
from math import prod
from typing import Any

import numpy as np
from numpy.typing import NDArray

from solvers.basics import limits
from solvers.basics.errors import InputError, printable


def load_array(data: bytearray) -> NDArray[Any]:
    """Return the array in a .npy file. Objects are refused, since unpickling would run code."""
    stream, npy = io.BytesIO(data), np.lib.format
    try:
        is_first_version = npy.read_magic(stream) == (1, 0)
        read_header = npy.read_array_header_1_0 if is_first_version else npy.read_array_header_2_0
        shape, _, dtype = read_header(stream)
        if dtype.hasobject:
            raise InputError("the array holds Python objects; save it with a numeric dtype")
        limits.require_cells(prod(shape))
        if prod(shape) * dtype.itemsize > len(data):
            raise ValueError("it is cut short")
        stream.seek(0)
        return np.asarray(np.load(stream, allow_pickle=False))
    except InputError:
        raise
    except (ValueError, TypeError, SyntaxError, EOFError, tokenize.TokenError) as error:
        raise InputError(f"the .npy file is damaged: {printable(str(error))[:80]}") from None
