"""A finding together with the record that it is about."""

from pathlib import Path
from traceback import extract_tb
from typing import Any, NamedTuple

from ..errors import RecordError
from ..findings import Finding
from ..findings.running import INTERNAL_ERROR
from .display import clipped


class Place(NamedTuple):
    """Where a record stands in the input."""

    file: str
    position: int
    """From 1, within the file."""
    offset: int | None
    """In bytes, where the container has such a thing."""
    identifier: str
    """The record's 001; empty if it has none or could not be read."""

    def __str__(self) -> str:
        if self.identifier:
            return f"{self.file}, record {self.position} (ID {clipped(self.identifier, 80)})"
        at = "" if self.offset is None else f" (at byte {self.offset})"
        return f"{self.file}, record {self.position}{at}"


class Notice(NamedTuple):
    """What is said about a record, and which record it is."""

    place: Place
    finding: Finding

    def __str__(self) -> str:
        return f"{self.place}: {clipped(self.finding.message, 400)}"

    def as_dict(self) -> dict[str, Any]:
        """The same as plain values, for JSON or a data frame."""
        place, finding = self
        return {
            "file": place.file,
            "position": place.position,
            "record_id": place.identifier,
            **finding.as_dict(),
        }


def cause_of(error: Exception) -> Finding:
    """Why a record is rejected. An error that we did not foresee is our own fault."""
    if isinstance(error, RecordError):
        return error.finding
    return INTERNAL_ERROR("", describe_fault(error))


def describe_fault(error: BaseException) -> str:
    """One line that lets a maintainer find an unforeseen error."""
    frames = extract_tb(error.__traceback__)
    where = f" at {Path(frames[-1].filename).name}:{frames[-1].lineno}" if frames else ""
    return f"{type(error).__name__}{where}: {error}"
