"""Fractions of very many digits."""

from fractions import Fraction
from numbers import Rational
from typing import NamedTuple, cast

# Python prints at least 640 digits, whatever its limit is set to.
_MOST_DECIMAL_BITS = 2000


class _Reduced(NamedTuple):
    numerator: int
    denominator: int


Rational.register(_Reduced)


def in_lowest_terms(numerator: int, denominator: int) -> Fraction:
    """Fraction trusts another rational, where two integers would cost it a quadratic gcd."""
    return Fraction(cast(Rational, _Reduced(numerator, denominator)))


def shown(number: Fraction) -> str:
    """Its repr, or the same in hexadecimal where Python may refuse to print the digits."""
    if number.denominator.bit_length() <= _MOST_DECIMAL_BITS:
        return repr(number)
    return f"Fraction({number.numerator:#x}, {number.denominator:#x})"
