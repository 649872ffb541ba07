"""How far a bound is from a tour's value, as a share of that value. MIP solvers call it the gap."""

from decimal import ROUND_CEILING, Context, Decimal
from fractions import Fraction
from math import inf

from solvers.basics.errors import InputError, quote
from solvers.exact.single import fraction, spell, to_number
from solvers.questions.problem import Problem

_SHOWN = Context(prec=2, rounding=ROUND_CEILING)  # never less than it is


def read_gap(given: object) -> Fraction:
    """Read a share such as 0.005, or a percentage such as "0.5%"."""
    text = spell(given)
    is_percentage = text.endswith("%")
    try:
        number = fraction(text.removesuffix("%"))
    except InputError:
        number = None
    if number is None or number < 0:
        raise InputError(f"the gap is a share such as 0.005 or 0.5%, not {quote(text)}")
    if is_percentage:
        return number / 100
    if number >= 1:
        raise InputError(f"a gap of {text} would be {text} times the value: write {text}%")
    return number


def is_within(gap: Fraction, problem: Problem, value: Fraction, bound: Fraction) -> bool:
    """Decide it exactly. The value and the bound are squared if the instance's lengths are."""
    if problem.instance.squared:
        farthest = value * max(Fraction(0), 1 + problem.sign * gap) ** 2
    else:
        farthest = value + problem.sign * gap * abs(value)
    return not problem.beats(bound, farthest)


def gap_between(value: Fraction, bound: Fraction, *, squared: bool) -> float:
    """Return the gap, rounded for display."""
    if value == bound or not value:
        return 0.0 if value == bound else inf
    ratio = bound / value
    if not squared:
        return float(abs(ratio - 1))
    return float(abs(ratio - 1)) / (to_number(ratio, root=True) + 1)  # |√r − 1|, but not cancelling


def show_gap(gap: float) -> str:
    """Write a gap in per cent, rounded up.

    >>> show_gap(0.00501), show_gap(0.005), show_gap(2.6)
    ('0.51%', '0.5%', '260%')
    """
    if gap == inf:
        return "infinite"
    return f"{_SHOWN.multiply(Decimal(f'{gap:.12g}'), 100).normalize():f}%"
