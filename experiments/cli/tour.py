"""mstsp tour"""

import sys
from argparse import Namespace
from collections.abc import Iterable
from pathlib import Path

from experiments.cli.inputs import flat_grid
from experiments.constructions import checked_blocks, streamed_result
from solvers.storage import files, lattice_csv, tsplib_tour

_FORMATS = {".json": "json", ".tour": "tsplib"}


def run(options: Namespace) -> int:
    m, n = flat_grid(options.grid)
    if options.output is not None:
        files.require_writable(options.output)
    kind = options.format or _FORMATS.get(Path(options.output or "").suffix.lower(), "csv")
    text = _text(m, n, options.method, kind)
    if options.output is None:
        sys.stdout.writelines(text)
    else:
        files.write(options.output, text)
    return 0


def _text(m: int, n: int, method: str, kind: str) -> Iterable[str]:
    if kind == "json":
        return streamed_result(m, n, method)
    blocks = checked_blocks(m, n, method)
    if kind == "csv":
        return lattice_csv(blocks, 2)
    ids = ((block[:, 0] - 1) * n + block[:, 1] for block in blocks)
    return tsplib_tour(ids, f"{m}x{n}", m * n)
