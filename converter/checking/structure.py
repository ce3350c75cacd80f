"""The rules of `mappings/definitions/`: which fields, indicators and subfields, and how often."""

import re
from collections.abc import Iterator

from ..findings import Finding
from ..findings import checking as found
from ..model.record import Field
from ..model.requirements import requirements_of
from ..model.schema import ALTERNATE, Definition, Schema
from .control_subfields import is_control
from .links import script_link
from .subject import LOCAL, Part, Rule, Subject

_FILL = "|"
_CODE = re.compile("[a-z0-8]")


def _fields(subject: Subject) -> Iterator[Finding]:
    schema = subject.schema
    for part in subject.parts:
        field, definition = part.field, part.definition
        if field.tag == ALTERNATE and schema.is_marc21:
            continue  # it names no field, which is a fault of its link
        is_control_field = field.tag < "010" if part.is_embedded else field.is_control
        if not definition or is_control_field == bool(definition.indicators):
            yield part.fault(found.UNDEFINED_FIELD, _named_by(part))
            continue
        if not schema.defines(field.tag):
            yield part.fault(found.UNIMARC_FIELD)
        if definition.is_obsolete:
            yield part.fault(found.OBSOLETE, _named_by(part))
        if not is_control_field:
            yield from _indicators(part, definition, schema)
            yield from _subfields(part, definition, schema)


def _named_by(part: Part) -> str:
    return f"$6{part.field.get('6')}" if part.tag == ALTERNATE else ""


def _indicators(part: Part, definition: Definition, schema: Schema) -> Iterator[Finding]:
    """UNIMARC allows the fill character in an indicator."""
    always = LOCAL if schema.is_marc21 else LOCAL + _FILL
    for name, own, values in zip(("first", "second"), part.field.indicators, definition.indicators):
        if own not in values.current + always:
            kind = found.INDICATOR_MISSING if own == " " else found.UNDEFINED_INDICATOR
            kind = found.OBSOLETE if own in values.obsolete else kind
            yield part.fault(kind, f"{name} indicator {own.replace(' ', '#')}")


def _subfields(part: Part, definition: Definition, schema: Schema) -> Iterator[Finding]:
    field = part.field
    for code in dict.fromkeys(_CODE.findall(field.codes)):
        if code not in definition.codes:
            if not _is_judged_as_control(code, part, schema):
                yield part.fault(found.UNDEFINED_SUBFIELD, f"${code}{field.get(code)}")
        elif code in definition.obsolete:
            yield part.fault(found.OBSOLETE, f"${code}{field.get(code)}")
        elif (
            field.codes.count(code) > 1 and code in definition.once and not is_control(code, schema)
        ):
            yield part.fault(found.SUBFIELD_NOT_REPEATABLE, f"${code}")


def _is_judged_as_control(code: str, part: Part, schema: Schema) -> bool:
    """Whether the rules of control subfields have already said if this one may stand here."""
    if schema.is_marc21:
        return is_control(code, schema)
    if code.isalpha():
        return part.is_host or (code == "v" and part.is_embedded)
    if code == "2":
        return part.field.tag in schema.sourced
    return code in ("167" if schema.is_authority else "134567")


def _repeated_fields(subject: Subject) -> Iterator[Finding]:
    """A record also has only one of the main entries, or of the headings."""
    schema = subject.schema
    rivals = schema.titles if schema.is_authority else schema.main_entries
    firsts: dict[str, Part] = {}
    for part in subject.parts:
        is_single = part.tag in rivals or (part.definition and not part.definition.repeats)
        if not is_single or part.is_embedded or part.tag != part.field.tag:
            continue
        first = firsts.setdefault("main" if part.tag in rivals else part.tag, part)
        if first.tag != part.tag:
            yield part.fault(found.FIELD_NOT_REPEATABLE, f"beside {first.tag}")
        elif first is not part and (
            schema.is_marc21 or not _in_two_scripts(first.field, part.field)
        ):
            yield part.fault(found.FIELD_NOT_REPEATABLE)


def _in_two_scripts(one: Field, other: Field) -> bool:
    link = script_link(one)
    return one.get("7") != other.get("7") or bool(link and link == script_link(other))


def _mandatory_parts(subject: Subject) -> Iterator[Finding]:
    """An embedded field has only what identifies the item, so nothing is required of it."""
    requirements = requirements_of(subject.schema)
    for tag in requirements.missing_fields(subject.leader, {field.tag for field in subject.fields}):
        yield found.MANDATORY_FIELD(tag)
    for part in subject.parts:
        if not (part.is_embedded or part.is_host or part.field.is_control):
            for code in requirements.missing_subfields[part.field.tag, part.field.codes]:
                yield part.fault(found.MANDATORY_SUBFIELD, f"${code}")


def _empty_parts(subject: Subject) -> Iterator[Finding]:
    for part in subject.parts:
        field = part.field
        if not all(map(str.strip, field.values)):
            empty = (
                code for code, value in field.subfields if code.isalpha() and not value.strip()
            )
            yield from (part.fault(found.EMPTY_SUBFIELD, f"${code}") for code in empty)


RULES: list[Rule] = [_fields, _empty_parts, _repeated_fields, _mandatory_parts]
