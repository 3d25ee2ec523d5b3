"""The table of ratios that the benchmarks print."""

from collections.abc import Callable

HEADER = "| work | against | measured | result | target |\n|---|---|---|---|---|"


def shown(seconds: float) -> str:
    return f"{seconds * 1e3:.1f}ms" if seconds > 1e-3 else f"{seconds * 1e6:.2f}µs"


def row(name: str, target: str, rounds: int, times: Callable[[], tuple[float, float]]) -> None:
    """Prints the round with the median ratio. The two sides alternate."""
    measured = sorted((times() for _ in range(rounds)), key=lambda pair: pair[0] / pair[1])
    above, below = measured[rounds // 2]
    print(f"| {name} | {shown(above)} / {shown(below)} | {above / below:.2f} | {target} |")
