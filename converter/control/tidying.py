"""A record that stays in its dialect: links repaired, subfields in order, Unicode declared."""

from ..findings import Finding
from ..model.general_data import GENERAL_DATA, declaring_encoding, declaring_script
from ..model.record import Field, Record
from ..model.schema import Schema
from .primary import put_first
from .repair import repair
from .scripts import Script, script_of_field


def tidy(record: Record, schema: Schema, primary: Script | None) -> tuple[Record, list[Finding]]:
    """No field is mapped, kept or restored."""
    fields, findings = repair(record.fields, schema)
    if primary:
        fields = put_first(fields, schema, primary)
    if schema.is_marc21:
        return Record(f"{record.leader[:9]}a{record.leader[10:]}", fields), findings

    def declared(general: Field) -> Field:
        title = next((field for field in fields if field.tag in schema.titles), None)
        if primary and title and script_of_field(title, declared=primary) is primary:
            general = declaring_script(general, schema, primary.unimarc)
        return declaring_encoding(general, schema.format.record_type)

    fields = tuple(declared(field) if field.tag == GENERAL_DATA else field for field in fields)
    return Record(record.leader, fields), findings
