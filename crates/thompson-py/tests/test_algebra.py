import json
import math
import pickle

import pytest

import thompson_group as tg
from thompson_group import Element


def test_known_subgroups(known):
    for row in map(json.loads, known("thompson-geom", "subgroups.jsonl")):
        subgroup, centraliser = tg.Subgroup(row["elements"]), tg.centraliser(row["elements"])
        assert subgroup.core_states() == row["core_states"]
        assert subgroup.abelian_index() == row["abelian_index"]
        assert subgroup.is_whole_group() == row["is_whole_group"] == (not subgroup.obstructions())
        assert subgroup.closure_contains("x0") == row["closure_contains_x0"]
        assert centraliser.f_factors == row["common_fixed_intervals"]
        assert len(centraliser.pieces) == row["common_fixed_intervals"] + row["other_pieces"]


def test_roots_and_conjugators():
    g, h, c = tg.Sampler(length=20, seed=1).samples(3)
    assert (g**6).root(-3) == g**-2
    found = tg.conjugator([g, h], (g**c, h**c))
    assert (g**found, h**found) == (g**c, h**c)
    with pytest.raises(tg.Error, match="2 and 1"):
        tg.conjugator([g, h], [g])
    with pytest.raises(TypeError):
        assert g in tg.Subgroup([g])


def test_classes_sort_a_ball_as_pairwise_tests_do():
    ball = [g for g, _ in tg.ball(3)]
    for g in ball:
        for h in ball:
            assert (g.conjugacy_class() == h.conjugacy_class()) == tg.are_conjugate(g, h)
    assert len({g.conjugacy_class() for g, _ in tg.ball(7)}) == 475


def test_classes_keep_their_group_and_pickle_as_elements():
    classes = [group("x1").conjugacy_class() for group in (Element, tg.T, tg.V)]
    assert len(set(classes)) == 3 and classes[0] != Element("x1")
    assert pickle.loads(pickle.dumps(classes)) == classes
    assert classes[1].representative == tg.T("x1")


@pytest.mark.parametrize("group", "FTV")
def test_planted_powers_are_found(group):
    g, c = tg.Sampler(carets=6, seed=3, group=group).samples(2)
    left, right = g**4, (g**-6) ** c
    found = tg.conjugate_powers(left, right)
    a, b = found.exponents
    assert a and b and (left**a) ** found.conjugator == right**b
    assert pickle.loads(pickle.dumps(found)) == found
    assert tg.conjugate_powers("x0", "x1", group=group) is None


def test_membership_gives_a_word_or_stays_honest():
    jones = tg.Subgroup(["x0 x1", "x1 x2", "x2 x3"])
    g = Element("(x0 x1)^5 (x2 x3)^-4")
    found = jones.membership(g)
    factors = [jones.generators[abs(k) - 1] ** (1 if k > 0 else -1) for k in found.word]
    assert found and math.prod(factors) == g
    assert not jones.membership("x0")
    undecided = jones.membership(g, max_steps=20)
    assert undecided.is_member is None and undecided.word is None
    with pytest.raises(tg.Error, match="not decided"):
        bool(undecided)
    assert tg.Subgroup("<x0, x1>").contains("x999999999") is True


def test_published_counts():
    """OEIS A156945 and A111713."""
    assert tg.growth(22)[22] == tg.sphere(22).size == 9035758992
    assert len(set(tg.sphere(7))) == 2576
    assert sum(1 for number in (1, 2, 3) for _ in tg.sphere(carets=5, shard=(number, 3))) == 930


def test_a_seed_gives_what_the_command_does(command):
    for size in ["length", "carets"]:
        printed = command("random", f"--{size}", 40, "--count", 5, "--seed", 7)
        sampler = tg.Sampler(**{size: 40}, seed=7)
        assert [sampler.sample(), *sampler.samples(4)] == tg.read_list(printed)
    assert list(tg.sphere(3)) == list(map(Element, command("sphere", "--radius", 3).splitlines()))
