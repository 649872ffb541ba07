"""mstsp sweep"""

import sys
from argparse import Namespace
from pathlib import Path

from experiments import sweep


def run(options: Namespace) -> int:
    table = sweep(
        options.rows,
        options.cols,
        out=options.out,
        layers=options.layers,
        pitch=options.pitch,
        solver=options.solver,
        time_limit=options.time_limit,
        seed=options.seed,
        jobs=options.jobs,
        scheduler=options.scheduler,
    )
    proved = int((table["status"] == "optimal").sum())
    print(
        f"{proved} of {len(table)} grids proved; see {Path(options.out, 'gaps.csv')} and gaps.tex"
    )
    if proved < len(table):
        print("mstsp: some grids are not proved; a rerun tries those again", file=sys.stderr)
    return int(proved < len(table))
