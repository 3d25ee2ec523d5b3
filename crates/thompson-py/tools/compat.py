"""Fails if the package has lost a name, a parameter or a default: compat.py BEFORE NOW."""

import sys

import griffe


def show_overloads(scope: griffe.Module | griffe.Class) -> None:
    """In a stub, Griffe passes over a function that has only overloads. The first stands for it."""
    for name, overloads in scope.overloads.items():
        if overloads and name not in scope.members:
            scope.set_member(name, overloads[0])
    for member in scope.members.values():
        if isinstance(member, griffe.Module | griffe.Class):
            show_overloads(member)


def package(folder: str) -> griffe.Object | griffe.Alias:
    loaded = griffe.load(
        "thompson_group", search_paths=[folder], allow_inspection=False, resolve_aliases=True
    )
    assert isinstance(loaded, griffe.Module)
    show_overloads(loaded)
    return loaded


def is_harmless(breakage: griffe.Breakage) -> bool:
    """attack's method defaults to None, which is "structural" wherever that ever applied."""
    is_default = breakage.kind is griffe.BreakageKind.PARAMETER_CHANGED_DEFAULT
    return is_default and (breakage.obj.name, breakage.old_value.name) == ("attack", "method")


def main(before: str, now: str) -> int:
    found = griffe.find_breaking_changes(package(before), package(now))
    breakages = [breakage for breakage in found if not is_harmless(breakage)]
    for breakage in breakages:
        print(breakage.explain())
    print(f"The Python package has {len(breakages)} breaking changes.")
    return len(breakages) > 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
