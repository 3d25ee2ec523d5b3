"""Fails if the package has lost a name, a parameter or a default: compat.py BEFORE NOW."""

import sys

import griffe


def package(folder: str) -> griffe.Object | griffe.Alias:
    return griffe.load(
        "thompson_group", search_paths=[folder], allow_inspection=False, resolve_aliases=True
    )


def main(before: str, now: str) -> int:
    breakages = list(griffe.find_breaking_changes(package(before), package(now)))
    for breakage in breakages:
        print(breakage.explain())
    print(f"The Python package has {len(breakages)} breaking changes.")
    return len(breakages) > 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
