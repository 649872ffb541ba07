"""Numbers in and out without rounding."""

import re
import sys
from collections.abc import Sequence
from decimal import Context
from fractions import Fraction

from solvers.basics import limits
from solvers.basics.errors import InputError, quote

DECIMAL = re.compile(r"[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d{1,4})?", re.ASCII)
RATIO = re.compile(r"[+-]?\d+/0*[1-9]\d*", re.ASCII)


def spell(value: object) -> str:
    """Return a number's shortest exact spelling, whatever NumPy's print options are."""
    numpy = sys.modules.get("numpy")  # whoever has one of its floats has loaded it
    if numpy and isinstance(value, numpy.floating):
        single = not isinstance(value, float)
        return str(numpy.format_float_scientific(value, trim="-") if single else float(value))
    return str(value).strip()


def fraction(value: object, *, digits: int = limits.DIGITS) -> Fraction:
    """Read a number exactly. A float means the decimal that it prints as: 0.1 is 1/10."""
    text = spell(value)
    if len(text) > 4 * digits or not (DECIMAL.fullmatch(text) or RATIO.fullmatch(text)):
        raise InputError(f"{quote(text)} is not a finite number")
    number, limit = value if isinstance(value, Fraction) else Fraction(text), 10**digits
    if number.denominator > limit or abs(number.numerator) > limit * number.denominator:
        raise InputError(f"{quote(text)} is past the limit of {digits} digits")
    return number


def to_text(number: Fraction) -> str:
    """Write a number so that `fraction` reads it back: as a decimal where there is one."""
    (text,) = to_texts([number.numerator], number.denominator)
    return text


def to_texts(numerators: Sequence[int], denominator: int) -> list[str]:
    """Do `to_text` for many numbers over one denominator, which is far faster than one by one."""
    places = denominator.bit_length()  # more than it has factors 2, or factors 5
    factor, remainder = divmod(10**places, denominator)
    if remainder:
        numbers = (Fraction(numerator, denominator) for numerator in numerators)
        return [str(x) if x.denominator == denominator else to_text(x) for x in numbers]
    while factor % 10 == 0:
        factor, places = factor // 10, places - 1
    if not places:
        return list(map(str, numerators))

    def as_decimal(numerator: int) -> str:
        digits = str(abs(numerator) * factor).zfill(places + 1)
        sign = "-" if numerator < 0 else ""
        return f"{sign}{digits[:-places]}.{digits[-places:]}".rstrip("0").rstrip(".")

    return list(map(as_decimal, numerators))


def to_number(number: Fraction, *, root: bool = False) -> int | float:
    """Round a number, or its square root, for display. Nothing is decided on the outcome."""
    if not root:
        return number.numerator if number.denominator == 1 else float(number)
    context = Context(prec=60)
    return float(context.sqrt(context.divide(number.numerator, number.denominator)))
