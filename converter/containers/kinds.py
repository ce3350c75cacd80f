"""The containers by name, the frame that they all yield, and the limits that they all keep."""

import re
from enum import StrEnum
from os import PathLike
from pathlib import PurePath
from typing import NamedTuple

from ..errors import OptionError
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
    def is_xml(self) -> bool:
        """Whether it is MARCXML or MarcXchange, which are read alike."""
        return self in (Container.MARCXML, Container.MARCXCHANGE)

    @property
    def writable(self) -> bool:
        """Whether records can be written in it, as well as read."""
        return self is not Container.ALEPH


_JSON_LINES = (".jsonl", ".ndjson")
_EXTENSIONS = {
    Container.ISO2709: (".mrc", ".iso", ".marc", ".iso2709", ".dat"),
    Container.MARCXML: (".xml", ".marcxml", ".mrx"),
    Container.MARCXCHANGE: (".xml", ".marcxchange"),
    Container.JSON: (".json", *_JSON_LINES, ".mij"),
    Container.MRK: (".mrk", ".mrk8"),
    Container.LINE: (".txt", ".line"),
    Container.ALEPH: (".seq",),
}
_NOT_MARC = re.compile(
    r"\.([ct]sv|xlsx?|ods|parquet|sql|sqlite|db|dbf|mdb|accdb"
    r"|x?html?|pdf|docx?|odt|rtf|md|ya?ml"
    r"|ris|bibtex|enw|mods|onix|rdf|ttl|nt|n3|jsonld"
    r"|zip|tar|tgz|bz2|xz|zst|7z|rar)"
)
"""Tables, documents, other schemas and archives. MARC files go by all kinds of other names."""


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
    return _ending_in(_suffix(filename))


def container_named(word: object, to_write: bool = False) -> Container:
    """The container with this name, or with this ending of a file name: `xml`, `mrc`."""
    name = str(word).lower()
    container = next((c for c in Container if c == name), None) or _ending_in(f".{name}")
    choices = ", ".join(c for c in Container if c.writable or not to_write)
    if container is None:
        which = "output" if to_write else "input"
        raise OptionError(f"the {which} format must be one of {choices}, not {word!r}")
    if to_write and not container.writable:
        raise OptionError(f"{container} can be read but not written: use one of {choices}")
    return container


def container_to_write(filename: str) -> Container | None:
    """As `container_for`, but a name that promises what cannot be written is an `OptionError`."""
    suffix, container = _suffix(filename), container_for(filename)
    if _NOT_MARC.fullmatch(suffix) or (container and not container.writable):
        endings = ", ".join(dict.fromkeys(c.extension for c in Container if c.writable))
        raise OptionError(
            f"cannot write {filename}: records cannot be written as {suffix}. End the name in "
            f"one of {endings}, or name the format with --output-format"
        )
    return container


def asks_for_lines(format: str, filename: str) -> bool:
    """Whether JSON is wanted one record to a line, with no array around it."""
    return not {f".{format.lower()}", _suffix(filename)}.isdisjoint(_JSON_LINES)


def _suffix(filename: str | PathLike[str]) -> str:
    return PurePath(PurePath(filename).name.lower().removesuffix(".gz")).suffix


def _ending_in(suffix: str) -> Container | None:
    return next((kind for kind, ends in _EXTENSIONS.items() if suffix in ends), None)
