"""The way of a record through the rules."""

from ..control.repair import mend
from ..findings import Finding
from ..findings import checking as found
from ..findings.model import Mendable
from ..model.detection import detect
from ..model.formats import Dialect, RecordType
from ..model.record import Record
from ..model.schema import schema_of
from . import coded_data, control_subfields, holdings, links, punctuation, structure
from .subject import Rule, Subject

_CONTROL_SUBFIELDS: dict[str, list[Rule]] = {
    "marc21": [*control_subfields.MARC21, *links.MARC21, *holdings.MARC21, *punctuation.RULES],
    "unimarc": [*control_subfields.UNIMARC, *links.UNIMARC, *holdings.UNIMARC],
}
_WHOLE_RECORD: list[Rule] = [*structure.RULES, *coded_data.RULES]


def check_record(
    record: Record, dialect: Dialect | None = None, whole: bool = False
) -> list[Finding]:
    """What is wrong with a record's control subfields or, with `whole`, with any of it.

    The faults that a conversion mends come first. The other rules see the mended record, so
    they say the same before and after that conversion.
    """
    dialect, record_type = detect(record, dialect)
    if record_type in (RecordType.CLASSIFICATION, RecordType.COMMUNITY):
        return [found.NOT_CHECKED("", f"this is a {record_type} record")]
    schema = schema_of(dialect, record_type)
    fields, steps = mend(record.fields, schema)
    findings: list[Finding] = [Mendable(*finding) for step in steps for finding in step.findings]
    subject = Subject(record.leader, fields, schema)
    for rule in _CONTROL_SUBFIELDS[schema.family] + (_WHOLE_RECORD if whole else []):
        findings += rule(subject)
    return findings
