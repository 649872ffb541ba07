"""JSON, parsed without rounding any number."""

import json
from decimal import Decimal
from typing import Any

from solvers.errors import InputError


def parse_json(text: str, first_line: int = 1) -> Any:
    """Return the document. A number that no float prints as becomes a `Decimal`."""
    try:
        return json.loads(text, parse_float=_exact_number)
    except json.JSONDecodeError as error:
        line = first_line + error.lineno - 1
        raise InputError(f"line {line}: the JSON is damaged or truncated") from None
    except (ValueError, ArithmeticError, RecursionError):
        raise InputError("the JSON is nested too deeply or has too long a number") from None


def _exact_number(text: str) -> float | Decimal:
    # Throughout the workbench a float means the decimal that it prints as, and floats are faster.
    number = float(text)
    return number if repr(number) == text else Decimal(text)
