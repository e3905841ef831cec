"""The exceptions and the warning of riesz."""


class Error(Exception):
    """The base of all errors of riesz."""


class InputError(Error, ValueError):
    """A file or a query cannot be used."""


class ParseError(InputError):
    """A text has a fault. `line` and `column` count from 1, the column in characters."""

    def __init__(self, cause: str, line: int, column: int) -> None:
        super().__init__(cause, line, column)
        self.cause, self.line, self.column = cause, line, column

    def __str__(self) -> str:
        return f"line {self.line}, column {self.column}: {self.cause}"


class NotDerivableError(Error, ValueError):
    """The claim is invalid, or the calculus has no rule for a part of it."""


class UndecidedError(Error):
    """A limit passed, or this build lacks a solver, where the result has no room for `unknown`."""


class InternalError(Error, RuntimeError):
    """A fault in riesz itself, such as evidence that fails its own check."""


class ReadingWarning(UserWarning):
    """An input may have been read otherwise than it was meant."""
