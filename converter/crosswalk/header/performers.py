"""The medium of performance: 048 against 146, and the obsolete 145."""

import re
from collections.abc import Iterable
from functools import cache

from ...model import tables
from ...model.record import Field, Subfield
from .codes import UNKNOWN, Code, is_uncoded, read_codes, tidy
from .model import FILL, Loss, Numbered, Part, code_loss, field_losses, whole_losses

_IN_MARC21 = re.compile(r"([a-z]{2})([0-9]{2})?")
_IN_UNIMARC = re.compile(r"([0-9]{2}|uu)([a-z]{3})(.*)")
_UNCOUNTED = "uu"
_ENSEMBLES = "co"
"""The first letters of the codes for choirs and orchestras, in both formats."""


def convert(fields: Iterable[Numbered]) -> Part:
    """Make a 146 of each 048, or a 048 of each 145 and 146."""
    made = []
    losses: list[Loss] = []
    for index, field in fields:
        is_marc21 = field.tag == "048"
        read = _from_marc21 if is_marc21 else _from_unimarc
        found = [read(field.tag, code, tidy(value)) for code, value in field.subfields]
        subfields = [subfield for subfield, _ in found if subfield]
        if not subfields or "2" in field.codes:  # $2 names another list of codes
            losses += whole_losses([(index, field)])
            continue
        tag, indicators = ("146", FILL + " ") if is_marc21 else ("048", "  ")
        made.append((Field.of(tag, indicators, subfields), (index,)))
        losses += field_losses(
            index, field, (c for c, one in zip(field.codes, found) if not one[1])
        )
        if field.tag == "145":
            losses.append(code_loss(index, "145", "obsolete field", "145"))
    return Part("", (), tuple(made), tuple(losses))


def _from_marc21(tag: str, code: str, value: str) -> tuple[Subfield | None, bool]:
    """A subfield of 146, and whether it will come back as it was."""
    parts = _IN_MARC21.fullmatch(value.strip(" .")) if code in "ab" else None
    performer, faithful = _codes(False).get(parts[1], UNKNOWN) if parts else UNKNOWN
    if not (parts and performer):
        return None, False
    target = "d" if performer[0] in _ENSEMBLES else "b" if code == "b" else "c"
    text = ((parts[2] or _UNCOUNTED) + performer).ljust(9)
    return (target, text), faithful and (code == "b") == (target == "b")


def _from_unimarc(tag: str, code: str, value: str) -> tuple[Subfield | None, bool]:
    """A subfield of 048, which does not list the members of an ensemble."""
    parts = _IN_UNIMARC.fullmatch(value) if code in ("bc" if tag == "145" else "bcd") else None
    if not parts:
        return None, False
    count, performer, details = parts.groups()
    own, faithful = _codes(True).get(performer, UNKNOWN)
    own = own or _codes(True).get(performer[0] + "zz", UNKNOWN).value
    if not own:
        return None, False
    is_soloist = details[2:3] == "a" if tag == "145" else code == "b"
    subfield = "b" if is_soloist else "a", own + count.replace(_UNCOUNTED, "")
    return subfield, faithful and is_uncoded(details)


@cache
def _codes(to_marc21: bool) -> dict[str, Code]:
    return read_codes(tables.load("header/music")["performers"]["codes"], to_marc21)
