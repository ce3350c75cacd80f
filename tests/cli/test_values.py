"""`marcbridge values`, and its way into a profile's table."""

import csv
import io
from pathlib import Path

import pytest
from batches import iso2709, run, russian_book

from marcbridge import MarcbridgeError, load_profile, read
from marcbridge.batch import convert_file
from marcbridge.batch.values import Row, list_values

BOOKS = (
    russian_book("r1", "995 ##$aФилиал 1$f1; 2", "995 ##$aЧЗ$f3"),
    russian_book("r2", "995 ##$a Филиал  1$f4;", "995 ##$a$f5"),
)


def saved(*records):
    Path("in.mrc").write_bytes(iso2709(*records))
    return "in.mrc"


def test_values_are_counted_as_a_table_would_match_them():
    done = run("values", saved(*BOOKS), "--of", "995a")
    assert done.stdout_bytes.decode() == "\ufeffvalue,becomes,count\r\nФилиал 1,,2\r\nЧЗ,,1\r\n"
    assert "Values:    3 in all, 2 different" in done.stderr


def test_without_a_subfield_the_fields_are_listed():
    rows = list_values(saved(*BOOKS)).rows
    assert rows[0] == Row("001", 2, 2, "r1")
    assert rows[-3:] == [
        Row("995", 4, 2, ""),
        Row("995a", 4, 2, "Филиал 1"),
        Row("995f", 4, 2, "1; 2"),
    ]
    assert list_values("in.mrc", "995").rows == rows[-3:]


def test_lists_are_split_and_several_subfields_counted_together():
    rows = list_values(saved(*BOOKS), ["995$f", "001"], split=";").rows
    assert [row.name for row in rows] == ["1", "2", "3", "4", "5", "r1", "r2"]


def test_a_list_may_have_several_marks():
    done = run("values", saved(*BOOKS), "--of", "001", "--split", "r", "--split", "2", "-q")
    assert done.stdout.splitlines()[1:] == ["1,,1"]


def test_workers_count_the_same():
    saved(*BOOKS * 200)
    assert list_values("in.mrc", jobs=2).rows == list_values("in.mrc").rows


@pytest.mark.parametrize(
    ("separator", "encoding"), [(",", "utf-8"), (";", "cp1251"), ("\t", "utf-16")]
)
def test_a_list_that_is_filled_in_matches_the_very_values(separator, encoding):
    awkward = [
        "0012",
        "12",
        "=1+1",
        "a;=b",
        'Зал "А", 2',
        "*",
        "84.30",
        "'t",
        "x\x1by",
        "value",
        "-",
    ]
    saved(russian_book("r1", *(f"995 ##$a{value}$f{n}" for n, value in enumerate(awkward))))
    run("values", "in.mrc", "--of", "995a", "--separator", separator, "-o", "types.csv")
    text = Path("types.csv").read_text(encoding="utf-8-sig")
    heading, *rows = csv.reader(io.StringIO(text), delimiter=separator)
    assert not any(row[0].startswith(("=", "-", "0")) or "\x1b" in row[0] for row in rows)
    with Path("types.csv").open("w", encoding=encoding, newline="") as file:
        filled = ([row[0], f"T{n}", row[2]] for n, row in enumerate(rows))
        csv.writer(file, delimiter=separator).writerows([heading, *filled])
    rule = '[[local]]\nread = "995"\nwrite = "952 ##"\nsubfields = { y = "{a|types}" }'
    Path("own.toml").write_text(f'[tables]\ntypes = "types.csv"\n{rule}', encoding="utf-8")
    convert_file("in.mrc", "out.mrc", target="marc21", profile=load_profile("own.toml"))
    [record] = read("out.mrc")
    results = [field["y"] for field in record.get_fields("952")]
    assert results == [f"T{sorted(awkward).index(value)}" for value in awkward]


def test_a_table_that_was_filled_in_is_not_overwritten():
    command = "values", saved(*BOOKS), "--of", "995a", "-o", "branches.csv"
    assert [run(*command).exit_code, run(*command).exit_code] == [0, 0]
    Path("branches.csv").write_text("value,becomes,count\nЧЗ,MAIN,1\n", encoding="utf-8")
    done = run(*command)
    assert (done.exit_code, "has been filled in" in done.stderr) == (2, True)
    assert "MAIN" in Path("branches.csv").read_text(encoding="utf-8")


def test_an_unreadable_record_is_reported_and_the_others_are_counted():
    Path("in.mrc").write_bytes(iso2709(*BOOKS)[:-200])
    done = run("values", "in.mrc", "--of", "001")
    assert done.exit_code == 1
    assert "Rejected in.mrc, record 2" in done.stderr
    assert done.stdout.splitlines()[1:] == ["r1,,1"]


def test_a_subfield_that_no_record_has_is_named():
    done = run("values", saved(*BOOKS), "--of", "995z", "-q")
    assert done.stderr.startswith("No record has a value in 995z.")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--of", "995ab"], "a tag and a subfield code"),
        (["--of", "995", "--of", "995a"], "either tags or subfields"),
        (["--split", ";"], "--split needs"),
        (["--separator", "|"], "--separator must be"),
        (["-o", "in.mrc"], "is an input"),
    ],
)
def test_a_mistake_is_refused_with_its_cure(options, message):
    done = run("values", saved(*BOOKS), *options)
    assert (done.exit_code, message in done.stderr) == (2, True)


@pytest.mark.parametrize("name", ["of", "split", "separator", "output"])
@pytest.mark.parametrize("value", [object(), [5]])
def test_an_argument_of_the_wrong_type_is_refused(name, value):
    with pytest.raises(MarcbridgeError):
        list_values(saved(*BOOKS), **{"of": "995a", name: value})
