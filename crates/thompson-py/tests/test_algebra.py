import json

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
