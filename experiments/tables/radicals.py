"""Square roots of fractions: compared in integers, printed exactly or to six decimals."""

from fractions import Fraction
from math import isqrt

Square = Fraction | int
_SCALE = 10**30
_LARGEST_FACTOR = 1_000  # a larger square factor stays under the root, which is just as exact


def root(square: Square) -> Fraction:
    """Return the root, rounded down at the 30th decimal. For display and ranking, not verdicts."""
    return Fraction(isqrt(int(square * _SCALE**2)), _SCALE)


def differ_by_less_than_one(larger: Square, smaller: Square) -> bool:
    """Decide √larger − √smaller < 1, which says larger − smaller − 1 < 2 √smaller."""
    excess = larger - smaller - 1
    return excess < 0 or excess**2 < 4 * smaller


def decimals(number: Fraction, places: int = 6) -> str:
    whole, part = divmod(abs(round(number * 10**places)), 10**places)
    return f"{'-' * (number < 0)}{whole}.{part:0{places}d}"


def radical(square: Square) -> str:
    """Write the root in lowest terms.

    >>> radical(Fraction(2, 5)), radical(18), radical(25)
    ('√10/5', '3√2', '5')
    """
    inside, factor = square.numerator * square.denominator, 1
    if isqrt(inside) ** 2 == inside:
        inside, factor = 1, isqrt(inside)
    for divisor in range(2, min(isqrt(inside), _LARGEST_FACTOR) + 1):
        while inside % divisor**2 == 0:
            inside, factor = inside // divisor**2, factor * divisor
    outside = Fraction(factor, square.denominator)
    top = "" if outside.numerator == 1 and inside > 1 else str(outside.numerator)
    bottom = "" if outside.denominator == 1 else f"/{outside.denominator}"
    return top + (f"√{inside}" if inside > 1 else "") + bottom
