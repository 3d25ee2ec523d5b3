"""True secrets, equations, scores, and a user's own exchanges."""

import math
import os
import pickle
import signal
import sys
import threading
import traceback
from fractions import Fraction

import pytest

import thompson_group as tg

EQUATIONS = ["u", "v", "u-inverse", "v-inverse"]


def product(elements, numbers):
    return math.prod(elements[abs(n) - 1] ** (1 if n > 0 else -1) for n in numbers)


def public(seen):
    return seen.s, seen.w, seen.alice, seen.bob


def papers(s, m, seed):
    seen = tg.exchange(s, m, seed=seed)
    return seen.instance, seen.shared_element


def in_v(s, m, seed):
    secret = tg.Sampler(carets=m, group="V", seed=seed).sample()
    return {"seen": ~secret}, secret


@pytest.mark.parametrize("number", range(8))
def test_secrets_are_a_partys_own_and_are_spelled(number):
    seen = tg.trial(8, 320, seed=1, number=number)
    out = tg.attack(*public(seen), secrets=True)
    names = ["a1", "b1"] if out.party == "alice" else ["a2", "b2"]
    assert out.exact and not out.notes and out.shared_element == seen.shared_element
    assert [out.a, out.b] == [seen.secrets[name] for name in names]
    a, b = tg.standard_lists(8)
    assert (product(a, out.a_spelling), product(b, out.b_spelling)) == (out.a, out.b)
    assert (tg.Element(out.a_path), tg.spell(out.a, 8, "A")) == (out.a, out.a_spelling)
    assert pickle.loads(pickle.dumps(out)) == out


def test_copies_on_the_two_intervals_are_the_subgroups():
    g, point = tg.Element("x0^2 x3 x1^-1"), Fraction(15, 16)
    a, b = tg.copy_on_interval(g, 0, point), tg.copy_on_interval(g, "15/16", 1)
    assert tg.distance_to(a, 3, "A") == tg.distance_to(b, 3, "B") == 0 and a * b == b * a
    for start, end in [("1/3", 1), (1, 0), (0, 2), (-1, 1)]:
        with pytest.raises(tg.Error):
            tg.copy_on_interval(g, start, end)


def test_the_built_in_scores_as_functions_take_the_same_steps():
    seen = tg.trial(3, 32, seed=1)
    scores = {
        "beam": tg.Element.normal_form_length,
        "distance": lambda g: tg.distance_to(g, 3, "A"),
    }
    for method, score in scores.items():
        options = {"method": method, "equation": "v", "max_steps": 300}
        own = tg.attack(*public(seen), score=score, **options)
        built_in = tg.attack(*public(seen), **options)
        assert (own.steps, own.key, own.equation) == (
            built_in.steps,
            built_in.key,
            built_in.equation,
        )
    with pytest.raises(ZeroDivisionError):
        tg.attack(*public(seen), method="beam", score=lambda g: 1 / 0)
    with pytest.raises(tg.Error, match="need the method"):
        tg.attack(*public(seen), score=tg.size)


def test_lists_of_settings_make_a_table(command, tmp_path):
    options = {"width": [1, 4], "equation": EQUATIONS, "score": ["length", tg.size]}
    results = tg.experiment(
        "beam", 3, 32, trials=3, seed=1, max_steps=30, out=tmp_path / "t", **options
    )
    report = tg.report(results)
    assert len({(row.width, row.equation, row.score) for row in report.rows}) == 16
    assert "beam --score size --width 4 --equation v" in [row.label for row in report.rows]
    stopped = sum(result["stopped"] == "steps" for result in results)
    assert sum(row.out_of_budget for row in report.rows) == stopped > 0
    assert command("report", "t", "--csv", "--outcomes") == report.outcomes_csv


def test_an_own_exchange_resumes_and_is_never_pooled(command, tmp_path):
    seeds = []

    def counted(s, m, seed):
        seeds.append(seed)
        return papers(s, m, seed)

    def run(trials):
        options = {"exchanges": [counted, {"twin": papers}], "protocol": "shpilrain-ushakov"}
        return tg.experiment(
            "structural", 3, 16, trials=trials, seed=1, out=tmp_path / "r", **options
        )

    run(3)
    report = tg.report(run(5))
    assert len(seeds) == len(set(seeds)) == 5
    assert [(row.exchange, row.solved) for row in report.rows] == [
        (None, 5),
        ("counted", 5),
        ("twin", 5),
    ]
    assert command("report", "r") == report.table


def test_other_public_data_go_to_own_attacks_alone():
    attacks = {
        "right": lambda seen: ~seen["seen"],
        "wrong": lambda seen: 0,
        "none": lambda seen: None,
    }
    results = tg.experiment(attacks, 3, 8, trials=2, seed=1, exchanges=in_v)
    ends = {(result["method"], result["stopped"]) for result in results}
    assert ends == {("right", None), ("wrong", "wrong_key"), ("none", "gave_up")}
    with pytest.raises(tg.Error, match="only your own attacks"):
        tg.experiment("beam", 3, 8, trials=2, seed=1, exchanges=in_v)


@pytest.mark.parametrize(
    ("exchange", "error", "cause"),
    [
        ({"ko-lee": papers}, tg.Error, "could be taken for"),
        ("ko-lee", TypeError, "protocol="),
        (lambda s, m, seed: papers(s, m, seed)[0], TypeError, "a pair"),
        (
            lambda s, m, seed: (tg.Instance("ko-lee", s, "x0", "x0", None), "x0"),
            tg.Error,
            "needs bob",
        ),
    ],
)
def test_a_bad_exchange_is_refused(exchange, error, cause):
    with pytest.raises(error, match=cause):
        tg.experiment("beam", 3, 8, trials=1, seed=1, exchanges=exchange)


def test_an_exception_in_an_exchange_loses_no_finished_trial():
    calls = iter(range(3, -9, -1))

    def fragile(s, m, seed):
        return papers(s, m, seed // next(calls))

    with pytest.raises(ZeroDivisionError) as raised:
        tg.experiment("structural", 3, 8, trials=9, seed=1, exchanges=fragile)
    assert traceback.extract_tb(raised.tb)[-1].name == "fragile"
    assert len(raised.value.results) == 3


@pytest.mark.parametrize("group", [tg.T, tg.V])
def test_a_search_in_t_or_v_gives_elements_of_that_class(group):
    generators = [group("x0 c1"), group("x1 c2")]
    target = product(generators, [1, 1, -2, 1, 2])
    for score in [None, "length", lambda g: group.leaves(g)]:
        found = tg.search(target, left=generators, score=score)
        assert product(generators, found.left) == found.l == target
    with pytest.raises(tg.Error, match="in F alone"):
        tg.search(target, left=generators, score="word-length")
    with pytest.raises(tg.Error, match="not in T"):
        tg.search("x0", left="pi0", group="T")


@pytest.mark.skipif(sys.platform != "linux", reason="it counts threads in /proc")
def test_no_thread_outlives_an_experiment():
    def running():
        """A thread that has been joined may stay listed for a moment, with the flag of exiting."""
        count = 0
        for task in os.listdir("/proc/self/task"):
            try:
                with open(f"/proc/self/task/{task}/stat") as stat:
                    count += not int(stat.read().rpartition(")")[2].split()[6]) & 4
            except OSError:
                pass
        return count

    before = running()
    for _ in range(100):
        tg.experiment("structural", 3, 8, trials=8, seed=1, jobs=4)
        assert running() <= before


@pytest.mark.skipif(os.name != "posix", reason="it sends a signal")
@pytest.mark.parametrize("jobs", [1, 2])
def test_ctrl_c_stops_a_long_commutator_trial(jobs):
    timer = threading.Timer(0.2, os.kill, [os.getpid(), signal.SIGINT])
    timer.start()
    with pytest.raises(KeyboardInterrupt) as raised:
        tg.experiment("algebraic", 3, 4 * 10**6, trials=2, seed=1, protocol="commutator", jobs=jobs)
    timer.join()
    assert raised.value.results == []
