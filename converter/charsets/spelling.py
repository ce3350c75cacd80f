"""Any text in an encoding that lacks some of its characters, and the way back."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable

from msgspec.structs import replace

from ..errors import RecordError
from ..findings import Finding, reading, writing
from ..model.record import Field, Record
from . import marc8, non_sort, references
from .names import CODE_PAGES, MARC8

_ACCENTED = re.compile(".[\u0300-\u036f]+|[^\0-\x7f]")
_SPELLING = re.compile(r"&#x|<<|\{u|\x1b")
"""ASCII that a code page or MARC-8 may read as something else."""


def spelled(record: Record, encoding: str, findings: list[Finding]) -> Record:
    """The record in the characters of the encoding, with a reference for each of the others."""

    def field_spelled(field: Field) -> Field:
        text = " ".join(field.values)
        if _is_ready(text, encoding):
            return field
        lacking: list[str] = []
        values = tuple([_spelled(value, encoding, lacking) for value in field.values])
        if encoding != MARC8 and non_sort.MARK.search(text):
            findings.append(writing.NON_SORT_SPELLED(field.tag))
        if escaped := lacking + ["&"] * (references.protected(text) != text):
            findings.append(writing.CHARACTER_ESCAPED(field.tag, named(escaped)))
        return replace(field, values=values)

    if _is_ready(_text(record), encoding):
        return record
    return Record(record.leader, tuple(map(field_spelled, record.fields)))


def lacking_in(text: str, encoding: str) -> list[str]:
    """The characters that the encoding has in no form, composed or decomposed."""
    lacking: list[str] = []
    if not _is_ready(text, encoding):
        _spelled(unicodedata.normalize("NFC", text), encoding, lacking)
    return lacking


def size(value: str, encoding: str) -> int:
    """The number of bytes that a value takes when it is spelled."""
    text = value if _is_ready(value, encoding) else _spelled(value, encoding, [])
    return len(marc8.encode(text) if encoding == MARC8 else text)


def refuse_lacking(record: Record, encoding: str, source: Record | None) -> None:
    """Raise `RecordError` if the encoding lacks a character, naming the fields of `source`."""
    if _is_ready(_text(record), encoding):
        return
    tags: dict[str, list[str]] = {}
    for found in record, source:
        own: dict[str, list[str]] = {}
        for field in found.fields if found else ():
            for character in (c for value in field.values for c in lacking_in(value, encoding)):
                own.setdefault(character, []).append(field.tag)
        # What the source lacks, such as the text of a profile's default, keeps its own field.
        tags = {c: own.get(c, ours) for c, ours in tags.items()} if tags else own
        if not tags:
            return
    standard = ", which is MARC 21's own method," if encoding == MARC8 else ""
    raise _refusal(tags, encoding, f"; use --unwritable escape{standard} or simplify")


def refusal(character: str, record: Record, encoding: str) -> RecordError:
    """The error for a character that no spelling can stand for."""
    tags = [field.tag for field in record.fields if character in "".join(field.values)]
    return _refusal({character: tags or [""]}, encoding, "")


def named(characters: Iterable[str]) -> str:
    """The distinct characters, as `é (U+00E9)`."""
    shown = (f"{c} " * c.isprintable() + f"(U+{ord(c):04X})" for c in dict.fromkeys(characters))
    return ", ".join(shown)


def is_plain(record: Record) -> bool:
    """Whether the record's bytes are the same, and mean the same, in every encoding."""
    text = _text(record)
    return text.isascii() and not _SPELLING.search(text)


def meant_in(text: str, declared: str, usual: str) -> str:
    """The encoding in which a record's ASCII text spells other characters, or else `ascii`."""
    encoding = declared or usual
    if encoding != MARC8 and encoding not in CODE_PAGES:
        return "ascii"
    has_reference = "&#x" in text or "&{num}x" in text  # as line notation has it in 001
    return encoding if has_reference or ("<<" in text and encoding != MARC8) else "ascii"


def restored(record: Record, text: str, findings: list[Finding]) -> Record:
    """Undo `spelled` for a record in a code page. `text` is what it was parsed from."""
    if "<<" not in text and "&" not in text:
        return record

    def field_restored(field: Field) -> Field:
        values = tuple([references.resolved(non_sort.unbracketed(v)) for v in field.values])
        if values != field.values:
            gained = "".join(Counter("".join(values)) - Counter("".join(field.values)))
            if non_sort.MARK.search(gained):
                findings.append(reading.NON_SORT_READ(field.tag))
            if (others := non_sort.MARK.sub("", gained)) or not gained:
                findings.append(writing.REFERENCE_READ(field.tag, named(others or "&")))
        return replace(field, values=values)

    return Record(record.leader, tuple(map(field_restored, record.fields)))


def _text(record: Record) -> str:
    return " ".join([value for field in record.fields for value in field.values])


def _is_ready(text: str, encoding: str) -> bool:
    """Whether the text can be written as it stands."""
    if encoding == MARC8:
        return text.isascii() and text.isprintable() and not _SPELLING.search(text)
    return "&#x" not in text and _has(text, encoding)


def _has(text: str, code_page: str) -> bool:
    return len(text.encode(code_page, "ignore")) == len(text)


def _spelled(value: str, encoding: str, lacking: list[str]) -> str:
    value = references.protected(value)
    if encoding == MARC8:
        return marc8.spelled(value, lacking)

    def letter(match: re.Match[str]) -> str:
        # The code pages have й and ё only as single characters. Other letters keep their form.
        composed = unicodedata.normalize("NFC", match[0])
        characters = composed if _has(composed[0], encoding) else match[0]
        lacking.extend(absent := [c for c in characters if not _has(c, encoding)])
        return "".join([references.reference(c) if c in absent else c for c in characters])

    return value if _has(value, encoding) else _ACCENTED.sub(letter, non_sort.spelled(value))


def _refusal(tags: dict[str, list[str]], encoding: str, cure: str) -> RecordError:
    groups: dict[str, list[str]] = {}
    for character, own in tags.items():
        groups.setdefault(", ".join(dict.fromkeys(own)), []).append(character)
    first = next(iter(tags.values()))[0]
    places = (
        named(characters) + ("" if list(groups) == [first] else f" in {fields}")
        for fields, characters in groups.items()
    )
    what = f"{'; '.join(places)} {'is' if len(tags) == 1 else 'are'} not in {encoding}{cure}"
    return RecordError(writing.CHARACTER_UNWRITABLE(first, what))
