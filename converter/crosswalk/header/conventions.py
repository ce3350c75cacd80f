"""The rules and the subject system of an authority record: 008/10-11 and 040 against 152."""

from collections.abc import Callable
from functools import cache

from msgspec import Struct

from ...findings.header import MANDATORY_DATA_FILLED
from ...model import tables
from ...model.record import Field
from .agencies import rules_code
from .codes import NOT_CODED, UNKNOWN, Code, is_uncoded, read_codes
from .model import FILL, Made, Numbered, Part, code_loss, field_losses, whole_losses

_OTHER = "z"
"""In 008: the convention is named in 040."""


class _Convention(Struct, frozen=True):
    name: str
    marc21: str
    """Its subfield in 040."""
    unimarc: str
    """Its subfield in 152."""
    codes: dict[str, Code]
    """Between its position in 008 and its name in 152."""
    rename: Callable[[str, bool], str]
    """Between its names in 040 and in 152."""


def to_unimarc(general_index: int, stated: str, fields: tuple[Numbered, ...]) -> Part:
    """Make the 152 from the codes `stated` in 008/10-11 and from the first 040."""
    index, field = fields[0] if fields else (0, Field("040", "  ", "", ()))
    subfields, sources, losses = [], set(), []
    for code, convention in zip(stated, _conventions(to_marc21=False), strict=True):
        value, faithful = NOT_CODED if is_uncoded(code) else convention.codes.get(code, UNKNOWN)
        if value:
            sources.add(general_index)
        if named := [name for name in field.get_all(convention.marc21) if not is_uncoded(name)]:
            coded, value = value, convention.rename(named[0], False)
            faithful = faithful and coded in ("", value)
            sources.add(index)
            losses += field_losses(index, field, convention.marc21) if named[1:] else []
        if value:
            subfields.append((convention.unimarc, value))
        if not faithful:
            losses.append(code_loss(general_index, "008", convention.name, code))
    findings = () if subfields else (MANDATORY_DATA_FILLED("152", "rules"),)
    made = Field.of("152", "  ", subfields or [("a", FILL * 3)]), tuple(sorted(sources))
    return Part("", (), (made,), tuple(losses), findings)


def to_marc21(fields: tuple[Numbered, ...]) -> tuple[Part, Made]:
    """Give 008/10-11, and the subfields for 040 of the conventions that have no code there."""
    index, field = fields[0] if fields else (0, Field("152", "  ", "", ()))
    text, subfields, lost = "", [], field.codes
    for convention in _conventions(to_marc21=True):
        value = field.get(convention.unimarc)
        lost = lost.replace(convention.unimarc, "", 1)
        name = convention.rename(value, True)
        # A name may come in either format's spelling, and 008 is looked up by UNIMARC's.
        code = convention.codes.get(convention.rename(name, False))
        if is_uncoded(value):
            text += FILL
        elif code:
            text += code.value
        else:
            text += _OTHER
            subfields.append((convention.marc21, name))
    losses = field_losses(index, field, lost)
    sources = () if is_uncoded(text) else (index,)
    for_040 = Field.of("040", "  ", subfields), (index,) if subfields else ()
    return Part(text, sources, (), tuple(losses + whole_losses(fields[1:]))), for_040


@cache
def _conventions(to_marc21: bool) -> list[_Convention]:
    entries = tables.load("header/authority")["conventions"]
    return [
        _Convention(e["name"], e["marc21"], e["unimarc"], read_codes(e["codes"], to_marc21), rename)
        for e, rename in zip(entries, (rules_code, _system_code), strict=True)
    ]


def _system_code(code: str, to_marc21: bool) -> str:
    """The other format's code for a subject system."""
    renamed: dict[str, str] = tables.load("codes/subject-sources")["renamed"]
    for marc21, unimarc in renamed.items():
        if code in (marc21, unimarc):
            return marc21 if to_marc21 else unimarc
    return code
