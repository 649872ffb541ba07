"""What several commands make of their arguments."""

import os
from argparse import Namespace

from solvers import InputError, Instance, load_instance
from solvers.formats.files import require_writable
from solvers.formats.loading import parse_shape


def flat_grid(text: str) -> tuple[int, int]:
    shape = parse_shape(text)
    if len(shape) != 2:
        raise InputError(f"constructed tours need two dimensions; use `mstsp solve {text}`")
    return shape[0], shape[1]


def instance(source: str, options: Namespace) -> Instance:
    return load_instance(
        source,
        pitch=options.pitch,
        columns=options.columns,
        decimal=options.decimal,
        encoding=options.encoding,
    )


def require_output(output: str, source: str) -> None:
    require_writable(output)
    if os.path.isfile(output) and os.path.exists(source) and os.path.samefile(output, source):
        raise InputError(f"{output} is the input file; write to another")
