from fractions import Fraction

import pytest
from sage.all__sagemath_categories import Integer, Rational
from sage.misc.latex import latex
from sage.repl.preparse import preparse

import thompson_group as tg

g, h = tg.Element("x0 x2"), tg.x(1)


def sage(line):
    return eval(preparse(line), {"Integer": Integer, "tg": tg, "g": g, "h": h})


def test_the_preparser_and_its_numbers():
    assert isinstance(sage("1/3"), Rational)
    assert sage("g^-2") == ~g * ~g
    assert sage("g^h * tg.x(1)") == ~h * g * h * h
    assert sage("g(1/3)") == g(Fraction(1, 3)) == Fraction(1, 6)
    assert sage("g(1), (g^4).root(2), tg.growth(2)") == (1, g * g, [1, 4, 12])
    assert sage("tg.Element([(0, 0), (1/2, 1/4), (3/4, 1/2), (1, 1)], form='breakpoints')") == tg.x(
        0
    )
    assert sage("tg.Element((1, -2), form='ints')") == tg.Element("x0/x1")
    assert sage("tg.attack(2, 'x0', 'x0', method='beam', max_steps=10^3, timeout=5).solved")
    assert latex(g) == "x_{0} x_{2}"


def test_a_fraction_is_no_exponent():
    with pytest.raises(TypeError):
        sage("g^(1/2)")
