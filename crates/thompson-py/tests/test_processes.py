"""Forks, slow or odd file systems, huge numbers and scarce memory."""

import shutil
import subprocess
import sys
from fractions import Fraction

import pytest

import thompson_group as tg

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="forks, and uses Linux's tools")
needs_strace = pytest.mark.skipif(not shutil.which("strace"), reason="injects faults with strace")


def printed(program, folder=None, inject=None):
    under = ["strace", "-f", "-o/dev/null", f"-einject={inject}"] if inject else []
    words = [*under, sys.executable, "-c", f"import thompson_group as tg\n{program}"]
    return subprocess.check_output(words, cwd=folder, text=True, timeout=300).split()


@pytest.mark.parametrize(("seed", "different"), [(None, 3), (1, 1)])
def test_forked_samplers_differ_unless_seeded(seed, different):
    program = f"""import os
sampler = tg.Sampler(length=60, seed={seed})
sampler.sample()
for _ in range(3):
    if os.fork() == 0:
        print(sampler.sample().format("flat"), flush=True)
        os._exit(0)
    os.wait()"""
    assert len(set(printed(program))) == different


def test_the_lock_ends_with_the_run_though_a_pool_was_forked_in_it(tmp_path):
    program = """import multiprocessing
pools = []
def fork(done, total):
    pools or pools.append(multiprocessing.get_context("fork").Pool(1))
tg.experiment("structural", 3, 16, trials=2000, seed=1, out="runs.jsonl", progress=fork)
print(len(pools), len(tg.experiment("structural", 3, 16, trials=2001, seed=1, out="runs.jsonl")))"""
    assert printed(program, tmp_path) == ["1", "2001"]


@needs_strace
def test_the_lock_ends_with_ctrl_c_though_the_last_sync_is_slow(tmp_path):
    program = """def stop(done, total):
    if done:
        raise KeyboardInterrupt
for run in range(2):
    try:
        tg.experiment("structural", 3, 16, trials=10**9, seed=1, out="runs.jsonl", progress=stop)
    except KeyboardInterrupt:
        print("stopped")"""
    assert printed(program, tmp_path, "fsync,fdatasync:delay_enter=700000") == ["stopped"] * 2


@needs_strace
def test_a_secret_is_saved_without_sync(tmp_path):
    program = """secret = tg.Secret.random(tg.Parameters(2, 2, "x0"), "bob", seed=1)
secret.save("secret.toml")"""
    printed(program, tmp_path, "fsync,fdatasync,fchmod:error=EOPNOTSUPP")
    assert (tmp_path / "secret.toml").stat().st_mode & 0o077 == 0


def test_numbers_of_very_many_digits():
    # x0 halves [0, 1/2].
    assert tg.x(0)(Fraction(1, 3**400000)).as_integer_ratio() == (1, 2 * 3**400000)
    found = tg.centraliser(tg.x(15000))
    names = {**vars(tg), "Fraction": Fraction}
    assert eval(repr(found), names) == found


CALLS = [
    "x0 ** 10**8",
    "(x0 * x1) ** (3 * 10**7)",
    "tg.Element('x0^90000000')",
    "(lambda g: g * g * g * g)(x0 ** (2 * 10**7))",
    "(x0 ** (2 * 10**7)).format('flat') * 10",
    "tg.x(9 * 10**6).trees()",
    "tg.conjugator(tg.x(9 * 10**6), x1)",
    "tg.Sampler(carets=10**5).samples(2000)",
]


@pytest.mark.parametrize("call", CALLS)
def test_scarce_memory_raises(call):
    program = f"""import resource
x0, x1 = tg.x(0), tg.x(1)
resource.setrlimit(resource.RLIMIT_AS, (400_000 << 10, 400_000 << 10))
try:
    {call}
except MemoryError:
    print(x1 * x0)"""
    assert printed(program) == ["x0", "x2"]
