import signal
import subprocess
import sys

import pytest

import thompson_group as tg

PRELUDE = "import thompson_group as tg; x0, x1 = tg.x(0), tg.x(1)\n"

TOO_LARGE = [
    "x0 ** 10**9",
    "(x0 * x1) ** -(10**30)",
    "tg.Element('(x0^99999999 x1)^2')",
    "tg.x(10**9 + 1)",
    "tg.x(10**9).trees()",
    "tg.x(10**9).geodesic()",
    "tg.x(10**9).to_sympy()",
    "tg.x(5000).draw()",
    "tg.conjugator(tg.x(10**9), x1)",
    "tg.centraliser(tg.x(10**9))",
    "tg.Subgroup(tg.x(10**9))",
    "tg.growth(10**30)",
    "tg.sphere(10**6)",
    "tg.Sampler(carets=10**9)",
    "tg.Sampler(length=3).samples(10**18)",
]


@pytest.mark.skipif(sys.platform != "linux", reason="reads Linux's count of memory")
def test_limits_come_before_memory():
    program = f"""{PRELUDE}
for call in {TOO_LARGE!r}:
    try:
        eval(call)
    except tg.LimitError:
        continue
    print(call)
print([line.split()[1] for line in open("/proc/self/status") if "VmHWM" in line][0])
"""
    printed = subprocess.check_output([sys.executable, "-c", program], text=True)
    assert int(printed) < 200_000


def test_no_number_gives_anything_but_an_answer_or_an_error():
    g, parameters = tg.Element("x0 x2"), tg.Parameters(2, 2, "x0")
    calls = [
        tg.x,
        g.root,
        g,
        tg.growth,
        tg.sphere,
        lambda n: tg.returns(n, max_memory=999),
        lambda n: list(tg.ball(2, max_memory=n, jobs=n)),
        tg.exchange,
        lambda n: tg.exchange(3, n),
        lambda n: tg.sphere(2, shard=(n, 2)),
        lambda n: tg.Sampler(carets=n, seed=n),
        lambda n: tg.Secret.random(parameters, "bob", seed=n),
        lambda n: tg.wilson_interval(n, 5),
        lambda n: tg.attack(n, "x0", "x0"),
        lambda n: tg.attack(2, "x0", "x0", method="beam", width=n, lookahead=n, timeout=n),
        lambda n: tg.experiment("structural", 2, 2, trials=1, seed=n, jobs=n),
    ]
    for call in calls:
        refused = 0
        for number in [-(2**200), -(2**63), -1, 0, 1, 2**31, 2**32, 2**64, 2**200]:
            try:
                call(number)
            except tg.Error:
                refused += 1
        assert refused > 0


@pytest.mark.skipif(sys.platform == "win32", reason="sends a Unix signal")
@pytest.mark.parametrize(
    "call",
    [
        "tg.attack(3, 'x0^-1', 'x0^99 x1^9', method='beam', timeout=1e6)",
        "tg.experiment('beam', 3, 256, trials=10**9, seed=1)",
        "tg.growth(3000)",
        "tg.returns(10**9, by='x0')",
        "tg.Sampler(carets=10**6).samples(900)",
        "all(tg.sphere(60))",
    ],
)
def test_ctrl_c_stops_calls_that_would_take_hours(call):
    """Only another thread sends the signal, so the call must have let go of the interpreter too."""
    sender = "threading.Timer(0.3, os.kill, [os.getpid(), signal.SIGINT]).start()"
    if "sphere" in call:
        sender = "signal.signal(signal.SIGALRM, signal.default_int_handler); signal.alarm(1)"
    program = f"""{PRELUDE}import os, signal, threading
signal.signal(signal.SIGINT, signal.default_int_handler)
{sender}
{call}"""
    ran = subprocess.run([sys.executable, "-c", program], capture_output=True, timeout=120)
    assert ran.returncode == -signal.SIGINT and b"KeyboardInterrupt" in ran.stderr
