"""`check` on holdings records."""

import pytest
from lines import convert_holdings, holdings_of, parse_record

from marcbridge.checking import check_record


def said(record, whole=True):
    return [f"{finding.code} {finding.tag}" for finding in check_record(record, None, whole)]


@pytest.mark.parametrize(
    ("dialect", "fields", "wanted"),
    [
        ("marc21", "853 20$81$av.\n863 41$81.1$a1\n866 41$80$av.1\n876 ##$81.1$p1", []),
        ("marc21", "853 20$81$av.\n864 41$81.1$a1", ["broken-link 864"]),
        ("marc21", "853 20$81$av.\n863 41$a1", ["broken-link 863"]),
        ("marc21", "853 20$81$av.\n863 41$81$a1", ["wrong-sequence 863"]),
        ("marc21", "866 41$8one$av.1", ["wrong-syntax 866"]),
        ("marc21", "866 47$80$av.1", ["source-mismatch 866"]),
        ("unimarc", "500 22$6z01$av.\n510 10$6z01$a1\n530 ##$6z01$p1", []),
        ("unimarc", "500 22$6z01$av.\n511 10$6z01$a1", ["broken-link 511"]),
        ("unimarc", "520 11$3123$av.1", ["wrong-scope 520"]),
    ],
)
def test_links_and_control_subfields(dialect, fields, wanted):
    record = holdings_of(fields, dialect)
    assert said(record, whole=False) == said(record) == wanted


@pytest.mark.parametrize(
    ("dialect", "field", "code"),
    [
        ("marc21", "008 2401024p", "wrong-length"),
        ("marc21", "008 2401029p####8###4001aaeng0240102", "undefined-code"),
        ("marc21", "007 tq", "undefined-code"),
        ("marc21", "500 ##$aNote", "undefined-field"),
        ("unimarc", "171 ##$aq########", "undefined-code"),
        ("unimarc", "100 ##$a20240102engy50", "wrong-length"),
        ("unimarc", "530 ##$q1", "undefined-subfield"),
    ],
)
def test_faults_of_the_whole_record(dialect, field, code):
    record = holdings_of(field, dialect)
    assert (said(record, whole=False), said(record)) == ([], [f"{code} {field[:3]}"])


@pytest.mark.parametrize(
    ("field", "wanted"),
    [("856 40$uhttps://example.org/", []), ("876 ##$p1", ["mandatory-field 852"])],
)
def test_an_address_will_do_for_a_location(field, wanted):
    assert said(parse_record(f"LDR 00000nx##a22000001n#4500\n001 h1\n{field}")) == wanted


def test_what_we_write_is_sound():
    there = convert_holdings(
        "008 2401024p####8###4001aaeng0240102\n014 1#$a1$bOCoLC\n035 ##$a(X)1\n"
        "852 01$aDLC$fl2y$hPG3476$nru\n853 20$81$av.\n863 40$81.1$a1-4$wg\n867 41$80$as.1",
        "marc21",
        "rusmarc",
        keep="none",
    )
    assert said(there.record) == said(there.back().record) == []
