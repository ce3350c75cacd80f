"""The exceptions that marcbridge raises on purpose."""

from .findings import Finding


class MarcbridgeError(Exception):
    """The base of all our errors. The message gives the cause and, where known, the cure."""


class OptionError(MarcbridgeError, ValueError):
    """An option or a profile is wrong. Raised before any record is read."""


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
