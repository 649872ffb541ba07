"""For `experiments`: the small helpers, which load no NumPy."""

from solvers import limits
from solvers.errors import printable, quote
from solvers.exact import fraction, to_number, to_text
from solvers.lazy import lazy_exports
from solvers.version import VERSION

__all__ = [
    "VERSION",
    "fraction",
    "lazy_exports",
    "limits",
    "printable",
    "quote",
    "to_number",
    "to_text",
]
