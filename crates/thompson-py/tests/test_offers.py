"""The README's table of what works where, held to the package."""

from fractions import Fraction
from pathlib import Path

import pytest

import thompson_group as tg

README = (Path(__file__).parents[3] / "README.md").read_text()
LINES = README[README.index("| task |") :].partition("\n\n")[0].splitlines()
HEADINGS, _, *ROWS = [[cell.strip() for cell in line.split("|")] for line in LINES]

# Each call gets x1 in the group, and the group's name.
CALLS = {
    "products and equality": [lambda g, _: g * g == g**2],
    "pictures of trees, graphs and products": [
        lambda g, _: (g.draw(), g.draw("graph"), g.draw(times=g))
    ],
    "values, fixed points and support": [
        lambda g, _: (g(Fraction(1, 3)), g.fixed_set(), g.support())
    ],
    "periodic points, attractors and repellers": [lambda g, _: (g.periodic_cones(), g.dynamics())],
    "word length and shortest words": [lambda g, _: g.word_length(), lambda g, _: g.geodesic()],
    "Jones's links": [lambda g, _: tg.link(g)],
    "conjugacy, classes and conjugate powers": [
        lambda g, _: (tg.conjugator(g, g), g.conjugacy_class(), tg.conjugate_powers(g, g))
    ],
    "simultaneous conjugacy, roots and centralisers": [
        lambda g, _: tg.conjugator([g, g], [g, g]),
        lambda g, _: g.root(1),
        lambda g, _: tg.centraliser([g]),
    ],
    "index of a subgroup, and membership": [
        lambda g, group: tg.Subgroup([g], group=group).index(),
        lambda g, group: tg.Subgroup([g], group=group).contains(g),
    ],
    "whether a subgroup is finite": [lambda g, group: tg.Subgroup([g], group=group).is_finite()],
    "an element as a product of given ones": [lambda g, group: tg.search(g, left=[g], group=group)],
    "growth and returns": [
        lambda _, group: (tg.growth(1, group=group), tg.returns(1, group=group))
    ],
    "listing one sphere": [lambda _, group: tg.sphere(1, **unless_f(group))],
    "uniform samples and random walks": [
        lambda _, group: tg.Sampler(carets=3, group=group).sample(),
        lambda _, group: tg.Sampler(steps=3, group=group).sample(),
    ],
    "key exchanges and attacks": [lambda g, _: tg.attack(2, g, g, g)],
    "experiments with attacks": [
        lambda _, group: tg.experiment("structural", 2, 8, trials=1, seed=1, **unless_f(group))
    ],
}


def unless_f(group):
    return {} if group == "F" else {"group": group}


@pytest.mark.parametrize("row", ROWS, ids=lambda row: row[1])
def test_python_does_what_the_table_says_and_no_more(row):
    for group, kind in zip("FTV", [tg.Element, tg.T, tg.V], strict=True):
        for call in CALLS[row[1]]:
            if group in row[HEADINGS.index("Python")]:
                call(kind("x1"), group)
            else:
                with pytest.raises((AttributeError, TypeError, tg.Error)):
                    call(kind("x1"), group)
