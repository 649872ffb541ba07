"""`python -m experiments` is the `mstsp` command."""

import sys

from experiments.cli import main

if __name__ == "__main__":
    sys.exit(main())
