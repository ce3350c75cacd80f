"""The containers by name, the frame that they all yield, and the limits that they all keep."""

from enum import StrEnum
from os import PathLike
from pathlib import PurePath
from typing import NamedTuple

from ..findings import Finding, reading

MAX_RECORD_BYTES = 16 * 2**20
MAX_DEPTH = 100
TOO_DEEP = reading.RECORD_OVER_LIMIT("", f"it is nested more than {MAX_DEPTH} deep")


class Container(StrEnum):
    """A way of saving records in a file."""

    ISO2709 = "iso2709"
    MARCXML = "marcxml"
    MARCXCHANGE = "marcxchange"
    JSON = "json"
    MRK = "mrk"
    LINE = "line"
    ALEPH = "aleph"

    @property
    def extension(self) -> str:
        """The usual end of a file name, with its dot."""
        return _EXTENSIONS[self][0]

    @property
    def writable(self) -> bool:
        """Whether records can be written in it, as well as read."""
        return self is not Container.ALEPH


_EXTENSIONS = {
    Container.ISO2709: (".mrc", ".iso", ".marc", ".iso2709", ".dat"),
    Container.MARCXML: (".xml", ".marcxml", ".mrx"),
    Container.MARCXCHANGE: (".xml", ".marcxchange"),
    Container.JSON: (".json", ".jsonl", ".ndjson", ".mij"),
    Container.MRK: (".mrk", ".mrk8"),
    Container.LINE: (".txt", ".line"),
    Container.ALEPH: (".seq",),
}


class Frame(NamedTuple):
    """The bytes of one record, cut from the input but not yet understood."""

    position: int
    offset: int | None
    data: bytes
    fault: Finding | None = None
    """Why the record must be rejected, if cutting it already showed that."""
    notes: tuple[Finding, ...] = ()
    """Findings about the whole file or its neighbours, which are reported with this record."""


Cut = tuple[int, bytes, Finding | None]
"""A frame that has no position yet: its offset, data and fault."""


def container_for(filename: str | PathLike[str]) -> Container | None:
    """The container that a file name suggests; a final `.gz` is ignored."""
    suffix = PurePath(PurePath(filename).name.lower().removesuffix(".gz")).suffix
    return next((kind for kind, ends in _EXTENSIONS.items() if suffix in ends), None)
