import gzip
import io
import pickle

import pytest
from msgspec.structs import replace
from saved import BATCH, COMETS, RIVERS, WINTER, codes, copied, loaded, open_input, outcomes, saved

from marcbridge.containers import Encoder, TooLongError
from marcbridge.model.record import Field

FIRST, SECOND, THIRD = (saved([record]) for record in BATCH)


def assembled(fields, order=None, leader=WINTER.leader, unit=len):
    """ISO 2709 from (tag, bytes) pairs, with the directory in `order` and lengths by `unit`."""
    entries, body, start = [], b"", 0
    for tag, data in fields:
        entries.append(b"%b%04d%05d" % (tag, unit(data) + 1, start))
        body += data + b"\x1e"
        start += unit(data) + 1
    directory = b"".join(entries[n] for n in order or range(len(entries)))
    base = 25 + len(directory)
    head = f"{base + start + 1:05}{leader[5:12]}{base:05}{leader[17:]}"
    return head.encode() + directory + b"\x1e" + body + b"\x1d"


def test_the_bytes_written_are_those_of_the_standard():
    record = replace(WINTER, fields=(Field.control("001", "1"), Field("200", "1 ", "a", ("Я",))))
    expected = "00059nam0 2200049 i 450 001000200000200000700002\x1e1\x1e1 \x1faЯ\x1e\x1d"
    assert saved([record]) == expected.encode()


@pytest.mark.parametrize(
    "data",
    [
        b"\xef\xbb\xbf" + FIRST + SECOND + THIRD,
        b"\r\n".join([FIRST, SECOND, THIRD, b"\x1a"]),
        FIRST + b"\0" * 2000 + SECOND + b"   \x1d" + THIRD + b" " * 90,
        gzip.compress(FIRST) + gzip.compress(SECOND + THIRD),
    ],
    ids=["byte order mark", "line breaks", "padding", "gzip in two members"],
)
def test_what_stands_around_records_is_skipped(data):
    assert loaded(data) == BATCH
    assert not codes(data)


@pytest.mark.parametrize(
    ("second", "code"),
    [
        (b"%05d" % (len(SECOND) - 1) + SECOND[5:], "record-length-wrong"),
        (b"%05d" % len(SECOND + THIRD) + SECOND[5:], "record-length-wrong"),
        (b"     " + SECOND[5:], "record-length-wrong"),
        (SECOND[:-1], "record-length-wrong"),
        (SECOND[:-2] + b"\x1d", "record-length-wrong"),
        (SECOND[:23] + SECOND[24:], "leader-repaired"),
        (SECOND[:6] + "а".encode() + SECOND[7:], "look-alike-repaired"),
        (b"\r\n".join(SECOND[n : n + 80] for n in range(0, len(SECOND), 80)), "separator-stray"),
    ],
    ids=["short", "long", "blank", "unended", "last field", "leader 23", "Cyrillic", "wrapped"],
)
def test_a_damaged_frame_is_repaired(second, code):
    assert loaded(FIRST + second + THIRD) == BATCH
    assert code in codes(FIRST + second + THIRD)
    assert copied(FIRST + second + THIRD, "iso2709") == FIRST + SECOND + THIRD


@pytest.mark.parametrize("order", [(0, 1, 2), (2, 0, 1)])
@pytest.mark.parametrize("unit", [len, lambda data: len(data.decode())], ids=["bytes", "letters"])
def test_each_field_gets_its_own_tag(order, unit):
    fields = [(b"001", b"1"), (b"200", "1 \x1faЗима".encode()), (b"300", "  \x1faЛето".encode())]
    [record] = loaded(assembled(fields, order, unit=unit))
    expected = [("001", "1"), ("200", "Зима"), ("300", "Лето")]
    assert [(f.tag, *f.values) for f in record.fields] == [expected[n] for n in order]


@pytest.mark.parametrize(
    ("data", "field", "code"),
    [
        (b"1 \x1faOne\x1e two", ("1 ", "a", ("One two",)), "separator-stray"),
        (b"1 \x1faOne\x1d two", ("1 ", "a", ("One two",)), "separator-stray"),
        (b"1 \x1f\x1faOne\x1f", ("1 ", "a", ("One",)), "separator-stray"),
        (b"\x1faOne", ("  ", "a", ("One",)), "indicators-repaired"),
        (b"1\x1faOne", ("1 ", "a", ("One",)), "indicators-repaired"),
        (b"10 \x1faOne", ("10", "a", ("One",)), "indicators-repaired"),
        (b"1 One\x1fetwo", ("1 ", "ae", ("One", "two")), "text-before-subfield"),
        (b"Only text", ("  ", "a", ("Only text",)), "text-before-subfield"),
        ("1О\x1fаOne".encode(), ("10", "a", ("One",)), "look-alike-repaired"),
        ("1 \x1fжOne".encode(), ("1 ", "?", ("ж=One",)), "subfield-code-repaired"),
        (b"^-\x1faC#", ("  ", "a", ("C#",)), "blank-repaired"),
    ],
)
def test_a_damaged_field_keeps_its_text(data, field, code):
    [result] = outcomes(assembled([(b"200", data), (b"300", b"  \x1faNext")]))
    assert result.record.fields == (Field("200", *field), Field("300", "  ", "a", ("Next",)))
    assert {finding.code for finding in result.findings} == {code}


def test_bytes_that_no_entry_claims_are_reported():
    data = assembled([(b"001", b"1"), (b"300", b"  \x1faGone"), (b"200", b"1 \x1faT")], (0, 2))
    [finding] = outcomes(data)[0].findings
    assert finding.code == "bytes-outside-fields"
    assert "Gone" in finding.value


@pytest.mark.parametrize(
    ("second", "code"),
    [
        (SECOND[:24] + b"?" * 60 + b"\x1d", "record-unreadable"),
        (b"some words with no terminator", "record-unreadable"),
        (SECOND[:-60], "record-cut-short"),
        (SECOND[:50], "record-cut-short"),
    ],
)
def test_a_ruined_record_costs_only_itself(second, code):
    assert loaded(FIRST + second + THIRD) == [WINTER, code, RIVERS]
    frame = list(open_input(io.BytesIO(FIRST + second + THIRD)).frames())[1]
    assert frame[:3] == (2, len(FIRST), second)


def test_junk_before_the_first_record_is_one_reject():
    assert loaded(b"Export of 2 May\n" + FIRST) == ["record-unreadable", WINTER]


@pytest.mark.parametrize("via", ["iso2709", "marcxml", "marcxchange", "json", "mrk", "line"])
def test_a_copy_keeps_oddities(via):
    data = assembled(
        [
            (b"001", b" a#b "),
            (b"FMT", b"BK"),
            (b"100", b"  \x1fa20240102d1990####u  y0frey50      ba"),
            (b"200", "#|\x1fa Été\r\n\t\x1fe\x1fZ100%s".encode()),
            (b"HLD", b"  "),
        ]
    )
    assert copied(copied(data, via), "iso2709") == data


def test_a_sound_record_is_copied_without_being_built():
    opened = open_input(io.BytesIO(FIRST))
    assert Encoder("iso2709").copy(next(opened.frames()), opened.decoder, [])[:2] == (FIRST, None)


def with_notes(*sizes):
    return replace(COMETS, fields=tuple(Field("300", "  ", "a", ("x" * n,)) for n in sizes))


def test_the_longest_field_and_record_are_written():
    record = with_notes(*[9994] * 9, 9857)
    assert len(saved([record])) == 99_999
    assert loaded(saved([record])) == [record]


@pytest.mark.parametrize(("sizes", "tag"), [([9995], "300"), ([9994] * 9 + [9858], "")])
def test_one_byte_more_is_refused(sizes, tag):
    with pytest.raises(TooLongError, match="XML has no such limit") as caught:
        saved([with_notes(*sizes)])
    assert pickle.loads(pickle.dumps(caught.value)).finding.tag == tag


def test_separators_in_a_value_cannot_forge_a_field():
    record = replace(COMETS, fields=(Field("200", "1 ", "a", ("a\x1fzb\x1ec\x1dd",)),))
    findings = []
    data = Encoder("iso2709").encode(record, findings)
    assert loaded(data)[0].fields[0].values == ("azbcd",)
    assert [finding.code for finding in findings] == ["control-character-removed"]


def remapped(record, length, start, extra):
    raw = saved([record])
    end = raw.index(b"\x1e")
    entries = (raw[at : at + 12] for at in range(24, end, 12))
    directory = b"".join(
        b"%b%0*d%0*d%b" % (e[:3], length, int(e[3:7]), start, int(e[7:]), b"x" * extra)
        for e in entries
    )
    base = 25 + len(directory)
    head = b"%05d%b%05d%b" % (base + len(raw) - end - 1, raw[5:12], base, raw[17:20])
    return head + b"%d%d%d" % (length, start, extra) + raw[23:24] + directory + raw[end:]


@pytest.mark.parametrize("widths", [(5, 6, 0), (3, 4, 0), (5, 4, 0), (4, 5, 3)])
def test_the_entry_map_is_followed(widths):
    data = b"".join(remapped(record, *widths) for record in BATCH)
    assert codes(data) == {"entry-map-unusual"}
    assert copied(data, "iso2709") == saved(BATCH)


@pytest.mark.parametrize("typed", [b"540", b"560", b"453", b"360"])
def test_a_mistyped_entry_map_does_not_mislead(typed):
    data = saved([WINTER])
    [record] = loaded(data[:20] + typed + data[23:] + b"\n")
    [longer] = loaded(b"9" + data[1:20] + typed + data[23:])
    assert record.fields == longer.fields == WINTER.fields
