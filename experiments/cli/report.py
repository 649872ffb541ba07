"""mstsp report"""

from argparse import Namespace

from experiments import compile_report


def run(options: Namespace) -> int:
    compile_report(options.results, options.output)
    print(f"The report is {options.output}.")
    return 0
