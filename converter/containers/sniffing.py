"""Tell the container from the first bytes of an input. File names mislead."""

import re

from ..charsets import CODE_PAGES
from ..errors import InputError
from .iso2709_cutting import RECORD_START
from .kinds import Container

_LINE = rb"(?:\A|[\r\n])(?:\xef\xbb\xbf)?"
_OTHER_FILES = {
    b"\xd0\xcf\x11\xe0": "an office document; export MARC records instead",
    b"%PDF": "a PDF document; export MARC records instead",
    b"\x28\xb5\x2f\xfd": "compressed with zstd; unpack it first",
    b"7z\xbc\xaf": "a 7-Zip archive; unpack it first",
    b"Rar!": "a RAR archive; unpack it first",
}
_MARKERS = {word.encode(name) for word in ("Маркер", "МАРКЕР") for name in ("utf-8", *CODE_PAGES)}
LEADER_LABEL = rb"(?:000|[Ll]eader|LBL|%b)[^\r\n]{0,32}?[a-z][a-z _#^-][^\r\n]{0,3}22" % b"|".join(
    map(re.escape, sorted(_MARKERS))
)
"""The start of a leader as the views of catalogues show it."""

_VIEWS = [
    LEADER_LABEL + rb".{8}45",
    rb"\d{3}[\d#_]{0,2}(?:[ \t]|\xc2\xa0)[ \t\d#_\\\xc2\xa0]{0,12}(?:[|_$]\$?[a-z\d]|a\| )",
    rb"\d{3}[ \t][ \t\d.-]{2,5}[|_$]a",
    rb"\d{3}[ \t][^\r\n]{1,400}?[/:;=,]\|[a-z]",
    rb"2(?:45|00)[ \t]{0,2}[01]\d?[ \t][^\r\n]{1,400}?(?:[ /:=]\|[b-h]|[/:=] ?[$_][b-h]| \$[b-h] )",
    rb"\d{3}[^\r\n]{0,400}?(?:%b|[ \t]\x87)[a-z\d]" % "ǂ|‡|▼".encode(),  # 0x87 is ‡ in Windows
]
"""A catalogue's view: its leader, a field that opens with a delimiter, or one with a bare $a."""

_LABELLED = re.compile(r"^[ \t]*\d{3}(?: [\d#_]{1,2})? +- ?[^\W\d][^$|ǂ‡\n]*$", re.M)
LABELS = "it shows names in place of subfield codes; paste the plain MARC view, or export it"

_NOTATIONS = {
    Container.MRK: rb"=(?:LDR|\d{3})[ \t]",
    Container.ALEPH: rb"\d{9} \w{3}.. \w ",
    Container.LINE: b"|".join(
        [rb"(?:LDR|LEADER):?[ \t].{5}[a-z]|\d{3}[ \t]?.{0,2} ?\$\w", *_VIEWS]
    ),
}
_PROLOG = re.compile(rb"""<\?xml[^>]{0,80}?encoding\s*=\s*["']([\w.:-]+)""")


class NoRecordsError(InputError):
    """A file is not one of records at all."""


def is_archive(head: bytes) -> bool:
    """Whether a file that starts like this is a zip or tar archive."""
    return head.startswith((b"PK\x03\x04", b"PK\x05\x06")) or head.startswith(
        (b"ustar\0", b"ustar  \0"), 257
    )


def sniff(head: bytes) -> Container:
    """The container of an input that starts like this. Raises `NoRecordsError` if it is none."""
    for mark, what in _OTHER_FILES.items():
        if head.startswith(mark):
            raise NoRecordsError(f"no MARC records: it is {what}")
    if b"\x1e" in head and RECORD_START.search(head) and not head.startswith(b"<?xml"):
        return Container.ISO2709
    if head.startswith(b"<"):
        return Container.MARCXCHANGE if b"xmlns/marcxchange" in head else Container.MARCXML
    if head.lstrip(b"\x1e").startswith((b"[", b"{")):
        return Container.JSON
    if re.match(rb"[^\x1e\n]{0,30}?(?:\w{3}\d{9})+(?:\x1e|\Z)", head):
        return Container.ISO2709
    if re.search(_LINE + rb"#\d{1,4}: ?\^\w", head):
        raise NoRecordsError(
            "this is IRBIS's own text export, which is not RUSMARC but another schema; "
            "in IRBIS, export the records as RUSMARC in ISO 2709"
        )
    found = [
        (match.start(), container)
        for container, pattern in _NOTATIONS.items()
        if (match := re.search(b"%b(?:%b)" % (_LINE, pattern), head))
    ]
    if found:
        return min(found)[1]
    if is_labelled(head.decode(errors="replace")):
        raise NoRecordsError(f"no MARC records: {LABELS}")
    if re.search(rb"<(?:\w+:)?(?:leader|datafield)\b", head):
        return Container.MARCXML
    if b"\x1e\x1d" in head or RECORD_START.match(head):
        return Container.ISO2709
    raise NoRecordsError(
        "no MARC records: it is not ISO 2709, XML, MARC-in-JSON, .mrk, "
        "Aleph sequential or line notation"
    )


def is_labelled(text: str) -> bool:
    """Whether most fields are headed as in Koha's labelled view: `245 10 - TITLE STATEMENT`."""
    labelled = len(_LABELLED.findall(text))
    return labelled > 1 and 2 * labelled > len(re.findall(r"^[ \t]*\d{3}\b", text, re.M))


def prolog_encoding(head: bytes) -> str:
    """The encoding that an XML declaration names, if there is one."""
    match = _PROLOG.search(head, 0, 1024)
    return match[1].decode() if match else ""
