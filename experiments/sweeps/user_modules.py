"""Import a user's function, given as FILE.py:FUNCTION or as module:function."""

import logging
import os
import runpy
import sys
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stdout
from importlib import import_module
from importlib.machinery import PathFinder
from pathlib import Path

from experiments.siblings import PACKAGES, stranger
from solvers import InputError
from solvers.basics.errors import describe, quote


def import_function(source: str) -> object:
    home, _, name = source.rpartition(":")
    if not home or not name.isidentifier():
        raise InputError(
            f"write a construction as FILE.py:FUNCTION or module:function, not {quote(source)}"
        )
    is_file = home.endswith(".py")
    if is_file and not os.path.isfile(home):
        raise InputError(f"{home}: no such file")
    folder = os.path.abspath(Path(home).parent if is_file else ".")
    _name_clashes(folder, home, is_file=is_file)
    try:
        with _importing_from(folder), redirect_stdout(sys.stderr):
            names = runpy.run_path(home) if is_file else vars(import_module(home))
    except (Exception, SystemExit) as error:
        raise InputError(f"cannot load {home}: {describe(error)}") from None
    if name not in names:
        raise InputError(f"{home} has no function {name}")
    return names[name]


def _name_clashes(folder: str, home: str, *, is_file: bool) -> None:
    """The workbench's packages are loaded already, so an import never gets a namesake of one."""
    for package in PACKAGES:
        file = stranger(PathFinder.find_spec(package, [folder]))
        if file is None or (is_file and os.path.samefile(file, home)):
            continue
        clash = f"{file} has the name of the workbench's package {package}"
        if not is_file and home.partition(".")[0] == package:
            raise InputError(f"{clash}; rename it, or write the construction as FILE.py:FUNCTION")
        logging.getLogger(__name__).warning("%s, so %s cannot import it", clash, home)


@contextmanager
def _importing_from(folder: str) -> Iterator[None]:
    """As `python FILE.py` and `python -m` do, let the code import what lies beside it."""
    sys.path.insert(0, folder)
    try:
        yield
    finally:
        sys.path.remove(folder)
