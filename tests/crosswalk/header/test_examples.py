"""The examples in the tables, both ways and in both dialects."""

import pytest
from lines import format_record, parse_record

from marcbridge.crosswalk.header import Defaults, header_for
from marcbridge.model import tables
from marcbridge.model.formats import Dialect, RecordType
from marcbridge.model.record import Record

TABLES = tables.names_in("header")
KINDS = {"header/authority": RecordType.AUTHORITY, "header/holdings": RecordType.HOLDINGS}
EXAMPLES = [
    pytest.param(name, example, id=example["name"])
    for name in TABLES
    for example in tables.load(name).get("example", ())
]


def test_every_table_has_an_example():
    assert [name for name in TABLES if "example" not in tables.load(name)] == []


@pytest.mark.parametrize("dialect", [Dialect.UNIMARC, Dialect.RUSMARC])
@pytest.mark.parametrize("forward", [True, False])
@pytest.mark.parametrize(("name", "example"), EXAMPLES)
def test_an_example_converts_with_no_loss(name, example, forward, dialect):
    sides = [(Dialect.MARC21, example["marc21"]), (dialect, example["unimarc"])]
    (source, given), (target, wanted) = sides if forward else sides[::-1]
    kind = KINDS.get(name, RecordType.BIBLIOGRAPHIC)
    record = parse_record(given)
    header = header_for(source, target, kind, Defaults())
    own = [field for field in record.fields if field.tag in header.tags]
    result = header.convert(record.leader, own, "ba", record.fields)
    wanted = "\n".join(line for line in wanted.splitlines() if line[:3] not in ("200", "245"))
    if target is Dialect.RUSMARC:
        wanted = wanted.replace("106 ##$as\n", "")
    # An example that names no agency leaves out the placeholder for one.
    left_out = () if "\n040" in example["marc21"] else ("040", "801")
    fields = tuple(field for field, _ in result.fields if field.tag not in left_out)
    assert format_record(Record(result.leader, fields)) == format_record(parse_record(wanted))
    assert result.losses == []
