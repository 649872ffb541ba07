"""Run the benchmarks and print them as Markdown tables."""

import os
import platform
import sys
from argparse import ArgumentParser
from importlib.util import find_spec
from pathlib import Path

from experiments.bench import constructions, grids, tsplib
from experiments.bench.measure import head
from solvers import InputError, SolverError


def main() -> int:
    parser = ArgumentParser(prog="python -m experiments.bench", description=__doc__)
    parser.add_argument("--tsplib", type=Path, metavar="DIR", help="run these files instead")
    folder = parser.parse_args().tsplib
    print(f"Python {platform.python_version()}, {platform.machine()}, {os.cpu_count()} cores")
    if not find_spec("elkai"):
        print("To compare with LKH (non-commercial use only): .venv/bin/pip install elkai")
    try:
        if folder:
            tsplib.run(folder)
        else:
            head("work", "target", "measured", "verdict")
            grids.run()
            constructions.run()
    except (InputError, SolverError) as error:
        print(f"bench: {error}", file=sys.stderr)
        return 2 if isinstance(error, InputError) else 1
    except KeyboardInterrupt:
        return 130
    return 0


if __name__ == "__main__":
    sys.exit(main())
