"""mstsp verify"""

from argparse import Namespace

from experiments import verify


def run(options: Namespace) -> int:
    verification = verify(
        max_size=options.max_size, out=options.out, time_limit=options.time_limit, jobs=options.jobs
    )
    print(verification.summary())
    print(f"Tables and figures are in {options.out}; start at its README.md.")
    return int(not verification.passed)
