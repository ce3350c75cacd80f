"""What a run came to for one record."""

from abc import ABC, abstractmethod

from ..findings import Finding
from ..model.formats import Dialect, Format
from ..model.record import Record
from .notices import Place


class Outcome(ABC):
    """Filled in step by step, so that a record that fails still shows how far it came."""

    def __init__(self) -> None:
        self.source: Record | None = None
        self.source_format: Format | None = None
        self.encodings: tuple[str, str] | None = None
        """The encoding that the record declared, and the one that it was in."""
        self.result: Record | None = None
        self.target: Dialect | None = None
        """None for a copy."""
        self.findings: list[Finding] = []
        """All of them: two fields may have the same finding, and a profile may mute it."""
        self.heard: list[Finding] = []
        """The findings to list and count, once the record has taken its last step."""
        self.is_rejected = False
        self.is_embedded = False
        """Whether this is a holdings record whose fields are in the source of another."""

    @property
    @abstractmethod
    def place(self) -> Place:
        """Where the record stands in the input."""

    @property
    def result_format(self) -> Format | None:
        """The format of the result, once that of the source is known."""
        if self.source_format and self.target:
            return Format(self.target, self.source_format.record_type)
        return self.source_format
