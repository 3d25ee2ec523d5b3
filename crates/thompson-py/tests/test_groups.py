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
from sympy import combinatorics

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


def test_new_pictures_are_those_of_the_command(command):
    for group, g in [("F", tg.Element("x0 x2")), ("T", T("x1 c1")), ("V", V("x0 pi1"))]:
        draw = ["draw", "--group", group, g, "--out", "-"]
        assert g.draw(times="x1").svg == command(*draw, "--times", "x1")
        for kind in ["strands", "revealing"]:
            assert g.draw(kind).tikz == command(*draw, "--as", kind, "--format", "tikz")
        assert g._repr_latex_().startswith("$")
    pair = "00->10, 01->11, 1->0"
    printed = command("draw", "--group", "T", pair, "--unreduced", "--out", "-")
    assert tg.draw_unreduced(pair).svg == printed != T(pair).draw().svg


def test_sympy_finds_the_known_orders_of_finite_subgroups(known, command):
    for row in map(json.loads, known("thompson-v", "finite.jsonl")):
        subgroup = tg.Subgroup(row["generators"], group="V")
        assert subgroup.is_finite() == row["finite"]
        found = subgroup.permutations()
        if not row["finite"]:
            assert found is None
            continue
        assert (list(found.leaves), found.to_sympy().order()) == (row["leaves"], row["order"])
        assert found.to_sympy().is_abelian == subgroup.is_abelian()
        printed = command("subgroup", "--group", "V", *row["generators"])
        assert found.gap in printed
        assert eval(printed.partition("for SymPy")[2], vars(combinatorics)).order() == row["order"]
    assert tg.Subgroup([], group="T").permutations().to_sympy().order() == 1


def test_subgroups_of_t_and_v_keep_their_group():
    for subgroup in [tg.Subgroup([T("c1")]), tg.Subgroup([], group="V")]:
        assert pickle.loads(pickle.dumps(subgroup)) == subgroup
    assert tg.Subgroup(T("c1")).conjugate("x0").generators == (T("c1^x0"),)


def test_two_swaps_differ_in_where_they_act():
    left, right = V("00->01, 01->00, 1->1"), V("0->0, 10->11, 11->10")
    assert left.dynamics() == right.dynamics()
    assert (left.support(), right.support()) == (("0",), ("1",))
    assert left.fixed_set() == tg.FixedSet(cones=("1",), points=())
    assert right.periodic_cones() == (tg.PeriodicCone("0", 1), tg.PeriodicCone("1", 2))
    g = V("x1^2 c4^2")
    assert V(g.revealing_pair().rules) == g


def test_what_works_only_in_f_says_so():
    c = T("c1")
    for asked in [lambda: tg.conjugator([c, c], [c, c]), lambda: tg.Subgroup([c]).contains("x0")]:
        with pytest.raises(TypeError, match="works only in F"):
            asked()
    with pytest.raises(AttributeError, match="root works only in F"):
        c.root(2)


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
