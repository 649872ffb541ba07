"""mstsp tour"""

import sys
from argparse import Namespace
from collections.abc import Iterable
from pathlib import Path

import numpy as np

from experiments.cli import streams
from experiments.constructed_tours import Construction
from experiments.endings import require_ending
from solvers.basics import files
from solvers.exact.single import to_number
from solvers.formats.loading import parse_shape
from solvers.formats.tours.writing import lattice_csv, lattice_workbook, tsplib_tour

_FORMATS = {".csv": "csv", ".xlsx": "xlsx", ".json": "json", ".tour": "tsplib"}


def run(options: Namespace) -> int:
    built = Construction.of(parse_shape(options.grid), options.method, options.pitch, options.path)
    if options.output is not None:
        # --format overrides the ending of any text file, but makes no workbook.
        endings = [".csv", ".json", ".tour", ".tsp"] if options.format else list(_FORMATS)
        require_ending(options.output, endings, built.box.size)
        files.require_writable(options.output)
    kind = options.format or _FORMATS.get(Path(options.output or "").suffix.lower(), "csv")
    text = built.streamed_result() if kind == "json" else _text(built, kind)
    if options.output is None:
        sys.stdout.writelines(text)
    else:
        files.write(options.output, lattice_workbook(text) if kind == "xlsx" else text)
    return 0


def _text(built: Construction, kind: str) -> Iterable[str]:
    value, box = built.checked_value(), built.box
    if built.method == "weave" and built.pitch:  # which the paper gives no formula for
        found, best = (to_number(square, root=True) for square in (value, built.optimum))
        streams.say(f"mstsp: Weave's shortest edge is {found:.6g}, and the optimum {best:.6g}")
    if kind in ("csv", "xlsx"):
        return lattice_csv(built.blocks(), len(box.shape), built.pitch)
    ids = (np.ravel_multi_index(tuple(block.T - 1), box.shape) + 1 for block in built.blocks())
    return tsplib_tour(map(np.asarray, ids), box.name, box.size)
