from array import array
from collections.abc import Callable, Iterable, Mapping, Sequence
from fractions import Fraction
from os import PathLike
from types import GenericAlias
from typing import (
    Any,
    Generic,
    Literal,
    NoReturn,
    Protocol,
    SupportsFloat,
    SupportsIndex,
    TypeAlias,
    final,
    overload,
    type_check_only,
)

from typing_extensions import Buffer, Self, TypeVar, disjoint_base

from ._results import (
    Centraliser,
    ConjugatePowers,
    Dynamics,
    Exchange,
    Facts,
    FixedSet,
    Found,
    Instance,
    Link,
    Membership,
    Outcome,
    PeriodicCone,
    Permutations,
    Picture,
    Report,
    RevealingPair,
    SharedSecret,
    Transcript,
    Trial,
)

@type_check_only
class _Array(Protocol):
    def __array__(self) -> Any: ...

_Int: TypeAlias = SupportsIndex
_Word: TypeAlias = Element | str
_Span: TypeAlias = Subgroup | Centraliser
_Words: TypeAlias = _Word | Iterable[_Word] | _Span
_Source: TypeAlias = _Word | Sequence[Any] | Buffer | _Array
_Path: TypeAlias = str | PathLike[str]
_Names: TypeAlias = str | Iterable[str] | None
_Action: TypeAlias = Literal["left", "right"]
_Group: TypeAlias = Literal["F", "T", "V"]
_Kind: TypeAlias = Literal["trees", "forest", "graph", "link", "strands", "revealing"]
_Role: TypeAlias = Literal["alice", "bob"]
_Notation: TypeAlias = Literal["text", "flat", "latex", "gap", "ints"]
_Form: TypeAlias = _Notation | Literal["pairs", "list", "trees", "breakpoints", "cases"]
_Method: TypeAlias = Literal["structural", "paper", "distance", "beam", "algebraic", "widening"]
_Own: TypeAlias = Callable[[Instance], _Word | None]
_Attack: TypeAlias = _Method | _Own | Mapping[str, _Own]
_OnAnything: TypeAlias = Callable[[Any], object]
_AnyAttack: TypeAlias = _Method | _OnAnything | Mapping[str, _OnAnything]
_Play: TypeAlias = Callable[[int, int, int], tuple[object, object]]
_Exchange: TypeAlias = _Play | Mapping[str, _Play]
_OwnScore: TypeAlias = Callable[[Element], SupportsFloat]
_List: TypeAlias = _Word | Iterable[_Source] | _Span | None
_Score: TypeAlias = Literal["length", "distance", "quotient"]
_Scores: TypeAlias = _Score | _OwnScore | Mapping[str, _OwnScore]
_Operand: TypeAlias = _Word | TOrV
_Operands: TypeAlias = _Operand | Iterable[_Operand] | Subgroup[Any] | Centraliser
_By: TypeAlias = _Operands | None
_E = TypeVar("_E", default=Element)
_G = TypeVar("_G", T, V)
_Progress: TypeAlias = Callable[[int, int | None], object] | None

__all__ = [
    "Ball",
    "ConjugacyClass",
    "Element",
    "Message",
    "Parameters",
    "Sampler",
    "Secret",
    "Sphere",
    "Subgroup",
    "T",
    "TOrV",
    "V",
    "__version__",
    "_save_picture",
    "are_conjugate",
    "attack",
    "ball",
    "centraliser",
    "conjugate_powers",
    "conjugator",
    "copy_on_interval",
    "decomposition",
    "distance_to",
    "draw_unreduced",
    "exchange",
    "experiment",
    "growth",
    "link",
    "product",
    "read_list",
    "read_transcript",
    "report",
    "returns",
    "search",
    "size",
    "spell",
    "sphere",
    "standard_lists",
    "trial",
    "wilson_interval",
    "x",
]
__version__: str

@final
class Element:
    def __new__(
        cls,
        source: _Source | TOrV = ...,
        *,
        form: _Form = "text",
        generators: _Names = None,
        action: _Action = "left",
    ) -> Self: ...
    @property
    def positive(self) -> tuple[int, ...]: ...
    @property
    def negative(self) -> tuple[int, ...]: ...
    def pairs(self) -> list[tuple[int, int]]: ...
    def ints(self) -> list[int]: ...
    def to_array(self) -> array[int]: ...
    def format(self, form: _Notation = "text") -> str: ...
    def to_sympy(self, group: Any = None) -> Any: ...
    def is_identity(self) -> bool: ...
    def normal_form_length(self) -> int: ...
    def word_length(self) -> int: ...
    def geodesic(self, form: _Notation = "text") -> str: ...
    def geodesic_pairs(self) -> list[tuple[int, int]]: ...
    def geodesic_letters(self) -> list[Element]: ...
    def letters(self) -> list[Element]: ...
    def order(self) -> int | None: ...
    def inverse(self) -> Element: ...
    def conjugate(self, by: _Word) -> Element: ...
    def commutator(self, other: _Word) -> Element: ...
    def root(self, degree: _Int) -> Element | None: ...
    def highest_root(self) -> tuple[Element, int] | None: ...
    def trees(self, *, action: _Action = "left") -> tuple[str, str]: ...
    def breakpoints(self, *, action: _Action = "left") -> list[tuple[Fraction, Fraction]]: ...
    def end_slopes_log2(self, *, action: _Action = "left") -> tuple[int, int]: ...
    def fixed_set(self) -> list[tuple[Fraction, Fraction]]: ...
    def support(self) -> list[tuple[Fraction, Fraction]]: ...
    def conjugacy_class(self) -> ConjugacyClass[Element]: ...
    def draw(
        self, kind: _Kind = "trees", *, action: _Action = "left", times: _Word | None = None
    ) -> Picture: ...
    def __call__(self, t: Fraction | int | str, *, action: _Action = "left") -> Fraction: ...
    def __mul__(self, other: Element, /) -> Element: ...
    def __rmul__(self, other: Element | Literal[1], /) -> Element: ...
    def __truediv__(self, other: Element, /) -> Element: ...
    def __rtruediv__(self, other: Element | Literal[1], /) -> Element: ...
    def __pow__(self, exponent: _Int | Element, modulo: None = None, /) -> Element: ...
    def __rpow__(self, base: Element, modulo: None = None, /) -> Element: ...
    def __xor__(self, other: object, /) -> NoReturn: ...
    def __rxor__(self, other: object, /) -> NoReturn: ...
    def __invert__(self) -> Element: ...
    def __eq__(self, other: object, /) -> bool: ...
    def __lt__(self, other: Element, /) -> bool: ...
    def __le__(self, other: Element, /) -> bool: ...
    def __gt__(self, other: Element, /) -> bool: ...
    def __ge__(self, other: Element, /) -> bool: ...
    def __hash__(self) -> int: ...
    def __format__(self, spec: str, /) -> str: ...

@disjoint_base
class TOrV:
    def format(
        self,
        form: Literal["rules", "trees", "text", "flat", "latex", "gap"] = "rules",
        *,
        action: _Action = "left",
    ) -> str: ...
    def is_identity(self) -> bool: ...
    def leaves(self) -> int: ...
    def smallest_group(self) -> _Group: ...
    def inverse(self) -> Self: ...
    def conjugate(self, by: _Operand) -> Self: ...
    def commutator(self, other: _Operand) -> Self: ...
    def order(self) -> int | None: ...
    def rotation_number(self, *, action: _Action = "left") -> Fraction | None: ...
    def dynamics(self, *, action: _Action = "left") -> Dynamics: ...
    def facts(self, *, action: _Action = "left") -> Facts: ...
    def periodic_cones(self) -> tuple[PeriodicCone, ...]: ...
    def fixed_set(self) -> FixedSet: ...
    def support(self) -> tuple[str, ...]: ...
    def revealing_pair(self, *, action: _Action = "left") -> RevealingPair: ...
    def conjugacy_class(self) -> ConjugacyClass[Self]: ...
    def draw(
        self, kind: _Kind = "trees", *, action: _Action = "left", times: _Operand | None = None
    ) -> Picture: ...
    def __call__(self, t: Fraction | int | str, *, action: _Action = "left") -> Fraction: ...
    def __mul__(self, other: Self, /) -> Self: ...
    def __rmul__(self, other: Self | Literal[1], /) -> Self: ...
    def __truediv__(self, other: Self, /) -> Self: ...
    def __rtruediv__(self, other: Self | Literal[1], /) -> Self: ...
    def __pow__(self, exponent: _Int | Self, modulo: None = None, /) -> Self: ...
    def __rpow__(self, base: Self, modulo: None = None, /) -> Self: ...
    def __xor__(self, other: object, /) -> NoReturn: ...
    def __rxor__(self, other: object, /) -> NoReturn: ...
    def __invert__(self) -> Self: ...
    def __eq__(self, other: object, /) -> bool: ...
    def __lt__(self, other: Self, /) -> bool: ...
    def __le__(self, other: Self, /) -> bool: ...
    def __gt__(self, other: Self, /) -> bool: ...
    def __ge__(self, other: Self, /) -> bool: ...
    def __hash__(self) -> int: ...
    def __format__(self, spec: str, /) -> str: ...

@final
class T(TOrV):
    def __new__(
        cls,
        source: _Source | TOrV | dict[str, str] = ...,
        *,
        form: _Form = "text",
        generators: _Names = None,
        action: _Action = "left",
    ) -> Self: ...

@final
class V(TOrV):
    def __new__(
        cls,
        source: _Source | TOrV | dict[str, str] = ...,
        *,
        form: _Form = "text",
        generators: _Names = None,
        action: _Action = "left",
    ) -> Self: ...

@final
class ConjugacyClass(Generic[_E]):
    @classmethod
    def __class_getitem__(cls, key: Any) -> GenericAlias: ...
    @property
    def representative(self) -> _E: ...
    def __eq__(self, other: object, /) -> bool: ...
    def __hash__(self) -> int: ...

def draw_unreduced(pair: str, kind: Literal["trees", "strands"] = "trees") -> Picture: ...
def link(element: _Word, *, action: _Action = "left") -> Link: ...
def x(index: _Int) -> Element: ...
@overload
def product(elements: Iterable[_Word], *, group: Literal["F"] | None = None) -> Element: ...
@overload
def product(elements: Iterable[_G], *, group: None = None) -> _G: ...
@overload
def product(elements: Iterable[T | str], *, group: Literal["T"]) -> T: ...
@overload
def product(elements: Iterable[V | str], *, group: Literal["V"]) -> V: ...
def read_list(text: str, *, generators: _Names = None) -> list[Element]: ...
def _save_picture(path: _Path, svg: str, tikz: str, force: bool) -> None: ...
@overload
def conjugator(g: _Word, h: _Word, *, group: Literal["F"] | None = None) -> Element | None: ...
@overload
def conjugator(
    g: Iterable[_Word], h: Iterable[_Word], *, group: Literal["F"] | None = None
) -> Element | None: ...
@overload
def conjugator(g: _G, h: _G | str, *, group: None = None) -> _G | None: ...
@overload
def conjugator(g: _Operand, h: _Operand, *, group: Literal["T"]) -> T | None: ...
@overload
def conjugator(g: _Operand, h: _Operand, *, group: Literal["V"]) -> V | None: ...
def are_conjugate(g: _Operand, h: _Operand, *, group: _Group | None = None) -> bool: ...
@overload
def conjugate_powers(
    g: _Word, h: _Word, *, group: Literal["F"] | None = None
) -> ConjugatePowers[Element] | None: ...
@overload
def conjugate_powers(g: _G, h: _G | str, *, group: None = None) -> ConjugatePowers[_G] | None: ...
@overload
def conjugate_powers(
    g: _Operand, h: _Operand, *, group: Literal["T"]
) -> ConjugatePowers[T] | None: ...
@overload
def conjugate_powers(
    g: _Operand, h: _Operand, *, group: Literal["V"]
) -> ConjugatePowers[V] | None: ...
def decomposition(
    w: _Word, u: _Word, left: _Words, right: _Words
) -> tuple[Element, Element] | None: ...
def centraliser(elements: _Words) -> Centraliser: ...

@final
class Subgroup(Generic[_E]):
    @classmethod
    def __class_getitem__(cls, key: Any) -> GenericAlias: ...
    @overload
    def __new__(
        cls, generators: _Words, *, group: Literal["F"] | None = None
    ) -> Subgroup[Element]: ...
    @overload
    def __new__(
        cls, generators: _G | Iterable[_G] | Subgroup[_G], *, group: None = None
    ) -> Subgroup[_G]: ...
    @overload
    def __new__(cls, generators: _Operands, *, group: Literal["T"]) -> Subgroup[T]: ...
    @overload
    def __new__(cls, generators: _Operands, *, group: Literal["V"]) -> Subgroup[V]: ...
    @property
    def generators(self) -> tuple[_E, ...]: ...
    def is_whole_group(self) -> bool: ...
    def obstructions(self) -> list[str]: ...
    def abelian_index(self) -> int | None: ...
    def index(self) -> int | None: ...
    def contains(self, element: _Word) -> bool | None: ...
    def membership(self, element: _Word, *, max_steps: _Int | None = None) -> Membership: ...
    def is_subgroup(self, other: Subgroup) -> bool | None: ...
    def equals(self, other: Subgroup[_E]) -> bool | None: ...
    def is_trivial(self) -> bool: ...
    def is_abelian(self) -> bool: ...
    def is_finite(self) -> bool: ...
    def permutations(self, *, action: _Action = "left") -> Permutations | None: ...
    def conjugate(self, by: _E | _Word) -> Subgroup[_E]: ...
    def __eq__(self, other: object, /) -> bool: ...
    def __hash__(self) -> int: ...
    def core_states(self) -> int: ...
    def core_dot(self) -> str: ...
    def closure_contains(self, element: _Word) -> bool: ...

def growth(
    radius: _Int,
    *,
    group: _Group = "F",
    by: _By = None,
    max_memory: _Int | None = None,
    jobs: _Int | None = None,
    progress: _Progress = None,
) -> list[int]: ...
def returns(
    steps: _Int,
    *,
    group: _Group = "F",
    by: _By = None,
    max_memory: _Int | None = None,
    jobs: _Int | None = None,
    progress: _Progress = None,
) -> list[int]: ...
@overload
def ball(
    radius: _Int,
    *,
    group: Literal["F"] = "F",
    by: _Words | None = None,
    max_memory: _Int | None = None,
    jobs: _Int | None = None,
    progress: _Progress = None,
) -> Ball[Element]: ...
@overload
def ball(
    radius: _Int,
    *,
    group: Literal["T"],
    by: _By = None,
    max_memory: _Int | None = None,
    jobs: _Int | None = None,
    progress: _Progress = None,
) -> Ball[T]: ...
@overload
def ball(
    radius: _Int,
    *,
    group: Literal["V"],
    by: _By = None,
    max_memory: _Int | None = None,
    jobs: _Int | None = None,
    progress: _Progress = None,
) -> Ball[V]: ...

@final
class Ball(Generic[_E]):
    @classmethod
    def __class_getitem__(cls, key: Any) -> GenericAlias: ...
    def __iter__(self) -> Self: ...
    def __next__(self) -> tuple[_E, int]: ...

def sphere(
    radius: _Int | None = None,
    *,
    carets: _Int | None = None,
    shard: tuple[_Int, _Int] | None = None,
) -> Sphere: ...

@final
class Sphere:
    @property
    def size(self) -> int: ...
    def __iter__(self) -> Self: ...
    def __next__(self) -> Element: ...

@final
class Sampler(Generic[_E]):
    @classmethod
    def __class_getitem__(cls, key: Any) -> GenericAlias: ...
    @overload
    def __new__(
        cls,
        *,
        length: _Int | None = None,
        carets: _Int | None = None,
        steps: _Int | None = None,
        by: _By = None,
        seed: _Int | None = None,
        group: Literal["F"] = "F",
        jobs: _Int | None = None,
    ) -> Sampler[Element]: ...
    @overload
    def __new__(
        cls,
        *,
        length: None = None,
        carets: _Int | None = None,
        steps: _Int | None = None,
        by: _By = None,
        seed: _Int | None = None,
        group: Literal["T"],
        jobs: _Int | None = None,
    ) -> Sampler[T]: ...
    @overload
    def __new__(
        cls,
        *,
        length: None = None,
        carets: _Int | None = None,
        steps: _Int | None = None,
        by: _By = None,
        seed: _Int | None = None,
        group: Literal["V"],
        jobs: _Int | None = None,
    ) -> Sampler[V]: ...
    def sample(self) -> _E: ...
    def samples(self, count: _Int) -> list[_E]: ...

@final
class Parameters:
    def __new__(cls, s: _Int, m: _Int, w: _Word) -> Self: ...
    @staticmethod
    def random(
        s: _Int | None = None, m: _Int | None = None, *, seed: _Int | None = None
    ) -> Parameters: ...
    @property
    def s(self) -> int: ...
    @property
    def m(self) -> int: ...
    @property
    def w(self) -> Element: ...
    @property
    def fingerprint(self) -> str: ...
    def to_bytes(self) -> bytes: ...
    @classmethod
    def from_bytes(cls, data: bytes) -> Parameters: ...
    def save(self, path: _Path, *, force: bool = False) -> None: ...
    @staticmethod
    def load(path: _Path) -> Parameters: ...
    def __eq__(self, other: object, /) -> bool: ...
    def __hash__(self) -> int: ...

@final
class Message:
    def __new__(cls, parameters: Parameters, role: _Role, element: _Word) -> Self: ...
    @property
    def role(self) -> _Role: ...
    @property
    def element(self) -> Element: ...
    @property
    def fingerprint(self) -> str: ...
    def to_bytes(self) -> bytes: ...
    @classmethod
    def from_bytes(cls, data: bytes) -> Message: ...
    def save(self, path: _Path, *, force: bool = False) -> None: ...
    @staticmethod
    def load(path: _Path, parameters: Parameters) -> Message: ...
    def __eq__(self, other: object, /) -> bool: ...
    def __hash__(self) -> int: ...

@final
class Secret:
    def __new__(cls, parameters: Parameters, role: _Role, a: _Word, b: _Word) -> Self: ...
    @staticmethod
    def random(parameters: Parameters, role: _Role, *, seed: _Int | None = None) -> Secret: ...
    @property
    def role(self) -> _Role: ...
    @property
    def parameters(self) -> Parameters: ...
    @property
    def message(self) -> Message: ...
    @property
    def a(self) -> Element: ...
    @property
    def b(self) -> Element: ...
    def agree(self, peer: Message) -> SharedSecret: ...
    def save(self, path: _Path, *, force: bool = False) -> None: ...
    @staticmethod
    def load(path: _Path) -> Secret: ...

def standard_lists(s: _Int) -> tuple[tuple[Element, ...], tuple[Element, ...]]: ...
def spell(element: _Word, s: _Int, subgroup: Literal["A", "B"]) -> list[int] | None: ...
def distance_to(element: _Word, s: _Int, subgroup: Literal["A", "B"]) -> int: ...
def size(element: _Word) -> int: ...
def copy_on_interval(
    element: _Word, start: Fraction | int | str, end: Fraction | int | str
) -> Element: ...
def exchange(
    s: _Int | None = None,
    m: _Int | None = None,
    *,
    seed: _Int | None = None,
    protocol: str = "shpilrain-ushakov",
    a_generators: _List = None,
    b_generators: _List = None,
) -> Exchange: ...
def trial(
    s: _Int | None = None,
    m: _Int | None = None,
    *,
    seed: _Int,
    number: _Int = ...,
    protocol: str = "shpilrain-ushakov",
    a_generators: _List = None,
    b_generators: _List = None,
) -> Trial: ...
@overload
def search(
    target: _Word,
    *,
    left: _List = None,
    right: _List = None,
    w: _Word | None = None,
    conjugate_by: _List = None,
    method: Literal["widening", "beam", "paper"] | None = None,
    width: _Int | None = None,
    score: Literal["size", "length", "word-length"]
    | Callable[[Element], SupportsFloat]
    | None = None,
    max_steps: _Int | None = None,
    timeout: float | None = None,
    max_memory: _Int | None = None,
    progress: _Progress = None,
    group: Literal["F"] | None = None,
) -> Found: ...
@overload
def search(
    target: _G,
    *,
    left: _By = None,
    right: _By = None,
    w: _Operand | None = None,
    conjugate_by: _By = None,
    method: Literal["widening", "beam", "paper"] | None = None,
    width: _Int | None = None,
    score: Literal["size", "length"] | Callable[[_G], SupportsFloat] | None = None,
    max_steps: _Int | None = None,
    timeout: float | None = None,
    max_memory: _Int | None = None,
    progress: _Progress = None,
    group: None = None,
) -> Found: ...
@overload
def search(
    target: _Operand,
    *,
    left: _By = None,
    right: _By = None,
    w: _Operand | None = None,
    conjugate_by: _By = None,
    method: Literal["widening", "beam", "paper"] | None = None,
    width: _Int | None = None,
    score: Literal["size", "length"] | Callable[[Any], SupportsFloat] | None = None,
    max_steps: _Int | None = None,
    timeout: float | None = None,
    max_memory: _Int | None = None,
    progress: _Progress = None,
    group: _Group,
) -> Found: ...
def attack(
    s: _Int | None = None,
    w: _Source | None = None,
    alice: _Source | Message | None = None,
    bob: _Source | Message | None = None,
    *,
    protocol: str = "shpilrain-ushakov",
    a_generators: _List = None,
    b_generators: _List = None,
    method: _Method | None = None,
    max_steps: _Int | None = None,
    timeout: float | None = None,
    max_memory: _Int | None = None,
    score: _Score | _OwnScore | None = None,
    width: _Int | None = None,
    lookahead: _Int | None = None,
    restarts: bool | None = None,
    form: _Form = "text",
    generators: _Names = None,
    action: _Action = "left",
    progress: _Progress = None,
    equation: str | Iterable[str] | None = None,
    secrets: bool = False,
) -> Outcome: ...
def read_transcript(
    text: str | Mapping[str, Any],
    *,
    s: _Int | None = None,
    w: str | None = None,
    protocol: str | None = None,
    form: _Form = "text",
    generators: _Names = None,
    action: _Action = "left",
) -> Transcript: ...
@overload
def experiment(
    method: _Attack | Iterable[_Attack],
    s: _Int | Iterable[_Int] | None = None,
    m: _Int | Iterable[_Int] | None = None,
    *,
    trials: _Int,
    seed: _Int,
    protocol: str | Iterable[str] | None = None,
    a_generators: _List = None,
    b_generators: _List = None,
    out: _Path | None = None,
    jobs: _Int | None = None,
    shard: tuple[_Int, _Int] | None = None,
    max_steps: _Int | None = None,
    timeout: float | None = None,
    max_memory: _Int | None = None,
    score: _Scores | Iterable[_Scores] | None = None,
    width: _Int | Iterable[_Int] | None = None,
    lookahead: _Int | Iterable[_Int] | None = None,
    restarts: bool | Iterable[bool] | None = None,
    progress: _Progress = None,
    equation: str | Iterable[str] | None = None,
    exchanges: None = None,
) -> list[dict[str, Any]]: ...
@overload
def experiment(
    method: _AnyAttack | Iterable[_AnyAttack],
    s: _Int | Iterable[_Int] | None = None,
    m: _Int | Iterable[_Int] | None = None,
    *,
    trials: _Int,
    seed: _Int,
    protocol: str | Iterable[str] | None = None,
    a_generators: _List = None,
    b_generators: _List = None,
    out: _Path | None = None,
    jobs: _Int | None = None,
    shard: tuple[_Int, _Int] | None = None,
    max_steps: _Int | None = None,
    timeout: float | None = None,
    max_memory: _Int | None = None,
    score: _Scores | Iterable[_Scores] | None = None,
    width: _Int | Iterable[_Int] | None = None,
    lookahead: _Int | Iterable[_Int] | None = None,
    restarts: bool | Iterable[bool] | None = None,
    progress: _Progress = None,
    equation: str | Iterable[str] | None = None,
    exchanges: _Exchange | Iterable[_Exchange],
) -> list[dict[str, Any]]: ...
def report(results: _Path | Iterable[_Path | Mapping[str, Any]]) -> Report: ...
def wilson_interval(successes: _Int, trials: _Int) -> tuple[float, float]: ...
