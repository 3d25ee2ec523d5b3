"""The plain values that the functions return."""

from __future__ import annotations

from dataclasses import dataclass, field, fields
from fractions import Fraction
from os import PathLike
from typing import TYPE_CHECKING, Any, Literal, TypedDict

from . import _native
from ._errors import Error
from ._numbers import shown

if TYPE_CHECKING:
    from ._native import Element

_PICKLE_VERSION = 1


class _Result:
    """Pickles as a version and its fields by name, under its public name."""

    def __reduce__(self) -> tuple[Any, ...]:
        values = {each.name: getattr(self, each.name) for each in fields(self)}  # type: ignore[arg-type]
        return type(self)._restore, (_PICKLE_VERSION, values)

    @classmethod
    def _restore(cls, version: int, values: dict[str, Any]) -> _Result:
        if version != _PICKLE_VERSION:
            raise Error(f"the pickle has version {version}; this release reads {_PICKLE_VERSION}")
        return cls(**values)


@dataclass(frozen=True, repr=False)
class Picture(_Result):
    """A picture from Element.draw, as SVG and as TikZ. A notebook shows it."""

    svg: str
    tikz: str

    def save(self, path: str | PathLike[str], *, force: bool = False) -> None:
        """Writes a .svg, .tex or .tikz file, and replaces another only with force."""
        _native._save_picture(path, self.svg, self.tikz, force)

    def _repr_svg_(self) -> str:
        return self.svg

    def __repr__(self) -> str:
        return "<Picture: see .svg, .tikz and .save(path)>"


@dataclass(frozen=True, repr=False)
class Piece(_Result):
    """An interval, and what commutes with the given elements there: F, Z or only 1."""

    start: Fraction
    end: Fraction
    factor: Literal["F", "Z", "1"]
    generators: tuple[Element, ...]

    def __repr__(self) -> str:
        ends = f"start={shown(self.start)}, end={shown(self.end)}"
        return f"Piece({ends}, factor={self.factor!r}, generators={self.generators!r})"


@dataclass(frozen=True)
class Centraliser(_Result):
    """The group F^f_factors × Z^z_factors, with one factor on each piece of [0, 1]."""

    f_factors: int
    z_factors: int
    generators: tuple[Element, ...]
    pieces: tuple[Piece, ...]


@dataclass(frozen=True)
class SharedSecret(_Result):
    """The end of an exchange: the shared element, and 32 bytes derived from it."""

    element: Element = field(repr=False)
    key: bytes = field(repr=False)


@dataclass(frozen=True)
class Exchange(_Result):
    """Both sides of an exchange: alice = a1 w b1 and bob = b2 w a2."""

    s: int
    m: int
    seed: int
    w: Element = field(repr=False)
    a1: Element = field(repr=False)
    b1: Element = field(repr=False)
    a2: Element = field(repr=False)
    b2: Element = field(repr=False)
    alice: Element = field(repr=False)
    bob: Element = field(repr=False)
    shared_element: Element = field(repr=False)
    key: bytes = field(repr=False)


@dataclass(frozen=True)
class Trial(_Result):
    """The public data of an experiment's exchange, and the key that an attack has to find."""

    s: int
    w: Element = field(repr=False)
    alice: Element = field(repr=False)
    bob: Element = field(repr=False)
    key: bytes = field(repr=False)


@dataclass(frozen=True)
class Outcome(_Result):
    """How an attack ended. It is true if solved.

    If solved, party's message is a w b (Alice) or b w a (Bob). With both messages there are also
    shared_element and key. The method "paper" adds a and b as words in their generators.
    Otherwise stopped names the cause, and reason says it in a sentence.
    """

    solved: bool
    method: str
    steps: int
    seconds: float
    party: Literal["alice", "bob"] | None = None
    stopped: str | None = None
    reason: str | None = None
    a: Element | None = field(default=None, repr=False)
    b: Element | None = field(default=None, repr=False)
    shared_element: Element | None = field(default=None, repr=False)
    key: bytes | None = field(default=None, repr=False)
    a_path: str | None = field(default=None, repr=False)
    b_path: str | None = field(default=None, repr=False)

    def __bool__(self) -> bool:
        return self.solved


class Transcript(TypedDict):
    """The arguments of attack, from read_transcript."""

    s: int
    w: Element
    alice: Element | None
    bob: Element | None


@dataclass(frozen=True)
class Row(_Result):
    """The trials of one method with the same settings, s and M. The interval is Wilson's at 95%."""

    method: str
    label: str
    s: int
    m: int
    trials: int
    solved: int
    rate: float
    interval: tuple[float, float]
    median_steps: float
    median_seconds: float


@dataclass(frozen=True, repr=False)
class Report(_Result):
    """A summary of experiments. It prints as a table, and a notebook shows its plot."""

    rows: tuple[Row, ...]
    table: str
    csv: str
    svg: str

    def _repr_svg_(self) -> str:
        return self.svg

    def __repr__(self) -> str:
        return self.table.rstrip()


for _class in (*_Result.__subclasses__(), Transcript):
    _class.__module__ = "thompson_group"
