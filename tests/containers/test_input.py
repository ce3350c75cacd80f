import gzip
import hashlib
import io
import pickle
import tracemalloc

import pytest
from msgspec.structs import replace
from saved import BATCH, RIVERS, WINTER, WRITABLE, loaded, open_input, saved

import marcbridge
from marcbridge.containers import Container, container_for, rejects_envelope
from marcbridge.errors import InputError, OptionError
from marcbridge.model.record import Field


class Trickle(io.BytesIO):
    """A stream that, like a pipe, gives less than was asked for."""

    def read(self, size=-1):
        return super().read(min(size, 997))


@pytest.mark.parametrize("container", WRITABLE)
def test_the_container_is_told_from_the_bytes(container, tmp_path):
    path = tmp_path / "misleading.seq"
    path.write_bytes(gzip.compress(saved(BATCH, container)))
    opened = open_input(path)
    decoder = pickle.loads(pickle.dumps(opened.decoder))
    fields = [decoder.decode(frame).record.fields for frame in opened.frames()]
    assert (opened.container, fields) == (container, [record.fields for record in BATCH])
    assert opened.consumed == path.stat().st_size
    assert opened.sha256 == hashlib.sha256(path.read_bytes()).hexdigest()


@pytest.mark.parametrize("container", WRITABLE)
def test_frames_do_not_depend_on_where_reads_end(container):
    data = saved(BATCH * 300, container)
    frames = list(open_input(Trickle(data)).frames())
    assert frames == list(open_input(io.BytesIO(data)).frames())
    assert len(frames) == 900
    assert all(data.startswith(frame.data, frame.offset) for frame in frames)


@pytest.mark.parametrize("container", WRITABLE)
def test_frames_in_their_envelope_make_a_file_again(container):
    header, separator, footer = rejects_envelope(container)
    frames = open_input(io.BytesIO(saved(BATCH, container))).frames()
    assert loaded(header + separator.join(frame.data for frame in frames) + footer) == BATCH


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "empty"),
        (b"\xef\xbb\xbf\r\n", "empty"),
        (b"<html><body>502<br></body></html>", "no MARC records"),
        (b'{"error": "not found"}', "no MARC records"),
        (b"[]", "no MARC records"),
        (b"title;author\nA;B\n", "not ISO 2709"),
        (b"PK\x03\x04", "ZIP archive"),
        ("#200: ^AЗима\r\n*****\r\n".encode("cp1251"), "IRBIS.*export the records as RUSMARC"),
        (b"\x1f\x8b" + b"?" * 40, "gzip data is damaged"),
        (b"[" * 100_000, "nested more than 100 deep"),
        (b"<a>" * 100_000, "nested more than 100 deep"),
    ],
    ids=range(11),
)
def test_a_file_with_no_records_is_refused_with_the_cause(data, cause):
    with pytest.raises(InputError, match=f"^<stream>: .*{cause}"):
        open_input(io.BytesIO(data))


def test_a_missing_file_and_a_wrong_format_are_refused(tmp_path):
    with pytest.raises(InputError, match=r"absent\.mrc: cannot read"):
        next(marcbridge.read(tmp_path / "absent.mrc"))
    with pytest.raises(InputError, match="it is iso2709, not json"):
        open_input(io.BytesIO(saved(BATCH)), "json")


@pytest.mark.parametrize(
    ("option", "cause"),
    [
        ({"container": "csv"}, "format must be one of iso2709"),
        ({"encoding": "rot13"}, "unknown encoding"),
        ({"encoding": "ISO 5427"}, "ISO 5427 cannot be read"),
        ({"normalize": "NFX"}, "unknown normal form"),
    ],
)
def test_a_wrong_option_is_refused(option, cause):
    with pytest.raises(OptionError, match=cause):
        open_input(io.BytesIO(saved(BATCH)), **option)


@pytest.mark.parametrize("container", ["iso2709", "line"])
def test_gzip_that_ends_early_is_noticed(container):
    assert loaded(gzip.compress(saved(BATCH, container))[:-8]) == [*BATCH, "record-cut-short"]


@pytest.mark.parametrize("container", WRITABLE)
def test_a_huge_record_is_skipped_in_bounded_memory(container):
    huge = replace(WINTER, fields=(Field("300", "  ", "a", ("HUGE",)),))
    before, after = saved([WINTER, huge, RIVERS], container).split(b"HUGE")
    data = gzip.compress(before) + gzip.compress(b"x" * 2**20) * 64 + gzip.compress(after)
    tracemalloc.start()
    try:
        assert loaded(data) == [WINTER, "record-over-limit", RIVERS]
        assert tracemalloc.get_traced_memory()[1] < 56 * 2**20
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize("depth", [101, 50_000])
@pytest.mark.parametrize(
    ("container", "value", "opening", "closing"),
    [("json", b'"two"', b"[", b"]"), ("marcxml", b"two", b"<i>", b"</i>")],
)
def test_a_record_nested_too_deep_is_rejected(container, value, opening, closing, depth):
    data = saved(BATCH, container).replace(value, opening * depth + closing * depth)
    assert loaded(data) == [WINTER, "record-over-limit", RIVERS]


def test_a_file_name_suggests_a_container():
    names = ["a.ISO", "a.xml.gz", "b.jsonl", "mrc"]
    expected = [Container.ISO2709, Container.MARCXML, Container.JSON, None]
    assert list(map(container_for, names)) == expected
