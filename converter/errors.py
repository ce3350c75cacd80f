"""The exceptions that marcbridge raises on purpose."""

from reprlib import repr as brief
from types import UnionType

from .findings import Finding


class MarcbridgeError(Exception):
    """The base of all our errors. The message gives the cause and, where known, the cure."""


class OptionError(MarcbridgeError, ValueError):
    """An argument, an option or a profile is wrong. Raised before any record is converted."""


class InputError(MarcbridgeError):
    """An input cannot be read at all."""


class OutputError(MarcbridgeError):
    """The output cannot be written. No partial file is left."""


class RecordError(MarcbridgeError):
    """One record cannot be read, converted or written. The others are not affected."""

    def __init__(self, finding: Finding) -> None:
        super().__init__(finding)
        self.finding = finding

    def __str__(self) -> str:
        return self.finding.message


def require(value: object, types: type | UnionType, name: str, wanted: str) -> None:
    """Raise `OptionError` unless an argument is of one of the types that `wanted` puts in words."""
    if not isinstance(value, types):
        raise OptionError(f"{name} must be {wanted}, not {brief(value)}")


def require_callback(value: object, name: str) -> None:
    """Raise `OptionError` unless an argument is None or can be called."""
    if value is not None and not callable(value):
        raise OptionError(f"{name} must be a function, not {brief(value)}")
