"""Tables for programs: data frames and CSV."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any

import pandas as pd

from experiments.tables.columns import Fields, column_types, is_squared
from solvers.exact.single import to_number, to_text
from solvers.formats.tables.writing import as_text

_LARGEST = 2**63 - 1


def data_frame(table: Sequence[Fields]) -> pd.DataFrame:
    columns = {}
    for name, dtype in column_types(table).items():
        values = [_plain(name, fields) for fields in table]
        whole = all(v is None or (isinstance(v, int) and v <= _LARGEST) for v in values)
        columns[name] = pd.Series(
            values, dtype="object" if dtype == "Int64" and not whole else dtype
        )
    return pd.DataFrame(columns)


def csv_text(frame: pd.DataFrame) -> str:
    texts = frame.select_dtypes("string")
    safe = frame.assign(**{c: texts[c].map(as_text, na_action="ignore") for c in texts})
    safe = safe.rename(columns=as_text)
    return str(safe.to_csv(index=False, float_format="%.6f", lineterminator="\n"))


def _plain(column: str, fields: Fields) -> Any:
    value = fields.get(column)
    if not isinstance(value, Fraction):
        return value
    if is_squared(column):
        return value.numerator if value.denominator == 1 else to_text(value)
    if column in ("value", "bound"):
        return to_number(value, root=fields["squared"])
    return float(value)
