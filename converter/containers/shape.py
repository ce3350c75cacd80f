"""Give whatever a container held the shape of a `Record`, and say what that took.

Afterwards the leader is 24 ASCII characters, a tag is three letters or digits, a data field has
two ASCII indicators, and a subfield code is one ASCII character.
"""

import re
from collections.abc import Sequence

from ..findings import Finding, reading
from ..model.detection import is_coded_data, is_marc21
from ..model.record import LEADER, Field, Record

LOOK_ALIKES = str.maketrans("асеорхуіјѕкмпАВСЕНКМОРТХУІ", "aceopxyijskmnABCEHKMOPTXYI")
_DIGIT_LOOK_ALIKES = str.maketrans("ОоЗзІ", "00331")

UNKNOWN_CODE = "?"
"""Legal in every container, and with no meaning in any dialect."""

_SQUEEZED_LEADER = re.compile(r" ?(\d{5})? *([a-z].{1,4}?) *22 ?(\d{5}| {0,4})(.{0,3}?)(45.{0,2})")
_CONTROL_TAG = re.compile(r"0{0,2}[0-9]|(?![0-9]{3})[0-9A-Za-z]{3}")
_UNPRINTABLE = re.compile("[^ -~]")


def record(leader: str, fields: Sequence[Field], findings: list[Finding]) -> Record:
    """A record with a well-formed leader; an empty `leader` means that there was none."""
    if len(leader) != 24 or not (leader.isascii() and leader.isprintable()) or leader.isspace():
        leader = _leader(leader, tuple(fields), findings)
    return Record(leader, tuple(fields))


def control_field(tag: str, data: str, findings: list[Finding]) -> Field:
    """A control field; or a data field, if its tag can only be that of one."""
    if _CONTROL_TAG.fullmatch(tag):
        return Field.control(_tag(tag, findings)[0], data)
    findings.append(reading.TEXT_BEFORE_SUBFIELD(_tag(tag, [])[0], data))
    return data_field(tag, "  ", "a", [data], findings)


def data_field(
    tag: str, head: str, codes: Sequence[str], values: Sequence[str], findings: list[Finding]
) -> Field:
    """A data field. `head` is all that stood before the first subfield."""
    joined = "".join(codes)
    marks = tag + head + joined
    whole = len(tag) == 3 and len(head) == 2 and len(joined) == len(values) and all(codes)
    if whole and marks.isascii() and marks.isprintable() and tag.isalnum():
        return Field(tag, head, joined, tuple(values))
    tag, subfields = _tag(tag, findings)
    indicators, text = _indicators(tag, head, findings)
    if text:
        findings.append(reading.TEXT_BEFORE_SUBFIELD(tag, text))
        subfields.append(("a", text))
    for code, value in zip(codes, values, strict=True):
        if code or value:
            subfields.append(_subfield(tag, code, value, findings))
        else:
            findings.append(reading.SEPARATOR_STRAY(tag))
    return Field.of(tag, indicators, subfields)


def undivided_field(tag: str, text: str, findings: list[Finding]) -> Field:
    """A field with no subfield delimiter, from a container that does not mark control fields."""
    if holds_control_data(tag, text):
        return control_field(tag, text, findings)
    return data_field(tag, text, "", (), findings)


def holds_control_data(tag: str, text: str) -> bool:
    """Whether a field with no subfields is a control field. Aleph's FMT is; Alma's HLD is not."""
    if tag.isdigit():
        return tag.startswith("00")
    return len(text) != 2 or bool(text.strip(" 0123456789"))


def _is_tag(tag: str) -> bool:
    return len(tag) == 3 and tag.isascii() and tag.isalnum()


def _tag(tag: str, findings: list[Finding]) -> tuple[str, list[tuple[str, str]]]:
    """A usable tag, and the subfield that keeps the original if it cannot be seen from that."""
    if _is_tag(tag):
        return tag, []
    bare = tag.strip().translate(_DIGIT_LOOK_ALIKES)
    mended, kept = bare.lstrip("0").zfill(3) if bare.isdigit() else bare, []
    if not _is_tag(mended):
        mended = bare[:3] if _is_tag(bare[:3]) and bare[:3].isalpha() else "XXX"
        kept = [(UNKNOWN_CODE, f"tag={tag}")]
    findings.append(reading.TAG_REPAIRED(mended, tag))
    return mended, kept


def _indicators(tag: str, head: str, findings: list[Finding]) -> tuple[str, str]:
    """The two indicators, and the text that followed them or stood in their place."""
    indicators, text = head[:2].ljust(2), head[2:]
    if len(head) > 3 and indicators.strip(" 0123456789#^-|\\_"):
        indicators, text = "  ", head
    elif len(head) < 2 or (text and (len(text) == 1 or text.isspace())):
        findings.append(reading.INDICATORS_REPAIRED(tag, repr(head)))
        text = ""
    latin = indicators.translate(_DIGIT_LOOK_ALIKES).translate(LOOK_ALIKES)
    if latin != indicators:
        findings.append(reading.LOOK_ALIKE(tag, indicators))
    if _UNPRINTABLE.search(latin):
        findings.append(reading.INDICATORS_REPAIRED(tag, repr(indicators)))
    return _UNPRINTABLE.sub(" ", latin), text


def _subfield(tag: str, code: str, value: str, findings: list[Finding]) -> tuple[str, str]:
    if len(code) == 1 and " " <= code <= "~":
        return code, value
    latin = code.translate(LOOK_ALIKES).lower()
    if len(code) == 1 and "a" <= latin <= "z":
        findings.append(reading.LOOK_ALIKE(tag, f"${code}"))
        return latin, value
    findings.append(reading.SUBFIELD_CODE_REPAIRED(tag, f"${code}"))
    return UNKNOWN_CODE, f"{code}={value}"


def _leader(leader: str, fields: tuple[Field, ...], findings: list[Finding]) -> str:
    latin = leader.translate(LOOK_ALIKES)
    if len(latin) == 24 and not _UNPRINTABLE.search(latin) and latin != leader:
        findings.append(reading.LOOK_ALIKE(LEADER, leader))
        return latin
    findings.append(reading.LEADER_REPAIRED(LEADER, repr(leader) if leader else "there is none"))
    latin = _UNPRINTABLE.sub(" ", latin)
    if not latin.strip():
        return _leader_for(fields)
    if len(latin) == 24:
        return latin
    if len(latin) > 24 and latin.lstrip()[:5].isdigit():
        latin = latin.strip()
    in_place = latin[10:12] == "22" and latin[20:22] == "45"
    if not in_place and (match := _SQUEEZED_LEADER.fullmatch(latin.strip())):
        length, codes, base, levels, entry_map = match.groups("")
        if " " in codes:  # what follows the gap is leader/09
            codes = codes[:-1].ljust(4) + codes[-1]
        # Of leader/17-19, the middle one is the likeliest to stand alone between blanks.
        levels = levels.center(3) if levels.isalpha() and len(levels) == 1 else levels
        return f"{length:5}{codes:5}22{base:5}{levels:3}{entry_map:4}"
    return latin[:24].ljust(24)


def _leader_for(fields: tuple[Field, ...]) -> str:
    draft = Record(" " * 24, fields)
    if is_marc21(draft):
        tags = {field.tag for field in fields}
        fixed = draft.get("008")
        # 008/09 is a letter in an authority record, and a digit of the date in others.
        heading = "245" not in tags and fixed is not None and "a" <= fixed.data[9:10] <= "g"
        kind = "x " if "004" in tags and "245" not in tags else "z " if heading else "am"
        return f"00000n{kind} a2200000   4500"
    general = draft.get("100")
    coded = general.get("a") if general else ""
    kind = "x " if is_coded_data(coded) and re.match("[a-z]{3}", coded[9:]) else "am"
    return f"00000n{kind}  2200000   450 "
