import bz2
import gzip
import io
import lzma
import os
import tarfile
import tracemalloc
import zipfile

import pytest
from saved import BATCH, COMETS, RIVERS, WINTER, WRITABLE, loaded, saved

import marcbridge
from marcbridge.containers import archives
from marcbridge.errors import InputError, OptionError

IDS = [record.identifier for record in BATCH]
FILES = {
    "выгрузка/part3.xml": saved([RIVERS], "marcxml"),
    "выгрузка/part1.mrc": saved([WINTER], "iso2709", "cp1251"),
    "__MACOSX/выгрузка/._part1.mrc": b"\0\5\26\7",
    "выгрузка/part2.mrk.gz": gzip.compress(saved([COMETS], "mrk")),
    "выгрузка/.DS_Store": b"\0\0\0\1Bud1",
    "выгрузка/README.txt": b"Titles look like this:\n245 10$aTitle\n",
    "выгрузка/sums.md5": b"d41d8cd98f00b204e9800998ecf8427e  part1.mrc\n",
}
MIB = 2**20


class Pipe:
    """A stream that cannot seek, and counts what is taken from it."""

    def __init__(self, data):
        self._data = io.BytesIO(data)
        self.taken = 0

    def read(self, size):
        data = self._data.read(min(size, 4096))
        self.taken += len(data)
        return data


def zipped(files, method=zipfile.ZIP_DEFLATED):
    with zipfile.ZipFile(data := io.BytesIO(), "w", method) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return data.getvalue()


def tarred(files, mode="w", **options):
    with tarfile.open(fileobj=(data := io.BytesIO()), mode=mode, **options) as archive:
        for name, content in files.items():
            member = tarfile.TarInfo(f"./{name}")
            member.size = len(content)
            archive.addfile(member, io.BytesIO(content))
    return data.getvalue()


def identifiers(source, **options):
    return [record["001"].data for record in marcbridge.read(source, **options)]


@pytest.fixture
def folder(tmp_path):
    for name, content in FILES.items():
        (tmp_path / "in" / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / "in" / name).write_bytes(content)
    return tmp_path / "in"


PACKERS = {
    "zip": zipped,
    "zip with bzip2": lambda files: zipped(files, zipfile.ZIP_BZIP2),
    "gzipped zip": lambda files: gzip.compress(zipped(files)),
    "tar": tarred,
    "tar.gz": lambda files: tarred(files, "w:gz"),
    "tar.bz2": lambda files: tarred(files, "w:bz2"),
    "tar.xz": lambda files: tarred(files, "w:xz"),
    "tar in KOI8": lambda files: tarred(files, format=tarfile.GNU_FORMAT, encoding="koi8-r"),
}


@pytest.mark.parametrize("opened", [bytes, Pipe])
@pytest.mark.parametrize("packer", PACKERS)
def test_an_archive_is_read_by_name_order_and_its_strays_are_reported(packer, opened):
    summary = marcbridge.convert_file(opened(PACKERS[packer](FILES)), output := io.BytesIO())
    assert identifiers(output.getvalue()) == IDS
    names = [file.name.partition("/")[2] for file in summary.inputs]
    assert names == sorted(name for name in FILES if "/part" in name)
    assert {(count.code, count.number) for count in summary.findings} == {("file-skipped", 2)}


def test_a_tar_too_large_to_sort_at_once_is_read_by_name_order(monkeypatch):
    monkeypatch.setattr(archives, "_SORTED_AT_ONCE", 400_000)
    files = {f"{n}.mrc": saved([BATCH[n % 3]] * 700) for n in (4, 2, 0, 3, 1)}
    assert identifiers(tarred(files, "w:gz"))[::700] == [*IDS, *IDS[:2]]


def test_names_in_a_zip_from_russian_windows_are_legible():
    data = zipped({"XXXXXXXX.mrc": saved(BATCH)}).replace(b"XXXXXXXX", "Выгрузка".encode("cp866"))
    assert marcbridge.convert_file(data, io.BytesIO()).inputs[0].name == "<bytes>/Выгрузка.mrc"


def test_a_finding_names_the_member_and_positions_run_on():
    files = {"a.mrc": saved([WINTER]), "b\x1b.mrc": saved([COMETS])[:-1], "c.pdf": b"%PDF-1.4"}
    heard = []
    identifiers(zipped(files), on_finding=lambda position, it: heard.append((position, it.value)))
    assert [position for position, _ in heard] == [2, 2]
    assert heard[0][1].endswith("(<bytes>/b\ufffd.mrc, record 1 at byte 0)")
    assert heard[1][1].startswith("<bytes>/c.pdf: no MARC records: it is a PDF")


def test_a_folder_is_read_at_any_depth_with_its_archives(folder):
    (folder / "я.zip").write_bytes(zipped({"inner.tgz": tarred(FILES, "w:gz")}))
    (folder / "list.xlsx").write_bytes(zipped({"[Content_Types].xml": b"<Types/>"}))
    (folder / "loop").symlink_to(folder)
    shares = []
    summary = marcbridge.convert_file(
        folder, output := io.BytesIO(), on_progress=lambda it: shares.append(it.fraction)
    )
    assert identifiers(output.getvalue()) == IDS * 2
    assert summary.inputs[3].name == f"{folder}/я.zip/inner.tgz/выгрузка/part1.mrc"
    assert shares == sorted(set(shares))
    assert 0.9 < shares[-1] <= 1


def test_a_pattern_is_expanded_unless_a_file_has_that_name(folder):
    assert identifiers(f"{folder}/*/part[12].*") == IDS[:2]
    assert identifiers(folder / "**" / "part*") == IDS
    (folder / "a[1].mrc").write_bytes(saved([RIVERS]))
    assert identifiers(folder / "a[1].mrc") == IDS[2:]
    with pytest.raises(InputError, match=r"\*\.iso: .*no file"):
        identifiers(folder / "*.iso")


@pytest.mark.parametrize("source", ["", "*/*.mrc"])
def test_a_file_that_a_folder_or_pattern_names_is_not_overwritten(folder, source):
    with pytest.raises(OptionError, match="is an input"):
        marcbridge.convert_file(folder / source, folder / "выгрузка/part1.mrc")


def test_a_new_output_in_the_folder_is_not_read(folder):
    sources = [saved([WINTER]), folder]
    assert marcbridge.convert_file(sources, folder / "я.mrc", report=folder / "report").read == 4


def test_bytes_any_iterable_and_gzip_streams_are_sources(folder):
    assert identifiers(bytearray(saved(BATCH))) == IDS
    assert identifiers(path for path in sorted(folder.glob("в*/part*"))) == IDS
    with gzip.open(io.BytesIO(tarred(FILES, "w:gz"))) as stream:
        assert identifiers(stream) == IDS
    with gzip.open(Pipe(tarred(FILES, "w:gz"))) as stream:
        assert identifiers(stream) == IDS
    with gzip.open(io.BytesIO(gzip.compress(saved(BATCH))[:-20])) as stream:  # noqa: SIM117
        with pytest.raises(InputError, match="cannot read"):
            identifiers(stream)


@pytest.mark.parametrize("wrong", [None, 5, [], [[]], io.StringIO(), marcbridge.read(saved(BATCH))])
def test_what_is_no_source_is_refused_at_the_call(wrong):
    with pytest.raises(OptionError, match="input"):
        marcbridge.read(wrong)


@pytest.mark.parametrize("compress", [gzip.compress, bz2.compress, lzma.compress])
def test_each_compression_is_read_in_parts_and_noticed_when_cut(compress):
    assert loaded(compress(saved(BATCH[:1])) + compress(saved(BATCH[1:]))) == BATCH
    assert loaded(compress(saved(BATCH))[:-4]) == [*BATCH, "record-cut-short"]


PARTS = {"a.mrc": saved(BATCH), "b.mrc": saved(BATCH)}
REFUSED = {
    "it has no files": zipped({}),
    "the first of its files is <bytes>/a.csv": zipped({"a.csv": b"title;author\n"}),
    "office document": zipped({"mimetype": b"application/vnd.oasis"}),
    "<bytes>/b.mrc: no MARC records": zipped(PARTS | {"b.mrc": b"<html>502</html>"}),
    "<bytes>: the ZIP archive is damaged": zipped(PARTS)[:-30],
    "a.mrc: the ZIP archive is damaged": zipped(PARTS, 0).replace(b"three", b"tree!"),
    "tar archive is damaged": tarred(PARTS).replace(b"b.mrc", b"?.mrc"),
    "ZIP archive is damaged or": zipped(PARTS).replace(b"PK\1\2\x14\3\x14", b"PK\1\2\x14\3\xff"),
    "cut short": tarred(PARTS)[:3000],
    "nested more than 2 deep": zipped({"a": zipped({"b": zipped(PARTS)})}),
}


@pytest.mark.parametrize("cause", REFUSED)
def test_an_archive_that_cannot_be_read_whole_is_refused_with_the_cause(cause):
    with pytest.raises(InputError, match=cause):
        identifiers(REFUSED[cause])


# Filler


def assert_refused_early(data, source):
    tracemalloc.start()
    try:
        with pytest.raises(InputError, match="past an input limit"):
            identifiers(source)
        assert tracemalloc.get_traced_memory()[1] < 64 * MIB
    finally:
        tracemalloc.stop()
    assert (source.taken if isinstance(source, Pipe) else source.tell()) < len(data) / 4


@pytest.mark.parametrize("container", WRITABLE)
@pytest.mark.parametrize(("filler", "place"), [(b" ", 0), (b"\n", 0.5), (b"\0", 1)])
def test_filler_counts_against_the_limit_wherever_it_stands(container, filler, place):
    data = saved(BATCH, container)
    at = int(len(data) * place)
    data = gzip.compress(data[:at]) + gzip.compress(filler * MIB) * 2048 + gzip.compress(data[at:])
    assert_refused_early(data, Pipe(data))


@pytest.mark.parametrize(
    ("container", "filler"),
    [("iso2709", b"\x1e\x1d"), ("line", "\xa0\n".encode()), ("marcxml", b"<!---->")],
)
def test_filler_need_not_be_blanks(container, filler):
    data = gzip.compress(saved(BATCH, container)) + gzip.compress(filler * MIB) * 512
    with pytest.raises(InputError, match="past an input limit"):
        identifiers(data)


def test_filler_may_not_be_spread_between_records():
    data = gzip.compress(saved([WINTER]) + b" " * 4 * MIB) * 512
    assert_refused_early(data, Pipe(data))


def test_filler_in_a_tar_is_refused_while_it_is_listed():
    member = tarfile.TarInfo("a.mrc")
    member.size = 2048 * MIB
    data = gzip.compress(member.tobuf()) + gzip.compress(b" " * MIB) * 2048
    assert_refused_early(data, io.BytesIO(data))


@pytest.mark.parametrize("pack", [zipped, tarred])
def test_filler_may_not_be_spread_over_the_files_of_an_archive(pack):
    member = gzip.compress(saved([WINTER]) + b" " * 10 * MIB)
    with pytest.raises(InputError, match=r"/1\.gz: it is past an input limit"):
        identifiers(pack({f"{n}.gz": member for n in range(3)}))


def test_filler_that_python_would_expand_at_once_is_refused_unread():
    with pytest.raises(InputError, match="packed over 1,000 times"):
        identifiers(zipped({"a.mrc": bytes(33 * MIB)}, zipfile.ZIP_BZIP2))


def test_a_record_with_no_end_is_not_skipped_for_ever(monkeypatch):
    monkeypatch.setattr("marcbridge.containers.input._MAX_SKIPPED", 20 * MIB)
    data = gzip.compress(saved(BATCH)) + gzip.compress(b"x" * MIB) * 2048
    assert_refused_early(data, Pipe(data))


@pytest.mark.parametrize("container", WRITABLE)
def test_filler_below_the_limit_is_passed_over(container):
    assert loaded(b" \n" * MIB + saved(BATCH, container) + b"\n" * MIB) == BATCH


def test_records_padded_to_blocks_pass_however_many_they_are():
    data = saved([WINTER]).ljust(8192, b"\0") * 3000
    assert marcbridge.convert_file(data, os.devnull).written == 3000


@pytest.mark.parametrize("filler", [b"<!---->", b"<a/>"])
def test_markup_is_filler_before_the_first_record_too(filler):
    with pytest.raises(InputError, match="past an input limit"):
        identifiers(filler * 100_001 + saved(BATCH, "marcxml"))


def test_a_large_document_of_another_kind_is_only_a_stray_file():
    files = {"a.xml": b"<list>%b</list>" % (b"<a/>" * 200_000), "b.mrc": saved(BATCH)}
    assert identifiers(zipped(files)) == identifiers(saved(BATCH))
