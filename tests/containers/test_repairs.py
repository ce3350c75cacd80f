import pytest
from lines import parse_record
from msgspec.structs import replace
from saved import BATCH, COMETS, RIVERS, WINTER, codes, loaded, saved

from marcbridge.containers.repairs import repair
from marcbridge.model.record import Field

AUTHORITY = parse_record("""
    LDR 00000nx##a2200000###450#
    100 ##$a20240102arusy50######ca0
    200 #1$aОрлов$bП. А.
""")


@pytest.mark.parametrize("record", [*BATCH, AUTHORITY])
def test_a_clean_record_is_not_touched(record):
    findings = []
    assert repair(record, findings) is record
    assert not findings


@pytest.mark.parametrize("sign", "#^-")
def test_signs_for_blanks_are_replaced_where_they_cannot_be_data(sign):
    def signed(field):
        values = field.values
        if field.tag in ("008", "100") and "," not in values[0]:
            values = (values[0].replace(" ", sign),)
        values = tuple(value.replace("2001 ", f"2001{sign}") for value in values)
        return Field(field.tag, field.indicators.replace(" ", sign), field.codes, values)

    text = Field("886", "| ", "b1a", ("#0", "2001#", f"C{sign} "))
    for record in (WINTER, RIVERS):
        clean = replace(record, fields=(*record.fields, text))
        untidy = replace(
            clean,
            leader=clean.leader.replace(" ", sign),
            fields=(*map(signed, record.fields), text),
        )
        assert repair(untidy, []) == clean


@pytest.mark.parametrize(
    "whole",
    [
        "20240102d1982    u  y0rusy50      ca",
        "20240102a    9999u  y0engy01020304ba",
        "20240102g18051807km y0rusy0189    ca",
        "20240102d2012       y0frey0103    ba",
        "20240102arusy50      ca0",
    ],
)
def test_collapsed_blanks_are_put_back(whole):
    record = replace(COMETS, fields=(Field("100", "  ", "a", (" ".join(whole.split()),)),))
    findings = []
    assert repair(record, findings).fields[0].values == (whole,)
    assert [finding.code for finding in findings] == ["coded-data-respaced"]


@pytest.mark.parametrize(
    ("record", "leader"),
    [
        (WINTER, WINTER.leader.rstrip()),
        (WINTER, f"\n   {WINTER.leader}\n  "),
        (replace(RIVERS, leader="00000nam a2200000   4500"), "00000nam a2200000 4500"),
        (AUTHORITY, "00000nx a2200000 450"),
        (replace(AUTHORITY, leader="00000nx   2200000   450 "), ""),
        (replace(COMETS, leader="00000nam  2200000   450 "), ""),
        (replace(RIVERS, leader="00000nam a2200000   4500"), ""),
    ],
)
def test_a_leader_is_put_right(record, leader):
    data = saved([record], "marcxml").replace(record.leader.encode(), leader.encode())
    assert loaded(data) == [record]
    assert codes(data) == {"leader-repaired"}
