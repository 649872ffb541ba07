"""Compile the proofs in a folder, audit them, and compare their definitions with `weave`."""

import sys
from argparse import ArgumentParser
from pathlib import Path
from tempfile import TemporaryDirectory

from experiments.proofs import agreement
from experiments.proofs.coq import audit, compile_proofs
from solvers import CheckError, InputError


def main() -> int:
    parser = ArgumentParser(prog="python -m experiments.proofs", description=__doc__)
    parser.add_argument("folder", type=Path, help="weave/proofs in a checkout")
    source = parser.parse_args().folder
    try:
        with TemporaryDirectory() as build:
            _check(source, Path(build))
    except (InputError, CheckError) as error:
        print(f"proofs: {error}", file=sys.stderr)
        return 2 if isinstance(error, InputError) else 1
    except KeyboardInterrupt:
        return 130
    return 0


def _check(source: Path, build: Path) -> None:
    print(f"Compiling {source}, which takes a few minutes.", file=sys.stderr)
    compile_proofs(source, build)
    for statement in audit(build):
        print(f"proved, with no assumption: {statement}")
    comparisons = agreement.all_comparisons()
    agreement.compare(build, comparisons)
    print(
        f"Coq and Python agree on {len(comparisons):,} values and tours: unit grids to side "
        f"{agreement.GRID_SIDE} (Weave's tour to {agreement.TOUR_ROWS} rows), "
        f"and at seeded pitches planes to side {agreement.PLANE_SIDE} "
        f"and boxes to side {agreement.BOX_SIDE}; best strides to side {agreement.STRIDE_SIDE}."
    )


if __name__ == "__main__":
    sys.exit(main())
