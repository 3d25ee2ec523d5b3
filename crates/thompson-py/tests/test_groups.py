import copy
import json
import math
import pickle
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

import pytest
import thompyson

import thompson_group as tg
from thompson_group import T, V


def test_the_known_answers(known):
    for row in map(json.loads, known("thompson-v", "t-and-v.jsonl")):
        g, number = V(row["g"]), row["rotation_number"]
        assert (str(g), g.order()) == (row["g"], row["order"])
        assert g.rotation_number() == (number and Fraction(number))
        for group in [T, V]:
            expected = row.get(f"conjugate_in_{group.__name__.lower()}")
            if expected is not None:
                c = tg.conjugator(group(g), row["h"])
                assert tg.are_conjugate(g, row["h"], group=group.__name__) == expected
                assert group(g) ** c == group(row["h"]) if expected else c is None


def test_products_agree_with_thompyson():
    def theirs(g):
        domain, image, order = g.format("trees", action="right").strip("{}").split(",")
        return thompyson.TreePair(domain, image, int(order.split()[0]))

    drawn = tg.Sampler(carets=9, seed=1, group="T").samples(40)
    for g, h in zip(drawn[::2], drawn[1::2], strict=True):
        assert T(theirs(g) * ~theirs(h), form="trees", action="right") == g / h
    assert T(repr(thompyson.TreePair("10100", "10100", 2)))(0) == Fraction(3, 4)


def test_the_classes_stay_apart_and_convert():
    x, c = tg.x(1), T("c1")
    assert tg.Element(V(T(x))) == x and T(V(c)) == c and V().is_identity()
    assert len({x, T(x), V(x), T("x1")}) == 3 and sorted([c, T()]) == [T(), c]
    for mixed in [
        lambda: c * V(c),
        lambda: c * x,
        lambda: x * c,
        lambda: c ** V(c),
        lambda: c**x,
        lambda: c ^ c,
        lambda: T(None),
        lambda: tg.conjugator(c, V(c)),
        lambda: tg.are_conjugate(x, T(x)),
        lambda: tg.conjugator([T(x)], [T(x)]),
        lambda: tg.link(c),
    ]:
        with pytest.raises(TypeError):
            mixed()
    for outside in [lambda: T("pi0"), lambda: T(V("pi0")), lambda: c.conjugate("pi0")]:
        with pytest.raises(tg.Error, match="in V, not in T"):
            outside()
    with pytest.raises(tg.Error, match="in T, not in F"):
        tg.Element(c)
    with pytest.raises(tg.ParseError, match="use the class V"):
        tg.Element("c1 pi0")


def test_orders_and_exponents_pass_64_bits():
    rules = [f"{'1' * k}0->{'0' * k}1" for k in range(100)] + [f"{'1' * 100}->{'0' * 100}"]
    counter = V(", ".join(rules))
    assert counter.order() == 2**100 and counter.dynamics().periods == (2**100,)
    assert counter ** (3 * 2**100 - 2) == ~counter / counter
    assert (counter**8).order() == 2**97 and T("c1") ** math.factorial(30) == T()
    for too_large in [lambda: V("x0") ** 2**70, lambda: V("c99999999"), lambda: V(tg.x(10**9))]:
        with pytest.raises(tg.LimitError):
            too_large()


def test_samples_and_pictures_are_those_of_the_command(command):
    for group in "TV":
        drawn = tg.Sampler(carets=20, seed=5, group=group).samples(3)
        arguments = ["--group", group, "--carets", 20, "--count", 3, "--seed", 5]
        assert list(map(str, drawn)) == command("random", *arguments).splitlines()
        picture = command("draw", "--group", group, drawn[0], "--as", "graph", "--out", "-")
        assert drawn[0].draw("graph").svg == picture
        assert eval(repr(drawn[0])) == drawn[0]
    assert tg.x(1).draw("link").svg == command("draw", "x1", "--as", "link", "--out", "-")
    with pytest.raises(tg.Error, match="carets"):
        tg.Sampler(length=3, group="T")


def test_walks_take_the_group():
    assert tg.growth(4, group="V", by="<pi0, pi1>") == [1, 2, 2, 1, 0]
    assert tg.returns(3, group="T", by=[T("c1")]) == [1, 0, 2, 2]
    assert [tg.growth(1, group=group)[1] for group in "FTV"] == [4, 6, 7]
    with pytest.raises(tg.Error, match="not in T"):
        tg.growth(2, group="T", by="<x0, pi0>")


def stored():
    return [T("c2 x0^3"), V("pi0 x2"), V(), V("pi0 x2").dynamics(), tg.link("x0 x1")]


def test_pickles_go_round_and_frozen_ones_open():
    assert pickle.loads((Path(__file__).parent / "data/groups-v1.bin").read_bytes()) == stored()
    for protocol in range(pickle.HIGHEST_PROTOCOL + 1):
        assert pickle.loads(pickle.dumps(stored(), protocol)) == copy.deepcopy(stored()) == stored()
    for data, cause in [(b"\2\3", "version 2"), (b"\1", "too soon"), (b"\1\x5a\x0f\1", "not in T")]:
        with pytest.raises(tg.Error, match=cause):
            T._restore(data)


def test_snappy_identifies_the_links(known):
    rows = [json.loads(line) for line in known("thompson-geom", "links.jsonl")]
    links = [(row, tg.link(row["word"]).pd) for row in rows]
    script = Path(__file__).with_name("snappy_judge.py")
    ran = subprocess.run(
        [sys.executable, script], input=json.dumps(links), capture_output=True, text=True
    )
    assert ran.stdout.split() == [str(len(rows))], ran.stderr
