"""Products from Python, beside the same call in Rust and beside thompyson."""

import itertools
import subprocess
import sys
import time
from collections.abc import Sequence
from typing import Any

import thompyson
from table import HEADER, row

import thompson_group as tg

ROUNDS = 15


def product_time(elements: Sequence[Any]) -> float:
    """The mean seconds of multiplying each element by the next, with the loop."""
    pairs = list(itertools.pairwise(elements))
    start = time.perf_counter()
    for g, h in pairs:
        g * h
    return (time.perf_counter() - start) / len(pairs)


def beside_rust(program: str) -> None:
    pipe = subprocess.PIPE
    with subprocess.Popen([program], stdin=pipe, stdout=pipe, text=True, bufsize=1) as rust:
        asks, answers = rust.stdin, rust.stdout
        assert asks and answers
        forms = [tg.Element(line) for line in iter(answers.readline, "\n")]

        def times() -> tuple[float, float]:
            asks.write("\n")
            allowed = 2 * float(answers.readline()) + 100e-9
            return product_time(forms), allowed

        row("two short forms | twice the Rust call, plus 100 ns", "≤ 1", ROUNDS, times)


def beside_thompyson(ours: Sequence[tg.Element] | Sequence[tg.T], group: str, leaves: int) -> None:
    def converted(g: tg.Element | tg.T) -> Any:
        domain, image, numbers = tg.T(g).format("trees", action="right").strip("{}").split(",")
        return thompyson.TreePair(domain, image, int(numbers.split()[0]))

    theirs = [converted(g) for g in ours[: 2000 // leaves + 1]]
    product = tg.T(str(theirs[0] * theirs[1]), form="trees", action="right")
    assert product == tg.T(ours[0]) * tg.T(ours[1])
    name = f"thompyson in {group} at {leaves} leaves | ours"
    row(name, "≥ 1000", 5, lambda: (product_time(theirs), product_time(ours)))


if __name__ == "__main__":
    print(HEADER)
    beside_rust(sys.argv[1])
    beside_thompyson(tg.Sampler(carets=49, seed=1).samples(2000), "F", 50)
    beside_thompyson(tg.Sampler(carets=999, seed=1).samples(2000), "F", 1000)
    beside_thompyson(tg.Sampler(carets=49, seed=1, group="T").samples(2000), "T", 50)
