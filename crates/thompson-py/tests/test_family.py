import functools
import json
import math
import pickle
import traceback

import pytest

import thompson_group as tg

PROTOCOLS = ["shpilrain-ushakov", "decomposition", "ko-lee", "stickel", "twisted", "commutator"]
LISTS = {"a_generators": ["x0 x1^-1", "x0 x2^-1"], "b_generators": "<x3 x4, x4 x5>"}
JONES = [tg.x(i) * tg.x(i + 1) for i in range(3)]


def product(elements, numbers):
    factors = (elements[abs(n) - 1] ** (1 if n > 0 else -1) for n in numbers)
    return math.prod(factors, start=tg.Element())


def two_products(instance):
    return instance.alice * ~instance.w * instance.bob


def test_known_transcripts(known):
    for line in known("thompson-protocols", "protocols.jsonl"):
        values = json.loads(line)
        shared = tg.Element(values.pop("shared_element"))
        assert tg.attack(**values).shared_element == shared
        assert tg.attack(**tg.read_transcript(line), method="algebraic").shared_element == shared


@pytest.mark.parametrize("protocol", PROTOCOLS)
def test_a_seed_gives_the_commands_exchange(protocol, command):
    seen = tg.exchange(3, 16, seed=2, protocol=protocol)
    printed = command("demo", "--protocol", protocol, "--s", 3, "--m", 16, "--seed", 2, "--json")
    assert json.loads(printed)["key"] == seen.key.hex()
    assert {name: tg.Element(json.loads(printed)[name]) for name in seen.secrets} == seen.secrets
    assert tg.attack(**tg.read_transcript(printed)).key == seen.key
    lists = {name: getattr(seen, name) for name in LISTS}
    assert (
        tg.attack(seen.s, seen.w, seen.alice, seen.bob, protocol=protocol, **lists).key == seen.key
    )
    assert pickle.loads(pickle.dumps(seen)) == seen


def test_what_does_not_suit_is_refused():
    with pytest.raises(tg.Error, match="element 1 of A does not commute with element 2 of B"):
        tg.exchange(a_generators="x0", b_generators=["x0^2", "x1"])
    with pytest.raises(tg.Error, match="no protocol"):
        tg.exchange(protocol="rsa")
    with pytest.raises(tg.Error, match="needs A_s and B_s"):
        tg.attack(w="x0", alice="x0", method="structural", **LISTS)
    with pytest.raises(tg.Error, match="either s"):
        tg.experiment("beam", 3, 8, trials=1, seed=1, **LISTS)
    with pytest.raises(TypeError, match="no order"):
        tg.search("x0", left={"x0", "x1"})


def test_a_search_calls_the_score_and_gives_true_words():
    w, seen = tg.x(5), []
    target = product(JONES, [1, 3, -2, 3]) * w * product(JONES, [-1, 2])

    def score(g):
        seen.append(g)
        return g.word_length()

    for method in ["widening", "beam", "paper"]:
        found = tg.search(target, left=JONES, right=JONES, w=w, score=score, method=method)
        assert product(JONES, found.left) * w * product(JONES, found.right) == target
        assert (
            found.steps
            == tg.search(
                target, left=JONES, right=JONES, w=w, score="word-length", method=method
            ).steps
        )
    assert target in seen
    missed = tg.search("x0 x2", left=JONES, max_steps=20)
    assert (bool(missed), missed.left, missed.stopped) == (False, None, "steps")


@pytest.mark.parametrize(
    ("score", "error"),
    [
        (lambda g: 1 / 0, ZeroDivisionError),
        (lambda g: (1, 2), TypeError),
        (lambda g: math.nan, tg.Error),
    ],
)
def test_a_bad_score_raises(score, error):
    with pytest.raises(error):
        tg.search("x0 x2", left=JONES, score=score)


def test_an_own_attack_runs_beside_the_built_in_ones(tmp_path, command):
    instances = []

    def mine(instance):
        instances.append(instance)
        return two_products(instance)

    def run():
        options = {"protocol": "decomposition", "out": tmp_path / "runs"}
        return tg.experiment([mine, "beam"], 3, 16, trials=30, seed=1, **options)

    results = run()
    assert run() == results and len(instances) == 30
    assert set(vars(instances[0])) == {"protocol", "s", "w", "alice", "bob", *LISTS}
    # u w^-1 v is the key unless w moves the point between the subgroups to the right.
    for instance, result in zip(instances, results[30:], strict=True):
        assert result["solved"] or instance.w("15/16") > 15 / 16
    assert {result["stopped"] for result in results[30:]} == {None, "wrong_key"}
    assert instances[4].alice == tg.trial(3, 16, seed=1, number=4, protocol="decomposition").alice
    assert command("report", "runs") == tg.report(results).table
    assert [row.method for row in tg.report(results).rows] == ["beam", "mine"]


def test_names_of_own_attacks():
    def run(methods):
        return [r["method"] for r in tg.experiment(methods, None, 8, trials=1, seed=1, **LISTS)]

    assert run([functools.partial(two_products), {"<b>": two_products}]) == ["<b>", "two_products"]
    for methods in [{"Beam": two_products}, [two_products, two_products]]:
        with pytest.raises(tg.Error, match="name"):
            run(methods)


@pytest.mark.parametrize("out", [None, "runs"])
def test_an_exception_keeps_its_traceback_and_the_finished_trials(out, tmp_path):
    calls = iter(range(3, -9, -1))

    def fragile(instance):
        return instance.w ** (1 // next(calls))

    with pytest.raises(ZeroDivisionError) as raised:
        tg.experiment(fragile, 3, 8, trials=9, seed=1, out=out and tmp_path / out)
    assert traceback.extract_tb(raised.tb)[-1].name == "fragile"
    kept = (tmp_path / out).read_text().splitlines() if out else raised.value.results
    assert len(kept) == 3


def test_known_indices(known):
    for line in map(json.loads, known("thompson-geom", "indices.jsonl")):
        assert tg.Subgroup(line["generators"]).index() == line["index"]
    jones = tg.Subgroup(JONES)
    assert (jones.contains("x0"), jones.contains(JONES[0] * JONES[2])) == (False, True)


def test_a_transcript_may_be_a_dict_or_the_print_of_one():
    seen = tg.exchange(3, 16, seed=1)
    fields = {"s": 3, "w": seen.w, "public_A": seen.alice, "public_B": seen.bob, "secret": b"\xff"}
    w, u, v = (g.format("gap") for g in (seen.w, seen.alice, seen.bob))
    printed = f"{{'s': 3, 'w': {w}, 'u': {u}, 'v': {v}}}"
    for transcript in fields, printed, printed.replace("^", "**"):
        assert tg.attack(**tg.read_transcript(transcript)).key == seen.key


def test_lists_replace_s_and_s_does_not_replace_them():
    [result] = tg.experiment("algebraic", m=8, trials=1, seed=1, **LISTS)
    assert result["solved"] and tg.trial(m=8, seed=1, **LISTS).s is None
    with pytest.raises(TypeError, match="'m'"):
        tg.experiment("algebraic", 3, trials=1, seed=1)
    seen = tg.exchange(3, 16, seed=1, protocol="stickel")
    with pytest.raises(tg.Error, match="own lists"):
        tg.attack(seen.s, seen.w, seen.alice, seen.bob, protocol="stickel")
