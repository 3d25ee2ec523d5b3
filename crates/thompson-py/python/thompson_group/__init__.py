"""Exact and fast computation in Thompson's groups F, T and V.

It includes the key exchange of Shpilrain and Ushakov, five related ones, and attacks on them.
**Every one is broken. Never protect real data with it.**

>>> import thompson_group as tg
>>> g = tg.Element("x1 x0 x2^-1")
>>> g * tg.x(1) ** -2
Element('x0 x1^-2')

Maps compose as (fg)(t) = f(g(t)), and g**h is h^-1 g h. Wherever a function takes an element, it
takes a string too. A bad value raises Error, which is a ValueError. Long calls let other threads
run, and stop on Ctrl-C.
"""

from ._errors import Error, LimitError, ParseError, ReadingWarning, SecretUsedError
from ._native import (
    Ball,
    Element,
    Message,
    Parameters,
    Sampler,
    Secret,
    Sphere,
    Subgroup,
    T,
    TOrV,
    V,
    __version__,
    are_conjugate,
    attack,
    ball,
    centraliser,
    conjugator,
    decomposition,
    exchange,
    experiment,
    growth,
    link,
    read_list,
    read_transcript,
    report,
    returns,
    search,
    sphere,
    trial,
    wilson_interval,
    x,
)
from ._results import (
    Centraliser,
    Dynamics,
    Exchange,
    Facts,
    Found,
    Instance,
    Link,
    Orbit,
    Outcome,
    Picture,
    Piece,
    Report,
    Row,
    SharedSecret,
    Transcript,
    Trial,
)

centralizer = centraliser

__all__ = [
    "Ball",
    "Centraliser",
    "Dynamics",
    "Element",
    "Error",
    "Exchange",
    "Facts",
    "Found",
    "Instance",
    "LimitError",
    "Link",
    "Message",
    "Orbit",
    "Outcome",
    "Parameters",
    "ParseError",
    "Picture",
    "Piece",
    "ReadingWarning",
    "Report",
    "Row",
    "Sampler",
    "Secret",
    "SecretUsedError",
    "SharedSecret",
    "Sphere",
    "Subgroup",
    "T",
    "TOrV",
    "Transcript",
    "Trial",
    "V",
    "__version__",
    "are_conjugate",
    "attack",
    "ball",
    "centraliser",
    "centralizer",
    "conjugator",
    "decomposition",
    "exchange",
    "experiment",
    "growth",
    "link",
    "read_list",
    "read_transcript",
    "report",
    "returns",
    "search",
    "sphere",
    "trial",
    "wilson_interval",
    "x",
]
