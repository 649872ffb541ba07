"""The version, and how a package's public names are imported when they are first used."""

from collections.abc import Callable
from importlib import import_module
from typing import Any

VERSION = "1.4.0"
"""Of the workbench, and so of the solver `auto`. It rises with each change of behaviour."""


def lazy_exports(
    package: str, modules: dict[str, list[str]]
) -> tuple[Callable[[str], Any], Callable[[], list[str]]]:
    """Return the package's `__getattr__` and `__dir__`, given the names in each of its modules."""
    homes = {name: module for module, names in modules.items() for name in names}

    def find(name: str) -> Any:
        if name not in homes:
            raise AttributeError(f"module {package!r} has no attribute {name!r}")
        return getattr(import_module(f"{package}.{homes[name]}"), name)

    return find, lambda: sorted(homes)
