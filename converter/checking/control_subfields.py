"""Checking the control subfields of a record, with no conversion."""

from collections import Counter, defaultdict
from collections.abc import Iterator

from ..control.embedded import embeds, split_embedded
from ..control.link_unimarc import embedded_links
from ..control.order import order_for
from ..control.scripts import contradicts, script_named
from ..control.syntax import FieldLink, InterfieldLink, Linkage, is_script_code, parse_script_code
from ..control.unlink import unlink
from ..findings import Finding
from ..findings import checking as found
from ..model import tables
from ..model.detection import detect
from ..model.formats import Dialect, RecordType
from ..model.notation import format_field
from ..model.record import Field, Record
from ..model.schema import ALTERNATE, KEPT, Schema, expand_tags, schema_of


def check_record(record: Record, dialect: Dialect | None = None) -> list[Finding]:
    """What is wrong with a record. The contents of 886 and of local fields are not checked."""
    dialect, record_type = detect(record, dialect)
    if record_type not in (RecordType.BIBLIOGRAPHIC, RecordType.AUTHORITY):
        return [found.NOT_CHECKED("", f"this is a {record_type} record")]
    schema = schema_of(dialect, record_type)
    order, findings = order_for(schema), []
    for field in record.fields:
        if field.tag == KEPT or schema.is_local(field.tag) or field.codes.isalpha():
            continue
        if order(field) is not field:
            findings.append(found.WRONG_ORDER(field.tag, format_field(field)))
        findings += (_marc21_field if schema.is_marc21 else _unimarc_field)(field, schema)
    findings += (_marc21_links if schema.is_marc21 else _unimarc_links)(record, schema)
    return findings


def _marc21_field(field: Field, schema: Schema) -> Iterator[Finding]:
    linkage = Linkage.parse(field.get("6"))
    tag = linkage.tag if linkage and field.tag == ALTERNATE else field.tag
    definition = schema.definition(tag)
    for place, (code, value) in enumerate(field.subfields):
        if definition and code in "01358" and code not in definition.codes:
            yield found.WRONG_SCOPE(field.tag, f"${code}{value}")
        elif code == "6":
            is_sound = place == field.codes.index("6") and linkage and linkage.is_spelled(value)
            if not is_sound or (field.tag == ALTERNATE) == value.startswith(ALTERNATE):
                yield found.WRONG_SYNTAX(field.tag, f"$6{value}")
        elif code == "8" and tag not in schema.unlinked and str(FieldLink.parse(value)) != value:
            yield found.WRONG_SYNTAX(field.tag, f"$8{value}")
    script = script_named(linkage.script_code) if linkage else None
    if linkage and linkage.script_code == "$1":  # one code for Chinese, Japanese and Korean
        script = script and script._replace(letters=("Hani", "Hira", "Kana", "Hang", "Bopo"))
    if script and contradicts(field, script):
        yield found.SCRIPT_CONTRADICTED(field.tag, f"$6{field.get('6')}")


def _marc21_links(record: Record, schema: Schema) -> Iterator[Finding]:
    for index, groups in unlink(record.fields, schema).spelled.items():
        field = record.fields[index]
        for place, group in groups.items():
            may_be_alone = field.codes[place] == "8" or (
                field.tag == ALTERNATE and not group.number
            )
            if len(group.members) < 2 and not may_be_alone:
                yield found.BROKEN_LINK(field.tag, f"$6{field.values[place]}")
    for field in record.fields:
        if field.tag == ALTERNATE and "6" not in field.codes:
            yield found.BROKEN_LINK(field.tag, "no $6")


def _unimarc_field(field: Field, schema: Schema) -> Iterator[Finding]:
    may_embed = field.tag in schema.embedding
    for part in split_embedded(field) if may_embed else [field]:
        if schema.is_local(part.tag):
            continue
        for code, value in part.subfields:
            if code == "1" and may_embed:
                is_sound = embeds(value)
            elif code == "6":
                is_sound = str(InterfieldLink.parse(value)) == value
            else:
                is_sound = code != "7" or is_script_code(value)
            if not is_sound:
                yield found.WRONG_SYNTAX(field.tag, f"${code}{value}")
            elif not _is_allowed(code, part.tag, schema):
                yield found.WRONG_SCOPE(field.tag, f"${code}{value}")
        script = parse_script_code(part.get("7"))
        if script and contradicts(part, script):
            yield found.SCRIPT_CONTRADICTED(field.tag, f"$7{part.get('7')}")


def _is_allowed(code: str, tag: str, schema: Schema) -> bool:
    """$6 and $7 may stand anywhere, and where $2 is no source it is no control subfield.

    The table of scopes is for bibliographic records only.
    """
    if code not in "1345" or schema.defines_subfield(tag, code):
        return True
    return schema.is_authority or tag in expand_tags(tables.load("control")["scope"][code])


def _unimarc_links(record: Record, schema: Schema) -> Iterator[Finding]:
    """A link needs another field with its letter and number, under the tag that it names."""
    links = embedded_links(record.fields, schema)
    for index, groups in unlink(record.fields, schema).spelled.items():
        field = record.fields[index]
        parsed = (InterfieldLink.parse(field.values[place]) for place in groups)
        links += [(field.tag, link) for link in dict.fromkeys(parsed) if link]
    tags: dict[tuple[str, int], Counter[str]] = defaultdict(Counter)
    for tag, link in links:
        tags[link.letter, link.number][tag] += 1
    for tag, link in links:
        own = tags[link.letter, link.number]
        partners = own[link.tag] - (link.tag == tag) if link.tag else own.total() - 1
        if not partners:
            yield found.BROKEN_LINK(tag, f"$6{link}")
