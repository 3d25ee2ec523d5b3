"""The table of ratios that the benchmarks print."""

from collections.abc import Callable

HEADER = "| work | against | measured | result | target |\n|---|---|---|---|---|"


def row(name: str, target: str, rounds: int, times: Callable[[], tuple[float, float]]) -> None:
    """Prints the round with the median ratio. The two sides alternate."""
    measured = sorted((times() for _ in range(rounds)), key=lambda pair: pair[0] / pair[1])
    above, below = measured[rounds // 2]
    shown = f"{above * 1e6:.2f}µs / {below * 1e6:.2f}µs"
    print(f"| {name} | {shown} | {above / below:.2f} | {target} |")
