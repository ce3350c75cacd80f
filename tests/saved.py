"""Records as files, and files as records, for the tests of reading and writing."""

import io
from contextlib import suppress
from pathlib import Path

from lines import parse_record
from msgspec.structs import astuple, replace

from marcbridge.containers import Choices, Container, Encoder, open_inputs
from marcbridge.errors import InputError, RecordError

WRITABLE = [container for container in Container if container.writable]

WINTER = parse_record(r"""
    LDR 00000nam0#2200000#i#450#
    001 RU\LIB\bibl\1
    100 ##$a20240102d1982####u##y0rusy50######ca
    200 1#$aЗимняя дорога$eповести и рассказы$fП. А. Орлов
    461 #0$1001set$12001#$aСобрание сочинений$vТ. 6
    700 #1$aОрлов$bП. А.$gПётр Андреевич
    801 #0$aRU$bLIB
""")
COMETS = parse_record("""
    LDR 00000nam0#2200000#i#450#
    001 two
    100 ##$a20240102d1990####u##y0rusy50######ca
    200 1#$aКометы и их ядра$eучебный курс
    300 ##$aЦена на обложке: 5 {dollar}
""")
RIVERS = parse_record("""
    LDR 00000nam#a2200000#i#4500
    001 three
    008 240102s2001####xxu###########000#0#eng#d
    100 1#$aMüller, Anna,$eauthor.
    245 10$6880-01$aRivers & <lakes> /$cAnna Müller.
    880 10$6245-01/{dollar}1$a江河
""")
BATCH = [WINTER, COMETS, RIVERS]


def saved(records, container="iso2709", encoding="utf-8"):
    encoder = Encoder(container, encoding)
    body = encoder.separator.join(encoder.encode(record, []) for record in records)
    return encoder.header + body + encoder.footer


def open_input(source, container=None, **choices):
    """The one file of a source. A path is read whole, so that nothing needs closing."""
    data = Path(source).read_bytes() if isinstance(source, str | Path) else source
    return next(open_inputs(data, Choices.of(container, **choices))).input


def outcomes(data, **options):
    """For each frame, what it decodes to or the error that it raises."""
    results = []
    opened = open_input(io.BytesIO(data), **options)
    for frame in opened.frames():
        try:
            results.append(opened.decoder.decode(frame))
        except RecordError as error:
            results.append(error)
    return results


def loaded(data, **options):
    """The records, with zeros for their lengths; a finding code stands for a rejected one."""
    return [
        result.finding.code if isinstance(result, RecordError) else unmeasured(result.record)
        for result in outcomes(data, **options)
    ]


def codes(data, **options):
    """The codes of all findings about the records that were read."""
    decoded = (r for r in outcomes(data, **options) if not isinstance(r, RecordError))
    return {finding.code for result in decoded for finding in result.findings}


def unmeasured(record):
    leader = record.leader
    return replace(record, leader=f"00000{leader[5:12]}00000{leader[17:]}")


def copied(data, container, encoding="utf-8"):
    encoder = Encoder(container, encoding)
    opened = open_input(io.BytesIO(data))
    parts = [encoder.copy(frame, opened.decoder, []).data for frame in opened.frames()]
    return encoder.header + encoder.separator.join(parts) + encoder.footer


def assert_well_formed(record):
    assert len(record.leader) == 24
    assert record.leader.isascii()
    for tag, indicators, subfield_codes, values in map(astuple, record.fields):
        assert len(tag) == 3
        assert (tag + indicators + subfield_codes).isascii()
        shape = (len(indicators), len(subfield_codes), len(values))
        assert shape in [(0, 0, 1), (2, len(values), len(values))]


def assert_survives(data, **options):
    """Any bytes end in our own errors, or in records that can be written and read again."""
    with suppress(InputError):
        for result in outcomes(data, **options):
            if not isinstance(result, RecordError):
                assert_well_formed(result.record)
                assert_readable_as(result.record, WRITABLE[sum(data) % len(WRITABLE)])


def assert_readable_as(record, container):
    try:
        data = saved([record], container)
    except RecordError as error:
        assert error.finding.code == "too-long-for-iso2709"  # noqa: PT017
        return
    try:
        [again] = outcomes(data, container=container, encoding="utf-8")
    except InputError as error:
        raise AssertionError(f"{container}: {error}") from error
    assert not isinstance(again, RecordError), (container, again, data)
    assert len(again.record.fields) == len(record.fields), (container, data)
