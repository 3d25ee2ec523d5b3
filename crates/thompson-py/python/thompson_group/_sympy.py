"""Words for SymPy, which is imported only when they are asked for."""

import re
from typing import Any

from ._errors import Error, LimitError

_MOST_GENERATORS = 10_000


def word(pairs: list[tuple[int, int]], group: Any) -> Any:
    """The word of these (index, exponent) pairs in a free group, by default on x0, x1, ...."""
    from sympy.combinatorics.free_groups import free_group

    needed = max((index + 1 for index, _ in pairs), default=1)
    if group is None:
        if needed > _MOST_GENERATORS:
            raise LimitError(f"too large: the limit is {_MOST_GENERATORS} generators for SymPy")
        group = free_group([f"x{index}" for index in range(needed)])[0]
    group = getattr(group, "free_group", group)
    numbers = [re.fullmatch(r"x_?(\d+)", str(symbol)) for symbol in group.symbols]
    indices = [int(number[1]) for number in numbers if number]
    if len(indices) < len(numbers):
        indices = list(range(len(numbers)))
    symbols = dict(zip(indices, group.symbols, strict=True))
    for index, _ in pairs:
        if index not in symbols:
            raise Error(f"the group has no generator for x{index}")
    return group.dtype(tuple((symbols[index], exponent) for index, exponent in pairs))
