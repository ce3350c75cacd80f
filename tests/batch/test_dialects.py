import json

import pytest
from lines import format_record, record_of

from marcbridge import convert_file

ENGLISH = ["100 ##$a20240102d2020####u##y0engy50######ba", "200 1#$aWinter", "801 #0$aGB$bUk"]
PLAIN = record_of(ENGLISH, "rusmarc")
EMBEDDED = record_of([*ENGLISH, "461 #0$12001#$aWorks"], "rusmarc")
STANDARD = record_of([*ENGLISH, "410 #0$tWorks", "461 #0$tWorks"], "unimarc")


def saved(folder, *records):
    path = folder / "in.txt"
    path.write_text("\n\n".join("\n".join(format_record(r)) for r in records), encoding="utf-8")
    return path


def formats(folder, *records):
    return convert_file(saved(folder, *records), folder / "out.mrc", target="marc21").formats


def test_a_record_with_no_sign_of_its_dialect_goes_with_its_neighbours(tmp_path):
    assert formats(tmp_path, PLAIN) == {"UNIMARC bibliographic": 1}
    assert formats(tmp_path, PLAIN, EMBEDDED) == {"RUSMARC bibliographic": 2}


def test_a_record_that_plainly_differs_from_its_neighbours_keeps_its_dialect(tmp_path):
    found = formats(tmp_path, *[EMBEDDED] * 4, STANDARD)
    assert found == {"RUSMARC bibliographic": 4, "UNIMARC bibliographic": 1}


def test_a_file_named_jsonl_has_a_record_on_each_line(tmp_path):
    convert_file(saved(tmp_path, PLAIN, EMBEDDED), tmp_path / "out.jsonl")
    lines = (tmp_path / "out.jsonl").read_text(encoding="utf-8").splitlines()
    assert [json.loads(line)["fields"][0] for line in lines] == [{"001": "test"}] * 2


def ukrainian(language="ukr", origin="801 #0$aUA$bLIB$gGOST 7.1"):
    lines = [
        f"100 ##$a20240102d2020####u##y0{language}y0189####ca",
        "200 1#$aЗимова дорога",
        "461 #0$12001#$aТвори",
        "700 #1$aОрлов$bП.$gПетро",
    ]
    return record_of([*lines, origin], "unimarc")


@pytest.mark.parametrize(
    ("record", "dialect"),
    [
        (ukrainian(), "UNIMARC"),
        (ukrainian("rus"), "UNIMARC"),
        (ukrainian(origin="801 #0$bLIB"), "UNIMARC"),
        (ukrainian("rus", "801 #0$bLIB$2ukrmarc"), "UNIMARC"),
        (ukrainian(origin="801 #0$aUA$bLIB$2rusmarc"), "RUSMARC"),
        (ukrainian(origin="801 #0$aRU$bLIB"), "RUSMARC"),
    ],
)
def test_ukrmarc_is_read_as_unimarc(tmp_path, record, dialect):
    assert formats(tmp_path, record) == {f"{dialect} bibliographic": 1}
