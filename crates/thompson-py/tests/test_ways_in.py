"""Arrays, products of many, values and walks, each against a slow way to the same answer."""

import array
import ctypes
import math
import random
from fractions import Fraction

import numpy as np
import pytest

import thompson_group as tg


def numbers(count, choices=(-3, -2, -1, 1, 2, 3)):
    return random.Random(count).choices(choices, k=count)


def by_text(ints, kind=tg.Element):
    return kind(" ".join(f"x{abs(n) - 1}^{1 if n > 0 else -1}" for n in ints) or "1")


@pytest.mark.parametrize("order", "<>")
@pytest.mark.parametrize("code", ["i1", "i2", "i4", "i8", "u1", "u2", "u4", "u8"])
def test_an_array_of_any_width_sign_order_and_stride_is_its_word(order, code):
    ints = numbers(20_000, (1, 2, 200) if code[0] == "u" else (-128, -2, -1, 1, 2, 127))
    whole = np.array(ints, dtype=order + code)
    for part in (slice(None), slice(None, None, -3), slice(5, 5)):
        assert tg.Element(whole[part], form="ints") == by_text(ints[part])
    assert tg.Element(whole.reshape(-1, 4)[:, 1], form="ints") == by_text(ints[1::4])


@pytest.mark.parametrize("kind", [tg.Element, tg.T, tg.V])
def test_other_holders_of_integers_need_no_numpy(kind):
    class Column:
        def __array__(self):
            return np.array(ints)

    ints = numbers(100)
    holders = [ints, tuple(ints), array.array("h", ints), (ctypes.c_int * 100)(*ints), Column()]
    for holder in [*holders, list(np.array(ints))]:
        assert kind(holder, form="ints") == by_text(ints, kind)


@pytest.mark.parametrize(
    ("source", "error", "says"),
    [
        (np.array([1] * 9000 + [0]), tg.ParseError, "item 9000 is 0"),
        (np.array([1, 2**64 - 1], dtype="u8"), tg.LimitError, "item 1"),
        (np.array([1, 2**32 + 1]), tg.LimitError, "item 1"),
        (np.array([10**9 + 2], dtype="i4"), tg.LimitError, "item 0"),
        (np.array([-(2**63)]), tg.LimitError, "item 0"),
        (np.array([1.0]), TypeError, "not integers"),
        (np.array([True]), TypeError, "not integers"),
        (np.ones((2, 2), dtype=int), TypeError, "2 dimensions"),
        (np.ma.array([1, 2], mask=[0, 1]), TypeError, "masked"),
        (b"[1, 2]", TypeError, "bytes"),
        ([1, 0], tg.ParseError, "other than 0"),
        ([1, True], tg.ParseError, "integer"),
        ([2**70], tg.LimitError, "index"),
    ],
)
def test_what_is_no_word_is_refused_with_its_cause(source, error, says):
    with pytest.raises(error, match=says):
        tg.Element(source, form="ints")


def test_an_array_names_its_form():
    assert tg.Element(np.array([[0, 2], [3, -1]]), form="pairs") == tg.Element("x0^2 x3^-1")
    with pytest.raises(TypeError, match='form="ints"'):
        tg.Element(np.array([1, 2]))


def test_integers_say_that_they_do_not_count_names():
    for ints in "[1]", [1], np.array([1]):
        with pytest.warns(tg.ReadingWarning, match="the integers stand for x0"):
            assert tg.Element(ints, form="ints", generators="a=x0^-1,b=x1") == tg.x(0)


def test_letters_come_out_as_an_array():
    g = by_text(numbers(50_000))
    assert np.asarray(g.to_array()).tolist() == g.ints()
    assert tg.Element(g.to_array(), form="ints") == g
    assert len(tg.Element().to_array()) == 0


@pytest.mark.parametrize("group", "FTV")
def test_a_product_of_many_is_that_of_one_after_another(group):
    sizes = [2, 3, 200, 2, 40, 70, 5] * 9
    factors = [tg.Sampler(carets=n, group=group, seed=i).sample() for i, n in enumerate(sizes)]
    assert tg.product(iter(factors)) == math.prod(factors)
    assert tg.product([], group=group) == factors[0] ** 0


def test_a_product_takes_one_class_in_an_order():
    assert tg.product(["x1", tg.x(0)]) == tg.Element("x0 x2")
    assert tg.product(["c1"] * 3, group="T").is_identity()
    with pytest.raises(TypeError, match="factor 1 is of the class V"):
        tg.product([tg.T("c1"), tg.V("c1")])
    with pytest.raises(TypeError, match="no order"):
        tg.product({tg.x(0), tg.x(1)})


def test_a_value_needs_no_tree():
    assert tg.x(10**9)(Fraction(1, 3)) == Fraction(1, 3)
    assert (tg.x(0) ** 5_000_000)(Fraction(1, 4)).denominator == 2**5_000_002


@pytest.mark.parametrize("group", "FTV")
def test_walks_are_the_commands_on_any_number_of_threads(group, command):
    arguments = ["random", "--steps=3000", "--count=300", "--seed=7", f"--group={group}"]
    printed = command(*arguments).splitlines()
    for jobs in (1, 3):
        sampler = tg.Sampler(steps=3000, seed=7, group=group, jobs=jobs)
        assert list(map(str, [sampler.sample(), *sampler.samples(299)])) == printed


def test_a_walk_has_its_generators_in_an_order():
    with pytest.raises(TypeError, match="no order"):
        tg.Sampler(steps=5, by={"x0", "x1"})
    with pytest.raises(tg.Error, match="needs steps"):
        tg.Sampler(length=5, by=["x0"])
