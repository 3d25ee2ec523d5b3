"""The plain values that the functions return."""

from __future__ import annotations

from dataclasses import dataclass, field, fields
from fractions import Fraction
from os import PathLike
from typing import TYPE_CHECKING, Any, Generic, Literal, TypeAlias, TypedDict, TypeVar

from . import _native
from ._errors import Error
from ._numbers import shown

if TYPE_CHECKING:
    from ._native import Element

_PICKLE_VERSION = 1
_PAPERS = "shpilrain-ushakov"
_E = TypeVar("_E")

# With `| _Varies`, a field has its first type in the paper's exchange, and needs no check there.
_Varies: TypeAlias = Any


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


def _fill_lists(result: Exchange | Instance | Trial) -> None:
    """Gives a result that was made without lists those of its s."""
    if not result.a_generators and result.s is not None:
        a, b = _native.standard_lists(result.s)
        vars(result).update(a_generators=a, b_generators=b)


def _instance(seen: Exchange | Trial) -> Instance:
    lists = seen.a_generators, seen.b_generators
    is_standard = seen.s is not None and lists == _native.standard_lists(seen.s)
    s = seen.s if is_standard else None
    return Instance(seen.protocol, s, seen.w, seen.alice, seen.bob, *lists)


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


@dataclass(frozen=True)
class Link(_Result):
    """Jones's link. The identity is a circle, which no PD code can show, so it has one twist.

    If oriented, the element lies in Jones's subgroup and pd has his orientation.
    """

    pd: list[list[int]]
    components: int
    oriented: bool


@dataclass(frozen=True, repr=False)
class Orbit(_Result):
    """An attracting or a repelling periodic orbit, by one of its points.

    address is that point's binary digits, with the repeated ones in brackets. point is None if
    there are over 2^14 of those. slope_log2 is that of the power period there.
    """

    address: str
    point: Fraction | None
    period: int
    slope_log2: int

    def __repr__(self) -> str:
        point = "None" if self.point is None else shown(self.point)
        rest = f"period={self.period}, slope_log2={self.slope_log2}"
        return f"Orbit(address={self.address!r}, point={point}, {rest})"


@dataclass(frozen=True)
class Dynamics(_Result):
    """All periodic points of a T or a V: the periods of whole intervals, and the lone orbits."""

    periods: tuple[int, ...]
    attractors: tuple[Orbit, ...]
    repellers: tuple[Orbit, ...]


@dataclass(frozen=True)
class Facts(_Result):
    """What the command's info says of a T or a V.

    order is None if it is infinite, and rotation_number outside T. dynamics is None if the
    periodic points have too many digits to list.
    """

    leaves: int
    smallest_group: str
    order: int | None
    rotation_number: Fraction | None
    dynamics: Dynamics | None


@dataclass(frozen=True)
class PeriodicCone(_Result):
    """All points whose binary digits start with address have this period."""

    address: str
    period: int


@dataclass(frozen=True)
class FixedSet(_Result):
    """The fixed points of a T or a V: the largest cones of them, and the single ones.

    All are binary addresses. A point has its repeated digits in brackets.
    """

    cones: tuple[str, ...]
    points: tuple[str, ...]


@dataclass(frozen=True)
class RevealingPair(_Result):
    """A pair of trees that shows all of an element's dynamics, with the addresses of its attracting
    and repelling leaves. rules reads back as the element.
    """

    rules: str
    attractors: tuple[str, ...]
    repellers: tuple[str, ...]


@dataclass(frozen=True)
class Permutations(_Result):
    """A finite subgroup, on the leaves of the smallest tree that it permutes.

    images[k][i] is the place, from 0, of the leaf to which generator k takes leaves[i]. gap is the
    group as an expression of GAP's.
    """

    leaves: tuple[str, ...]
    images: list[list[int]]
    gap: str = field(repr=False)

    def to_sympy(self) -> Any:
        """The PermutationGroup of SymPy, which knows its order and its structure."""
        from sympy.combinatorics import Permutation, PermutationGroup

        identity = list(range(len(self.leaves)))
        return PermutationGroup([Permutation(images) for images in self.images or [identity]])


@dataclass(frozen=True)
class ConjugatePowers(_Result, Generic[_E]):
    """Exponents (a, b), neither of them 0, with (g**a)**conjugator == h**b."""

    exponents: tuple[int, int]
    conjugator: _E


@dataclass(frozen=True)
class Membership(_Result):
    """Whether an element is in a subgroup. is_member is None if that is not decided.

    word spells it in the generators, as signed numbers from 1: [2, -1] is the second times the
    inverse of the first. It is None if no word was found.
    """

    is_member: bool | None
    word: list[int] | None

    def __bool__(self) -> bool:
        if self.is_member is None:
            raise Error("membership is not decided; see is_member, or raise max_steps")
        return self.is_member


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
    """Both sides of an exchange. In the paper's, alice = a1 w b1 and bob = b2 w a2.

    secrets has those of any protocol by name, and a1 to b2 are None where they are not among them.
    s is None for given lists, and the other public fields are as in an Instance.
    """

    s: int | _Varies
    m: int
    seed: int
    w: Element | _Varies = field(repr=False)
    a1: Element | _Varies = field(repr=False)
    b1: Element | _Varies = field(repr=False)
    a2: Element | _Varies = field(repr=False)
    b2: Element | _Varies = field(repr=False)
    alice: Element | _Varies = field(repr=False)
    bob: Element | _Varies = field(repr=False)
    shared_element: Element = field(repr=False)
    key: bytes = field(repr=False)
    protocol: str = field(default=_PAPERS, repr=False)
    a_generators: tuple[Element, ...] = field(default=(), repr=False)
    b_generators: tuple[Element, ...] = field(default=(), repr=False)
    secrets: dict[str, Element] = field(default_factory=dict, repr=False, compare=False)

    def __post_init__(self) -> None:
        _fill_lists(self)
        if not self.secrets:
            self.secrets.update(a1=self.a1, b1=self.b1, b2=self.b2, a2=self.a2)

    @property
    def instance(self) -> Instance:
        """The public data alone."""
        return _instance(self)


@dataclass(frozen=True)
class Instance(_Result):
    """What an eavesdropper sees, and an experiment gives to your own attack.

    s is None unless the lists are A_s and B_s. In the protocol "commutator", w is None and the
    messages are tuples of elements. Your own exchange may return one; without lists, it gets
    those of s.
    """

    protocol: str
    s: int | _Varies
    w: Element | _Varies = field(repr=False)
    alice: Element | _Varies = field(repr=False)
    bob: Element | _Varies = field(repr=False)
    a_generators: tuple[Element, ...] = field(default=(), repr=False)
    b_generators: tuple[Element, ...] = field(default=(), repr=False)

    def __post_init__(self) -> None:
        _fill_lists(self)


@dataclass(frozen=True)
class Trial(_Result):
    """The public data of an experiment's exchange, and the key that an attack has to find.

    secrets and shared_element are as in an Exchange.
    """

    s: int | _Varies
    w: Element | _Varies = field(repr=False)
    alice: Element | _Varies = field(repr=False)
    bob: Element | _Varies = field(repr=False)
    key: bytes = field(repr=False)
    protocol: str = field(default=_PAPERS, repr=False)
    a_generators: tuple[Element, ...] = field(default=(), repr=False)
    b_generators: tuple[Element, ...] = field(default=(), repr=False)
    shared_element: Element | _Varies = field(default=None, repr=False, compare=False)
    secrets: dict[str, Element] = field(default_factory=dict, repr=False, compare=False)

    def __post_init__(self) -> None:
        _fill_lists(self)

    @property
    def instance(self) -> Instance:
        """The public data alone, as your own attack is given them."""
        return _instance(self)


@dataclass(frozen=True)
class Outcome(_Result):
    """How an attack ended. It is true if solved.

    If solved, party's message is l w r, or in "commutator" l g r for each g. With both messages
    there are also shared_element and key. In the paper's exchange, l and r are also a and b (Alice)
    or b and a (Bob), and "paper" and "widening" add those as words in their generators.
    Otherwise stopped names the cause, and reason says it in a sentence.

    "distance" and "beam" tell the equation that fell. With secrets=True there are those words too,
    a_spelling and b_spelling are as spell gives them, and exact says whether a and b are the
    party's own. notes has sentences on anything unusual about them.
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
    protocol: str = field(default=_PAPERS, repr=False)
    l: Element | None = field(default=None, repr=False)  # noqa: E741
    r: Element | None = field(default=None, repr=False)
    exact: bool | None = field(default=None, repr=False)
    a_spelling: list[int] | None = field(default=None, repr=False, hash=False)
    b_spelling: list[int] | None = field(default=None, repr=False, hash=False)
    equation: str | None = field(default=None, repr=False)
    notes: tuple[str, ...] = field(default=(), repr=False)

    def __post_init__(self) -> None:
        if self.l is None and self.a is not None:
            left, right = (self.a, self.b) if self.party == "alice" else (self.b, self.a)
            vars(self).update(l=left, r=right)

    def __bool__(self) -> bool:
        return self.solved


@dataclass(frozen=True)
class Found(_Result):
    """How a search ended. It is true if solved.

    If solved, l w r is the target. left and right are l and r as signed numbers in their lists,
    from 1: [2, -1] is the second element times the inverse of the first. Otherwise stopped names
    the cause, and reason says it in a sentence. In T and V, l and r are of that class.
    """

    solved: bool
    method: str
    steps: int
    seconds: float
    left: list[int] | None
    right: list[int] | None
    l: Element | _Varies | None = field(repr=False)  # noqa: E741
    r: Element | _Varies | None = field(repr=False)
    stopped: str | None
    reason: str | None = field(repr=False)

    def __bool__(self) -> bool:
        return self.solved


class _Family(TypedDict, total=False):
    protocol: str
    a_generators: tuple[Element, ...]
    b_generators: tuple[Element, ...]


class Transcript(_Family):
    """The arguments of attack, from read_transcript. The values are as in an Instance."""

    s: int | _Varies
    w: Element | _Varies
    alice: Element | _Varies | None
    bob: Element | _Varies | None


@dataclass(frozen=True)
class Row(_Result):
    """The trials of one method with the same exchange or protocol, settings, s and M.

    The interval is Wilson's at 95%. With given lists, lists tells them apart and s is None. For
    your own exchange, protocol is None.

    out_of_budget counts the trials that a budget stopped, and the next three tell which did.
    own_factors counts those solved with the party's own factors, if the experiment named equations.
    The last five are the settings of "distance" and "beam".
    """

    method: str
    label: str
    s: int | _Varies
    m: int
    trials: int
    solved: int
    rate: float
    interval: tuple[float, float]
    median_steps: float
    median_seconds: float
    protocol: str | _Varies = field(default=_PAPERS, repr=False)
    lists: str | None = field(default=None, repr=False)
    wrong_keys: int = field(default=0, repr=False)
    out_of_budget: int = 0
    out_of_steps: int = field(default=0, repr=False)
    out_of_time: int = field(default=0, repr=False)
    out_of_memory: int = field(default=0, repr=False)
    own_factors: int | None = field(default=None, repr=False)
    exchange: str | None = field(default=None, repr=False)
    score: str | None = field(default=None, repr=False)
    width: int | None = field(default=None, repr=False)
    lookahead: int | None = field(default=None, repr=False)
    restarts: bool | None = field(default=None, repr=False)
    equation: str | None = field(default=None, repr=False)


@dataclass(frozen=True, repr=False)
class Report(_Result):
    """A summary of experiments. It prints as a table, and a notebook shows its plot.

    outcomes_csv is csv with the columns that count why trials stopped.
    """

    rows: tuple[Row, ...]
    table: str
    csv: str
    svg: str
    outcomes_csv: str = ""

    def _repr_svg_(self) -> str:
        return self.svg

    def __repr__(self) -> str:
        return self.table.rstrip()


for _class in (*_Result.__subclasses__(), Transcript):
    _class.__module__ = "thompson_group"
