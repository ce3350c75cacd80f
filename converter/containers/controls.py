"""Take out the characters that a container cannot hold."""

import re

from ..findings import Finding, reading
from ..model.record import LEADER, Field, Record

_POSITIONAL = (LEADER, "006", "007", "008")


def without_controls(record: Record, illegal: re.Pattern[str], findings: list[Finding]) -> Record:
    """The record less the `illegal` characters. Where position matters, a blank stands in."""

    def cleaned(field: Field) -> Field:
        found = illegal.findall("".join([field.indicators, field.codes, *field.values]))
        if not found:
            return field
        findings.append(reading.CONTROL_CHARACTER_REMOVED(field.tag, code_points(found)))
        filler = " " if field.tag in _POSITIONAL else ""
        values = tuple(illegal.sub(filler, value) for value in field.values)
        indicators = illegal.sub(" ", field.indicators)
        return Field(field.tag, indicators, illegal.sub("?", field.codes), values)

    leader = cleaned(Field.control(LEADER, record.leader)).data
    return Record(leader, tuple(map(cleaned, record.fields)))


def code_points(characters: list[str]) -> str:
    """The distinct characters, as `U+001B`."""
    return " ".join(f"U+{ord(character):04X}" for character in sorted(set(characters)))
