"""Square roots of fractions: compared in integers, printed exactly or as decimals."""

from collections.abc import Callable, Collection
from fractions import Fraction
from itertools import count
from math import isqrt

Square = Fraction | int
_SCALE = 10**30
_LONGEST_RADICAND = 10**9


def root(square: Square) -> Fraction:
    """Return the root, rounded down at the 30th decimal. For display and ranking, not verdicts."""
    return Fraction(isqrt(int(square * _SCALE**2)), _SCALE)


def differ_by_less_than_one(larger: Square, smaller: Square) -> bool:
    """Decide √larger − √smaller < 1, which says larger − smaller − 1 < 2 √smaller."""
    excess = larger - smaller - 1
    return excess < 0 or excess**2 < 4 * smaller


def decimals(number: Fraction, places: int = 6) -> str:
    whole, part = divmod(abs(round(number * 10**places)), 10**places)
    return f"{'-' * (number < 0)}{whole}" + (f".{part:0{places}d}" if places else "")


def length_writer(squares: Collection[Square], *, exact: bool = True) -> Callable[[Square], str]:
    """Choose one form for all these lengths: √N if `exact` and each N is whole, else decimals.

    Decimals get four digits, and up to four more if different lengths would look the same.

    >>> [length_writer([18, 25])(25), length_writer([18, Fraction(2, 5)])(18)]
    ['√25', '4.2426']
    """
    if exact and all(x.denominator == 1 and x < _LONGEST_RADICAND for x in squares):
        return lambda square: f"√{square}"
    lengths = {root(square) for square in squares}
    least = min(lengths - {0}, default=Fraction(1))
    fewest = next(places for places in count() if least * 10**places >= 1000)
    for places in range(fewest, fewest + 5):
        if len({decimals(length, places) for length in lengths}) == len(lengths):
            break
    return lambda square: decimals(root(square), places)
