"""JSON, parsed without rounding any number."""

import json
from collections import Counter
from decimal import Decimal
from typing import Any

from solvers.basics.errors import InputError


def parse_json(text: str, first_line: int = 1, *, repeated_keys: set[str] | None = None) -> Any:
    """Return the document. A number that no float prints as becomes a `Decimal`.

    Of a key that comes twice in an object, the last value counts. `repeated_keys` collects them.
    """

    def as_dict(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        members = dict(pairs)
        if repeated_keys is not None and len(members) < len(pairs):
            uses = Counter(key for key, _ in pairs)
            repeated_keys.update(key for key in members if uses[key] > 1)
        return members

    try:
        return json.loads(text, parse_float=_exact_number, object_pairs_hook=as_dict)
    except json.JSONDecodeError as error:
        line = first_line + error.lineno - 1
        raise InputError(f"line {line}: the JSON is damaged or truncated") from None
    except (ValueError, ArithmeticError, RecursionError):
        raise InputError("the JSON is nested too deeply or has too long a number") from None


def _exact_number(text: str) -> float | Decimal:
    # Throughout the workbench a float means the decimal that it prints as, and floats are faster.
    number = float(text)
    return number if repr(number) == text else Decimal(text)
