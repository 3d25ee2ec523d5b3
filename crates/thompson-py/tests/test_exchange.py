import copy
import json
import os
import pickle

import pytest

import thompson_group as tg
from thompson_group import Element

METHODS = ["structural", "paper", "distance", "beam"]


def test_known_exchanges(known):
    for row in map(json.loads, known("thompson-kex", "exchanges.jsonl")):
        parameters = tg.Parameters(row["s"], row["m"], row["w"])
        alice = tg.Secret(parameters, "alice", row["a1"], row["b1"])
        shared = alice.agree(tg.Message(parameters, "bob", row["bob"]))
        out = tg.attack(row["s"], row["w"], alice=alice.message, bob=row["bob"])
        assert shared.element == out.shared_element == Element(row["shared_element"])
        assert out and out.key == shared.key and len(out.key) == 32


def test_a_seed_gives_the_commands_exchange(command):
    printed = command("demo", "--seed", 2**53 - 1, "--json")
    demo, seen = json.loads(printed), tg.exchange(seed=2**53 - 1)
    assert seen.key.hex() == demo.pop("key") == demo.pop("eavesdropper_key")
    assert all(str(getattr(seen, name)) == str(value) for name, value in demo.items())
    assert tg.attack(**tg.read_transcript(printed)).key == seen.key


def test_frozen_key_files_open_and_are_made_again(frozen, tmp_path):
    parameters = tg.Parameters.random(3, 8, seed=1)
    secret = tg.Secret.random(parameters, "bob", seed=1)
    for value, name in [
        (parameters, "params.toml"),
        (secret, "bob.secret"),
        (secret.message, "bob.public"),
    ]:
        value.save(tmp_path / name)
        assert (tmp_path / name).read_bytes() == (frozen / name).read_bytes()
    assert os.name != "posix" or (tmp_path / "bob.secret").stat().st_mode & 0o777 == 0o600
    peer = tg.Message.load(frozen / "bob.public", tg.Parameters.load(frozen / "params.toml"))
    assert (
        tg.Secret.load(frozen / "alice.secret").agree(peer).key.hex().startswith("1c05e543e18d657c")
    )
    with pytest.raises(tg.Error, match="this is a thompson-message file"):
        tg.Secret.load(frozen / "bob.public")
    with pytest.raises(FileNotFoundError):
        tg.Parameters.load(tmp_path / "missing")


def test_a_secret_is_used_once_and_never_shown():
    parameters = tg.Parameters.random()
    alice, bob = (tg.Secret.random(parameters, role) for role in ["alice", "bob"])
    assert repr(alice) == str(alice) == "<Secret of Alice>"
    for duplicate in [pickle.dumps, copy.copy]:
        with pytest.raises(TypeError):
            duplicate(alice)
    with pytest.raises(tg.Error, match="wrong role"):
        alice.agree(alice.message)
    assert repr(alice.agree(bob.message)) == "SharedSecret()"
    for again in [lambda: alice.agree(bob.message), lambda: alice.a]:
        with pytest.raises(tg.SecretUsedError):
            again()
    assert "broken" in tg.__doc__


def test_budgets_and_progress():
    seen, told = tg.trial(3, 256, seed=1), []
    public = seen.s, seen.w, seen.alice, seen.bob
    budgets = {"steps": {"max_steps": 50}, "time": {"timeout": 0}, "memory": {"max_memory": 9999}}
    for stopped, budget in budgets.items():
        out = tg.attack(*public, method="paper", **budget)
        assert not out and out.stopped == stopped and out.key is None

    def progress(done, total):
        told.append(total)
        raise ZeroDivisionError

    with pytest.raises(ZeroDivisionError):
        tg.attack(*public, method="paper", max_steps=10**9, progress=progress)
    assert told == [10**9]


def test_experiments_are_the_frozen_ones(frozen, tmp_path, command):
    def timeless(results):
        return sorted(json.dumps({**result, "seconds": 0}) for result in results)

    lines = (frozen / "results.jsonl").read_text().splitlines()
    (tmp_path / "runs").write_text("\n".join(lines)[:1000])
    for out in [None, tmp_path / "runs"]:
        results = tg.experiment(METHODS, 3, [16, 64], trials=2, seed=1, max_steps=500, out=out)
        assert timeless(results) == timeless(map(json.loads, lines))
    assert tg.report(results).csv == tg.report(out).csv == command("report", "runs", "--csv")
    with pytest.raises(tg.Error, match="other settings"):
        tg.experiment(METHODS, 3, [16, 64], trials=2, seed=2, out=out)
