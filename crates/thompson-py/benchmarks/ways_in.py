"""One long word by every way into Python, beside the same word as plain text."""

import array
import random
import time
from collections.abc import Callable
from fractions import Fraction

from table import HEADER, row

import thompson_group as tg

LETTERS = 10**6
ROUNDS = 15


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def against_plain_text() -> None:
    ints = random.Random(1).choices([1, -1, 2, -2], k=LETTERS)

    def spelled(separator: str, *letters: str) -> str:
        spellings = dict(zip([1, -1, 2, -2], letters, strict=True))
        return separator.join(spellings[number] for number in ints)

    plain = spelled(" ", "x0", "x0^-1", "x1", "x1^-1")
    named = spelled("*", "a", "a^-1", "b", "b^-1")
    capitals = spelled("", "a", "A", "b", "B")
    latex = spelled(" ", "x_{0}", "x_{0}^{-1}", "x_{1}", "x_{1}^{-1}")
    packed = array.array("q", ints)
    letters = {number: tg.Element([number], form="ints") for number in set(ints)}
    factors = [letters[number] for number in ints]

    def compare(name: str, target: str, work: Callable[[], tg.Element]) -> None:
        assert work() == tg.Element(plain)
        name = f"10^6 letters {name} | plain text"
        row(name, target, ROUNDS, lambda: (seconds(work), seconds(lambda: tg.Element(plain))))

    compare("as a list", "≤ 1.5", lambda: tg.Element(ints, form="ints"))
    compare("as an array of 64 bits", "≤ 0.7", lambda: tg.Element(packed, form="ints"))
    compare("as `a*b^-1`", "≤ 1.5", lambda: tg.Element(named, generators="a,b"))
    compare("as `aB`", "≤ 1.5", lambda: tg.Element(capitals, generators="a,b"))
    compare("as LaTeX", "≤ 3", lambda: tg.Element(latex))
    compare("as elements, by `product`", "≤ 4", lambda: tg.product(factors))


def value_at_a_point() -> None:
    elements = tg.Sampler(steps=10**5, seed=1).samples(20)
    third = Fraction(1, 3)

    def times() -> tuple[float, float]:
        values = seconds(lambda: [g(third) for g in elements])
        products = seconds(lambda: [g * elements[i - 1] for i, g in enumerate(elements)])
        return values / len(elements), products / len(elements)

    row("g(1/3) for a word of 10^5 letters | a product of two such", "≤ 10", ROUNDS, times)


if __name__ == "__main__":
    print(HEADER)
    against_plain_text()
    value_at_a_point()
