"""A data element: a run of positions in each format, and the code list between them."""

from collections.abc import Iterable
from typing import NamedTuple

from msgspec import Struct

from ...model.formats import Dialect
from ...model.record import LEADER
from ...model.tables import Table
from .codes import NOT_CODED, UNKNOWN, Code, is_uncoded, read_codes
from .model import FILL


class Place(NamedTuple):
    """Positions in a string. The string is named by its tag and subfield code, as in `105a`."""

    string: str
    start: int
    end: int

    @classmethod
    def parse(cls, text: str, string: str = "") -> "Place":
        """Read `105a/0-3`, or `18-21` of the given string."""
        name, _, positions = text.rpartition("/")
        first, _, last = positions.partition("-")
        return cls(name or string, int(first), int(last or first) + 1)


class Element(Struct, frozen=True):
    """A data element, compiled for one direction. One that a format lacks has no place there."""

    name: str
    source: Place | None
    target: Place | None
    unimarc_tag: str
    codes: dict[str, Code]
    blank: str
    """Its value of blanks, if a blank gives a blank. That is too little to make a field for."""
    default: str
    """What is written if the source format lacks the element."""
    several: bool
    """Whether it holds a list of one-letter codes, left-justified."""
    digits: bool
    """Whether a number is copied."""
    implied: bool
    """Whether it only names the kind of material, which is too little to make a field for."""
    unless: tuple[Place, str] | None
    """A UNIMARC code that gives the element another meaning."""

    def translate(self, value: str) -> Code:
        """What a value of the source becomes."""
        if self.several and self.target:
            return self._translate_list(value, self.target.end - self.target.start)
        if self.digits and value.isascii() and value.isdigit():
            return Code(value, True)
        string = self.source.string if self.source else ""
        # Some systems pad a 007 with hyphens, which there say nothing. Elsewhere they are blanks.
        meant = value if string == "007" else value.replace("-", " ")
        if code := self.codes.get(value) or self.codes.get(meant):
            return code
        # The leader has no fill character, so a gap in it is filled with a guess.
        return NOT_CODED if is_uncoded(value) and string != LEADER else UNKNOWN

    def _translate_list(self, value: str, width: int) -> Code:
        none = self.codes.get(" ", NOT_CODED).value
        if is_uncoded(value):
            return Code(none.ljust(width), True) if none and FILL not in value else NOT_CODED
        found = [self.codes.get(letter, UNKNOWN) for letter in value if not is_uncoded(letter)]
        letters = "".join(dict.fromkeys(code.value for code in found))
        # "No illustrations" or "audience unknown" says nothing beside another code.
        letters = letters.replace(" ", "").replace(none, "") or letters[:1]
        faithful = len(letters) <= width and all(code.faithful for code in found)
        return Code(letters and letters[:width].ljust(width), faithful)


def compile_elements(
    entries: Iterable[Table], string: str, source: Dialect, target: Dialect
) -> list[Element]:
    """The elements of a table, whose MARC 21 positions are in the given string."""
    return [_compile(entry, string, source, target) for entry in entries]


def _compile(entry: Table, string: str, source: Dialect, target: Dialect) -> Element:
    to_marc21 = target is Dialect.MARC21
    notation = entry.get("codes", "")
    if Dialect.RUSMARC in (source, target):
        notation += " " + entry.get("rusmarc", "")
    codes = read_codes(notation, to_marc21)
    default = entry.get("default", "").replace("#", " ")
    if default:
        codes[default] = NOT_CODED
    marc21, unimarc = (
        Place.parse(entry[side], string) if side in entry else None
        for side in ("marc21", "unimarc")
    )
    target_place = marc21 if to_marc21 else unimarc
    blank = ""
    if target_place and codes.get(" ", NOT_CODED).value == " ":
        blank = " " * (target_place.end - target_place.start)
    place, _, code = entry.get("unless", "").partition("=")
    return Element(
        name=entry["name"],
        source=unimarc if to_marc21 else marc21,
        target=target_place,
        unimarc_tag=unimarc.string[:3] if unimarc else "",
        codes=codes,
        blank=blank,
        default=default,
        several=entry.get("several", False),
        digits=entry.get("digits", False),
        implied=entry.get("implied", False),
        unless=(Place.parse(place), code) if place else None,
    )
