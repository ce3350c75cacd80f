"""The syntax of link subfields. Each is parsed here, leniently, and written here, strictly."""

import re
from functools import lru_cache
from typing import NamedTuple

from ..errors import require
from .scripts import Script, script_named

_DIRECTION_MARKS = "\u200e\u200f\u202a\u202b\u202c"
_LINKAGE = re.compile(
    r"\s*([0-9A-Za-z]{3})\s*-\s*([0-9]{1,4})(?![0-9])"
    r"(?:\s*/\s*([($)][!-~]|[A-Z][a-z]{3}\b|[0-9]{3}\b|[0-9A-Z](?=/|$))?)?"
    r"\s*(?:/?\s*(r)\b)?[\s/.]*(.*)",
    re.DOTALL,
)
# A long number with no type after it is not a link, but a system's holdings ID.
_FIELD_LINK = re.compile(
    r"\s*([0-9]{1,6}|[0-9]{1,99}(?=.*\\))(?:\.([0-9]{1,99}))?(?:\s*\\([a-z]))?\s*"
)
_INTERFIELD_LINK = re.compile(r"\s*([abz]?)([0-9]{2}|[0-9](?![0-9]))([0-9]{3})?\s*")
_SCRIPT_CODE = re.compile(r"([a-z]{2})(?:/r)?|[a-z| ]{2}[01| ].([a-z| ]{2})[01| ].")
_NUMBER = re.compile(rf"(?<=-)[\s{_DIRECTION_MARKS}]*[0-9](?:[{_DIRECTION_MARKS}]*[0-9])*")


class Linkage(NamedTuple):
    """MARC 21 $6: `880-01`, or `245-01/(3/r` in the 880."""

    tag: str
    occurrence: int
    script_code: str = ""
    right_to_left: bool = False
    text: str = ""
    """What was typed into the subfield after the link."""

    @staticmethod
    @lru_cache(maxsize=1024)
    def parse(value: str) -> "Linkage | None":
        """Read every spelling that real files have; None if there is no tag and number."""
        require(value, str, "the value", "text")
        if not value.isascii():
            value = "".join(c for c in value if c not in _DIRECTION_MARKS)
        match = _LINKAGE.fullmatch(value)
        if not match:
            return None
        tag, occurrence, script_code, direction, text = match.groups("")
        return Linkage(tag, int(occurrence), script_code, bool(direction), text)

    def __str__(self) -> str:
        return format_linkage(self.tag, self.occurrence, self.script_code, self.right_to_left)

    def is_spelled(self, value: str) -> bool:
        """Whether `value` is this link in the format's own syntax."""
        return value.rstrip(_DIRECTION_MARKS) == str(self) and len(self.script_code) != 1

    @staticmethod
    def renumber(value: str, occurrence: int) -> str:
        """Change the number in a value and nothing else."""
        return _NUMBER.sub(f"{occurrence:02}", value, count=1)


class FieldLink(NamedTuple):
    """MARC 21 $8: `1.2\\a` is the second field of group 1, linked for reason `a`."""

    number: int
    sequence: str = ""
    link_type: str = "u"

    @classmethod
    def parse(cls, value: str) -> "FieldLink | None":
        """None for anything else, such as the holdings ID that some systems put here."""
        require(value, str, "the value", "text")
        match = _FIELD_LINK.fullmatch(value)
        return cls(int(match[1]), match[2] or "", match[3] or "") if match else None

    def __str__(self) -> str:
        sequence = f".{self.sequence}" if self.sequence else ""
        return f"{self.number}{sequence}" + (f"\\{self.link_type}" if self.link_type else "")

    @staticmethod
    def renumber(value: str, number: int) -> str:
        """Change the number in a value and nothing else."""
        return re.sub("[0-9]+", str(number), value, count=1)


class InterfieldLink(NamedTuple):
    """UNIMARC $6: a letter (a script, b copy, z other), a number, and maybe the partner's tag."""

    letter: str
    number: int
    tag: str = ""

    @staticmethod
    @lru_cache(maxsize=1024)
    def parse(value: str) -> "InterfieldLink | None":
        """The Bibliothèque nationale de France leaves out the letter; that reads as `z`."""
        require(value, str, "the value", "text")
        match = _INTERFIELD_LINK.fullmatch(value)
        return InterfieldLink(match[1] or "z", int(match[2]), match[3] or "") if match else None

    def __str__(self) -> str:
        return format_interfield_link(*self)


def format_linkage(
    tag: str, occurrence: int, script_code: str = "", right_to_left: bool = False
) -> str:
    """MARC 21 $6."""
    script = f"/{script_code}" if script_code or right_to_left else ""
    return f"{tag}-{occurrence:02}{script}{'/r' if right_to_left else ''}"


def format_interfield_link(letter: str, number: int, tag: str) -> str:
    """UNIMARC $6."""
    return f"{letter}{number:02}{tag}"


def unnumbered(code: str, value: str, is_marc21: bool) -> str:
    """What a link subfield says apart from its number and spelling; any other value as it is."""
    if code == "6" and is_marc21 and (linkage := Linkage.parse(value)):
        return f"{linkage.tag}-{min(linkage.occurrence, 1)} {linkage.text}"
    if code == "6" and not is_marc21 and (link := InterfieldLink.parse(value)):
        return f"{link.letter}00"
    if code == "8" and is_marc21 and FieldLink.parse(value):
        return FieldLink.renumber(value, 0)
    return value


@lru_cache(maxsize=256)
def parse_script_code(value: str) -> Script | None:
    """The script of the data in a UNIMARC $7 of two or eight characters."""
    require(value, str, "the value", "text")
    match = _SCRIPT_CODE.fullmatch(value.strip())
    return script_named(match[1] or match[2]) if match else None


def is_script_code(value: str) -> bool:
    """Whether a UNIMARC $7 is well formed, with a known script, "other" or a fill value."""
    match = _SCRIPT_CODE.fullmatch(value)
    return bool(match and (parse_script_code(value) or (match[1] or match[2]) in ("zz", "||")))


def format_script_code(script: Script) -> str:
    """UNIMARC $7."""
    require(script, Script, "script", "a Script")
    return script.unimarc + "/r" if script.right_to_left else script.unimarc
