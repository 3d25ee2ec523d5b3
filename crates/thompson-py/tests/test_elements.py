import copy
import multiprocessing
import pickle
from fractions import Fraction
from pathlib import Path

import pytest
from sympy.combinatorics.free_groups import free_group

import thompson_group as tg
from thompson_group import Element

x0, x1, one = tg.x(0), tg.x(1), Element()


def test_known_normal_forms(known):
    lines = known("thompson-nf", "normal-forms.tsv") + known("thompson-word", "notations.tsv")
    for word, form in (line.split("\t") for line in lines):
        g = Element(f"({word})")
        assert str(g) == form
        assert eval(repr(g)) == g == Element(g.pairs(), form="pairs")
        for notation in ["text", "flat", "latex", "gap", "ints"]:
            assert Element(g.format(notation), form=notation) == g


def test_operators():
    g = Element("x1 x0^2 x3^-1")
    assert g * ~g == g / g == g**0 == one
    assert x1**x0 == x1.conjugate(x0) == tg.x(2)
    assert g**-2 == ~g * ~g
    assert one ** (10**50) == one
    assert len({x1 * x0, x0 * tg.x(2), g}) == 2
    assert x0 != "x0" and f"{g:flat}|{x0:>3}" == g.format("flat") + "| x0"
    with pytest.raises(TypeError, match=r"\*\*"):
        x1 ^ x0
    with pytest.raises(AttributeError):
        g.positive = ()
    for bad in [lambda: x0 * 2, lambda: x0**0.5, lambda: Element(None), lambda: x0(0.1)]:
        with pytest.raises(TypeError):
            bad()


def test_shapes():
    g = Element("x0 x1^2 x4^-1 x3^-1 x0^-2")
    assert g(Fraction(1, 5)) == g("0.2") == Fraction(23, 80)
    assert g(Fraction(23, 80), action="right") == Fraction(1, 5)
    assert (Fraction(1, 3), Fraction(1, 3)) in g.fixed_set()
    for action in ["left", "right"]:
        assert Element(g.trees(action=action), form="trees", action=action) == g
        assert Element(g.breakpoints(action=action), form="breakpoints", action=action) == g


def test_pictures_are_the_commands(command, tmp_path):
    picture = x1.draw("forest")
    assert picture._repr_svg_() == command("draw", "x1", "--as", "forest", "--out", "-")
    picture.save(tmp_path / "a.tex")
    assert "tikzpicture" in (tmp_path / "a.tex").read_text()
    with pytest.raises(FileExistsError):
        picture.save(tmp_path / "a.tex")


def test_errors_are_the_commands(command):
    for word in ["x0 x1^2^3", "x1 ~x0", "x0^100000001"]:
        with pytest.raises(ValueError) as raised:
            Element(word)
        assert command("nf", word) == f"error: word 1: {raised.value}\n"


def test_hints_can_be_followed():
    for text, meant in [("A^-1 B A", "x2"), ("[[1,1],[2,-1]]", "x1 x2^-1"), ("[1, 1]", "x0^2")]:
        with pytest.raises(tg.ParseError) as raised:
            Element(text)
        options = str(raised.value).rpartition(", use ")[2]
        assert eval(f"Element(text, {options})") == Element(meant)
    with pytest.warns(tg.ReadingWarning, match="read_list"):
        assert Element("[x0, x1]") == x0.commutator(x1)
    with pytest.raises(tg.Error, match="form="):
        Element([x0, x1])


def test_elements_as_papers_print_them():
    for names in ["a=x0^-1,b=x1", ["a=x0^-1", "b=x1"], {"a": ~x0, "b": "x1"}]:
        assert Element("abA", generators=names) == tg.x(2)
    assert Element("ab", generators={"a": 0, "b": 1}) == x0 * x1
    assert Element("t/2 if t < 1/2; t - 1/4 if t < 3/4; 2t - 1 otherwise", form="cases") == x0
    assert Element([["0", "10", "11"], ["00", "01", "1"]], form="trees") == x0
    assert Element([[0, 0.5, 0.75, 1], [0, 0.25, 0.5, 1]], form="breakpoints") == x0
    assert tg.read_list(r"\langle x_1, x_0 \rangle") == [x1, x0]
    assert tg.Subgroup("<x0, x1>").generators == (x0, x1)
    with pytest.raises(tg.ParseError, match='use Element with generators="A,B"'):
        tg.Subgroup("A B")
    with pytest.warns(tg.ReadingWarning, match="the list is empty$"):
        assert tg.read_list("") == []


def test_numbers_past_the_limit_of_str_read_back():
    g = tg.x(14400)
    assert Element(g.breakpoints(), form="breakpoints") == g
    assert Element([(Fraction(0), Fraction(-2))], form="pairs") == x0**-2
    for number in [10**5000, 1 << 2**24]:
        with pytest.raises(tg.LimitError, match="limit"):
            Element([(0, number)], form="pairs")
    with pytest.raises(tg.ParseError):
        Element([True], form="ints")


def test_only_huge_elements_are_shortened():
    assert repr(x0**10**6) == "Element('x0^1000000')"
    huge = Element([(2 * index, 1) for index in range(20_000)], form="pairs")
    assert len(repr(huge)) < 200 and "20000 letters" in repr(huge)
    assert r"\cdots" in huge._repr_latex_() and (x0**-2)._repr_latex_() == "$x_{0}^{-2}$"


def stored():
    parameters = tg.Parameters(2, 2, "x2^-1 x0^-1")
    return [
        Element("x0^2 x3^-1"),
        tg.x(10**9) * x0,
        parameters,
        tg.Message(parameters, "bob", "x3^2 x2^-1 x1^-1"),
        tg.Outcome(True, "paper", 3, 0.5, "alice", a=x0 / x1, b=tg.x(3), key=b"key"),
        tg.Piece(Fraction(1, 2), Fraction(1), "Z", (x1,)),
    ]


def test_frozen_pickles_open():
    *values, subgroup = pickle.loads((Path(__file__).parent / "data/pickles-v1.bin").read_bytes())
    assert values == stored() and subgroup.generators == (x0, x1)


def test_pickles_go_round_and_are_checked():
    for protocol in range(pickle.HIGHEST_PROTOCOL + 1):
        assert pickle.loads(pickle.dumps(stored(), protocol)) == copy.deepcopy(stored()) == stored()
    for data in [(2, b"", b""), (1, b"\0", b""), (1, bytes(4), bytes(4))]:
        with pytest.raises(tg.Error):
            Element._restore(*data)


@pytest.mark.parametrize("start", multiprocessing.get_all_start_methods())
def test_multiprocessing(start):
    assert tg.growth(2) == [1, 4, 12]
    with multiprocessing.get_context(start).Pool(2) as pool:
        assert pool.map(Element.inverse, [x0, x1]) == [~x0, ~x1]
        assert pool.map(tg.growth, [2]) == [[1, 4, 12]]
        with pytest.raises(tg.ParseError) as raised:
            pool.map(Element, ["x0 ?"])
    assert raised.value.column == 4


def test_sympy():
    _, y0, y1 = free_group("x0 x1")
    assert Element(y1 * y0**-2) == Element((y1 * y0**-2).array_form, form="pairs") == x1 * x0**-2
    assert tg.Subgroup([y0, y1]).is_whole_group() and tg.conjugator(y1, y0**-1 * y1 * y0)
    named, a, b = free_group("a b")
    assert Element(a**-1 * b * a, generators=named.symbols) == tg.x(2)
    assert (x0 * x1**-3).to_sympy(named) == a * b**-3
    g = Element("x0^2 x7 x3^-1")
    assert Element(g.to_sympy()) == g and one.to_sympy().is_identity
    with pytest.raises(tg.Error, match="no generator for x7"):
        g.to_sympy(named)
    *_, e = free_group("a b c d e")
    with pytest.raises(tg.ParseError):
        Element(e**3)


def test_a_set_is_refused_where_order_matters():
    with pytest.raises(TypeError, match="no order"):
        Element("ab", generators={"a", "b"})
    with pytest.raises(TypeError, match="no order"):
        tg.conjugator({x0, x1}, [x0, x1])
    assert tg.Subgroup({x0, x1}).is_whole_group()
