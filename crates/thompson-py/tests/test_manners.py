import copy
import math
import pickle

import pytest

import thompson_group as tg

x0, x1, x2 = (tg.x(i) for i in range(3))
JONES = [tg.x(i) * tg.x(i + 1) for i in range(3)]


def test_the_number_one_starts_a_product():
    assert math.prod([x1, x0, ~x2]) == x0 and 1 / x0 == ~x0
    assert math.prod([tg.T("c1")] * 3) == tg.T() and 1 / tg.V("c1") == tg.V("c1^2")
    for bad in [lambda: 2 * x0, lambda: 0 / x0, lambda: 1.0 * x0, lambda: 2 * tg.T("c1")]:
        with pytest.raises(TypeError):
            bad()


def test_words_come_as_lists():
    for g in tg.Sampler(length=30, seed=1).samples(20):
        assert math.prod(g.geodesic_letters()) == math.prod(g.letters()) == g
        assert len(g.geodesic_letters()) == 30
        assert tg.Element(g.geodesic_pairs(), form="pairs") == g
    assert (tg.Element().order(), x0.order()) == (1, None)


def test_subgroups_compare_where_that_is_decided():
    jones, even = tg.Subgroup(JONES), tg.Subgroup([x0 * x2, x1 * x2])
    same = [tg.Subgroup(JONES[::-1]), copy.deepcopy(jones), pickle.loads(pickle.dumps(jones))]
    assert {jones, *same} == {jones}
    assert len({tg.Subgroup([x0, x1]), tg.Subgroup([x0, x2]), tg.Subgroup([x0 * x1, x1])}) == 1
    assert len({tg.Subgroup([x1**4, x1**6]), tg.Subgroup([x1**-2, tg.Element()])}) == 1
    assert jones != even and jones != JONES and even == even.conjugate(x0)
    assert (jones.is_subgroup(even), even.is_subgroup(jones)) == (True, False)


def test_equality_never_guesses():
    a, b, c = JONES
    assert tg.Subgroup(JONES) == tg.Subgroup([a * b, b, c])
    jones, moved = tg.Subgroup(JONES), tg.Subgroup([a * (b * c) ** 300, b, c])
    assert jones.equals(moved) is None and hash(jones) == hash(moved)
    for compare in [lambda: jones == moved, lambda: jones != moved]:
        with pytest.raises(tg.Error, match="not decided"):
            compare()


def test_small_questions_about_subgroups():
    assert tg.Subgroup([]).is_trivial() and not tg.Subgroup([x0]).is_trivial()
    assert (
        tg.Subgroup([x0 / x1, x2]).is_abelian() and not tg.Subgroup([x2, x0 / x1, x1]).is_abelian()
    )


def test_a_subgroup_stands_for_its_generators():
    assert tg.Subgroup(tg.centraliser("<x0^2, x0^3>")) == tg.Subgroup(x0)
    assert tg.centraliser(tg.Subgroup([x0, x1])).generators == ()
    assert tg.search(JONES[2] * JONES[0], left=tg.Subgroup(JONES)).left == [3, 1]
