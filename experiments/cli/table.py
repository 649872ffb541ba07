"""mstsp table"""

from argparse import Namespace

from experiments import write_table

_OPTIONS = "rows", "cols", "pitch", "window", "only", "columns", "label", "caption", "style"


def run(options: Namespace) -> int:
    settings = {name: getattr(options, name) for name in _OPTIONS}
    table = write_table(options.folder, options.output, **settings)
    print(f"{len(table)} rows are in {options.output}.")
    return int((table["status"] == "disputed").any())
