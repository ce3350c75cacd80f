import io

import pymarc
import pytest
from saved import BATCH, COMETS, RIVERS, WINTER, loaded, saved

from marcbridge import Writer, read
from marcbridge.errors import OutputError, RecordError
from marcbridge.library.interop import to_pymarc

DAMAGED = saved([WINTER]) + b"junk\x1d" + saved([RIVERS])[:-1]


@pytest.mark.parametrize("name", ["a.mrc", "a.xml", "a.json.gz", "a.mrk", "a.txt", "a"])
def test_what_is_read_can_be_written(tmp_path, name):
    with Writer(tmp_path / name) as writer:
        for record in read(io.BytesIO(saved(BATCH))):
            writer.write(record)
    assert loaded((tmp_path / name).read_bytes()) == BATCH


def test_reading_is_lazy():
    stream = io.BytesIO(saved([WINTER]) * 5000)
    assert next(read(stream))["200"]["a"] == "Зимняя дорога"
    assert stream.tell() < len(stream.getvalue()) / 2


def test_a_transcoded_record_declares_unicode():
    [record] = read(io.BytesIO(saved([WINTER], "iso2709", "cp1251")))
    assert record.as_marc() == saved([WINTER])


def test_a_bad_record_is_raised_after_the_good_ones():
    seen = []
    with pytest.raises(RecordError, match=f"record 2 at byte {len(saved([WINTER]))}"):
        seen.extend(record["001"].data for record in read(io.BytesIO(DAMAGED)))
    assert seen == [WINTER.identifier, RIVERS.identifier]


def test_callbacks_hear_of_repairs_and_rejects():
    heard = []
    records = read(
        io.BytesIO(DAMAGED),
        on_finding=lambda position, finding: heard.append((position, finding.code)),
        on_error=lambda position, error: heard.append((position, error.finding.code)),
    )
    assert len(list(records)) == 2
    assert heard == [(2, "record-unreadable"), (3, "record-length-wrong")]


def test_the_writer_goes_on_after_a_record_that_it_cannot_write():
    stream = io.BytesIO()
    with Writer(stream, "mrk", "cp1251") as writer:
        with pytest.raises(RecordError):
            writer.write(to_pymarc(RIVERS))
        writer.write(to_pymarc(COMETS))
    assert stream.getvalue() == saved([COMETS], "mrk", "cp1251")
    with pytest.raises(OutputError, match="closed"):
        writer.write(to_pymarc(COMETS))


def test_an_exception_in_the_block_leaves_no_file(tmp_path):
    with pytest.raises(KeyError), Writer(tmp_path / "out.xml"):
        raise KeyError
    assert not list(tmp_path.iterdir())


def test_text_that_pymarc_decoded_is_declared_as_unicode():
    title = pymarc.Field("245", pymarc.Indicators("1", "0"), [pymarc.Subfield("a", "Café")])
    stream = io.BytesIO()
    with Writer(stream) as writer:
        writer.write(pymarc.Record(fields=[title]))
    assert next(pymarc.MARCReader(stream.getvalue()))["245"]["a"] == "Café"


def test_a_stream_that_is_not_open_for_writing_is_refused():
    closed = io.BytesIO()
    closed.close()
    for stream in closed, io.BufferedReader(io.BytesIO()):
        with pytest.raises(OutputError, match="not open for writing"):
            Writer(stream)
