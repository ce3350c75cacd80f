"""`check` says beforehand what a conversion to the same dialect repairs, and not afterwards."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lines import record_of
from msgspec.structs import replace
from strategies import DIALECTS, linked_records

from marcbridge import Dialect
from marcbridge.checking import check_record
from marcbridge.control.repair import repair
from marcbridge.model.record import Field
from marcbridge.model.schema import schema_of

SLIPS = {
    "6": "880-1|880-100|500-100|880-00|880-02 Text|500-01/r|245-01//r|100-02/(2"
    "|700-001/(N/r.|500-03/3|952-01|01|a1|z02|z01700|a01|?",
    "7": "ba|ca/r|x",
    "8": "1 \\a|2.1\\x|text",
    "9": "z03790|z03700|local",
    "1": "2001 |700 1|010  |001x|?",
    "v": "Т. 1",
    "2": "lc",
}
FURTHER = {True: "590 ##$aA\n952 ##$aA", False: "463 #0$12001#$aA$1010##$a1\n995 ##$aA"}


def spoiled(record, random):
    """The record with subfields put in, moved and taken out."""
    fields = list(record.fields)
    for _ in range(random.randint(0, 6)):
        at = random.choice([at for at, field in enumerate(fields) if field.tag > "101"])
        subfields = list(fields[at].subfields)
        code = random.choice("666" + "".join(SLIPS))
        subfield = code, random.choice(SLIPS[code].split("|"))
        if len(subfields) > 1 and random.random() < 0.6:
            taken = subfields.pop(random.choice([0, random.randrange(len(subfields))]))
            subfield = random.choice([taken, subfield])
        subfields.insert(random.randint(0, len(subfields)), subfield)
        fields[at] = Field.of(fields[at].tag, fields[at].indicators, subfields)
    return replace(record, fields=tuple(fields))


@pytest.mark.parametrize("dialect", list(map(Dialect, DIALECTS)))
@given(data=st.data(), random=st.randoms(use_true_random=True))
@settings(max_examples=300)
def test_repair_and_check_agree(dialect, data, random):
    record = data.draw(linked_records(dialect))
    further = record_of(FURTHER[dialect == "marc21"], dialect).fields
    further = tuple(field for field in further if field.tag[0] in "459")
    assert_agreement(spoiled(replace(record, fields=record.fields + further), random), dialect)


@pytest.mark.parametrize(
    ("dialect", "fields"),
    [
        (
            "marc21",
            """490 0#$6880-01$6x$aAlone
            490 0#$6880-03$aSeries
            500 ##$6880-03$aNote
            880 ##$6500-03$aСноска
            880 0#$6490-03$aСерия""",
        ),
        (
            "rusmarc",
            """300 ##$6a01$7ba$aNote
            700 #1$6a01$6z01$7ca$aОрлов
            700 #1$6a01$aОрлов
            702 #1$6a01$7ba$aOrlov
            790 #1$6a01$aОрлов""",
        ),
    ],
)
def test_they_agree_where_one_repair_bears_on_another(dialect, fields):
    assert_agreement(record_of(fields, dialect), Dialect(dialect))


def assert_agreement(record, dialect):
    before = check_record(record, dialect, whole=True)
    fields, _ = repair(record.fields, schema_of(dialect))
    after = check_record(replace(record, fields=fields), dialect, whole=True)

    changed = {old.tag for old, new in zip(record.fields, fields, strict=True) if old != new}
    assert changed == {finding.tag for finding in before if finding.mendable}
    assert after == [finding for finding in before if not finding.mendable]
