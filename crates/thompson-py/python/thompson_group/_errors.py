"""What bad input raises."""


class Error(ValueError):
    """Bad input. The message is that of the thompson command."""

    __module__ = "thompson_group"


class ParseError(Error):
    """A text that is no element. Its line and column count from 1, and may be None.

    >>> try:
    ...     tg.Element("x0 x1^2^3")
    ... except tg.ParseError as error:
    ...     print(error.line, error.column)
    1 8
    """

    __module__ = "thompson_group"

    line: int | None = None
    column: int | None = None


class LimitError(Error):
    """An input or a result that is too large. From a walk, it has the terms before that."""

    __module__ = "thompson_group"

    terms: list[int] | None = None


class SecretUsedError(Error):
    """A secret that has finished its one exchange."""

    __module__ = "thompson_group"


class ReadingWarning(UserWarning):
    """A text was read in a way that another tool would not share."""

    __module__ = "thompson_group"
