import gzip
from pathlib import Path

import pytest

from marcbridge.containers import Encoder, atomic_output
from marcbridge.errors import OptionError, OutputError


def test_a_file_appears_only_when_whole(tmp_path):
    path = tmp_path / "out.mrc"
    with atomic_output(path) as stream:
        stream.write(b"records")
        assert not path.exists()
    assert [(p.name, p.read_bytes()) for p in tmp_path.iterdir()] == [("out.mrc", b"records")]


@pytest.mark.parametrize("name", ["out.mrc", "out.mrc.gz"])
def test_an_interruption_leaves_the_old_file_and_nothing_else(tmp_path, name):
    (tmp_path / name).write_bytes(b"old")
    with pytest.raises(KeyboardInterrupt), atomic_output(tmp_path / name) as stream:  # noqa: PT012
        stream.write(b"new")
        raise KeyboardInterrupt
    assert [p.read_bytes() for p in tmp_path.iterdir()] == [b"old"]


def test_gzip_has_no_name_and_no_time(tmp_path):
    with atomic_output(tmp_path / "out.gz") as stream:
        stream.write(b"records")
    data = (tmp_path / "out.gz").read_bytes()
    assert (gzip.decompress(data), data[3:8]) == (b"records", bytes(5))


def test_an_unwritable_place_is_an_output_error(tmp_path):
    with pytest.raises(OutputError, match="cannot write"), atomic_output(tmp_path / "no" / "out"):
        pass


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs a device that is always full")
@pytest.mark.parametrize("size", [1, 100_000])
def test_a_full_disk_is_an_output_error(size):
    with pytest.raises(OutputError, match="No space"), atomic_output("/dev/full") as stream:
        stream.write(bytes(size))


@pytest.mark.parametrize("arguments", [("aleph",), ("json", "cp1251"), ("marcxml", "marc-8")])
def test_what_cannot_be_written_is_refused_at_once(arguments):
    with pytest.raises(OptionError):
        Encoder(*arguments)
