"""`--holdings embed`: which record gets which holdings, and how the run accounts for them."""

import csv
import json
import random
import sqlite3
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from batches import book, identifiers_in, iso2709, lines_in, records_in, run, russian_book, save

from marcbridge import MarcbridgeError, OutputError, convert_file
from marcbridge.batch import embedding

TOO_LONG = "020 ##$a" + "9" * 10_000


def held(name, of=None, *more, status="n"):
    """Holdings whose location is their own name."""
    link = [] if of is None else [f"004 {of}"]
    fields = sorted([f"001 {name}", *link, f"852 ##$a{name}", *more])
    return "\n".join([f"LDR 00000{status}x##a22000001n#4500", *fields])


def embedded(*files, target="marc21", **options):
    """Each written record's ID with its locations, and the findings about pairing by record."""
    paths = [save(f"{number}.txt", *records) for number, records in enumerate(files)]
    summary = convert_file(
        paths, "out.mrc", target=target, holdings="embed", report="report", **options
    )
    written = records_in("out.mrc") if summary.written else []
    located = [
        " ".join([r.identifier, *(f.get("a") for f in r.fields if f.tag == "852")]) for r in written
    ]
    assert summary.written == len(written)
    assert summary.embedded == sum(f.tag == "852" for r in written for f in r.fields)
    assert summary.read == summary.written + summary.embedded + summary.rejected
    with Path("report/findings.csv").open(encoding="utf-8-sig", newline="") as stream:
        rows = [row for row in csv.DictReader(stream) if row["record_id"].startswith("h")]
    return located, {row["record_id"]: row["code"].removeprefix("holdings-") for row in rows}


@pytest.mark.parametrize("target", [None, "marc21", "rusmarc"])
def test_holdings_are_found_in_any_file_and_any_order(target):
    files = [held("h1", "b2")], [book("b1"), held("h2", "b2"), book("b2")], [held("h3", "b1")]
    assert embedded(*files, target=target) == (["b1 h3", "b2 h1 h2"], {})


def test_standard_input_is_embedded_like_a_file():
    data = iso2709(held("h1", "b2"), book("b1"))
    arguments = "--to", "marc21", "--holdings", "embed", "-o", "out.mrc"
    done = run("convert", "-", save("in.txt", book("b2")), *arguments, stdin=data)
    assert "3 read = 2 written + 1 embedded + 0 rejected" in done.stderr
    assert (done.exit_code, records_in("out.mrc")[1].get("852").get("a")) == (0, "h1")


@pytest.mark.parametrize(
    ("record", "link", "is_found"),
    [
        (book("12"), "(ORG)12", True),
        (book("12", "003 Org"), "(ORG) 12", True),
        (book("(ORG)12"), "12", True),
        (book("(ORG)12"), "(ORG)12", True),
        (book("###12#"), "12", True),
        (book("12", "003 OTHER"), "(ORG)12", False),
        (book("(OTHER)12"), "(ORG)12", False),
        (book("012"), "12", False),
        (book("(ORG)"), "(ORG)", False),
        ("LDR 00000nz##a2200000n##4500\n001 12\n100 1#$aOrlov", "12", False),
    ],
)
def test_an_id_matches_with_or_without_its_organisation(record, link, is_found):
    assert embedded([record], [held("h1", link)])[1] == (
        {} if is_found else {"h1": "without-record"}
    )


def test_the_organisation_tells_equal_numbers_apart():
    books = [book("1", "003 A"), book("1", "003 B"), book("1", "003 C")]
    holdings = [held("h1", "(B)1"), held("h2", "1", "003 A")]
    assert embedded(books, holdings) == (["1 h2", "1 h1", "1"], {})


def test_of_records_with_one_id_the_nearest_before_is_taken_with_a_warning():
    records = held("h1", "b"), book("b"), book("x"), book("b"), book("y"), held("h2", "b")
    doubts = {"h1": "id-ambiguous", "h2": "id-ambiguous"}
    assert embedded(records) == (["b h1", "x", "b h2", "y"], doubts)


def test_holdings_that_name_no_record_go_into_the_one_that_they_follow():
    records = book("b1"), held("h1"), held("h2", "b1"), held("h3", "gone"), book("b2")
    doubts = {"h1": "placed-by-position", "h3": "placed-by-position"}
    assert embedded(records) == (["b1 h1 h2 h3", "b2"], doubts)


@pytest.mark.parametrize(
    "files",
    [
        [[held("h0"), book("b1")]],
        [[book("b1")], [held("h0")]],
        [[book("b1"), book("b2"), held("h1", "b1"), held("h0", "gone")]],
        [[book("b1"), "LDR 00000nz##a2200000n##4500\n001 a1\n100 1#$aOrlov", held("h0")]],
    ],
    ids=["first", "in another file", "after the holdings of another", "after an authority"],
)
def test_holdings_that_directly_follow_no_record_are_rejected(files):
    assert embedded(*files)[1] == {"h0": "without-record"}
    assert identifiers_in("report/rejects.txt") == ["h0"]


def test_deleted_holdings_give_no_copy():
    assert embedded([book("b1"), held("h1", "b1", status="d")]) == (["b1"], {"h1": "deleted"})


def test_marc_21_holdings_do_not_go_into_a_rusmarc_record():
    assert embedded([russian_book("r1"), held("h1", "r1")]) == (["r1"], {"h1": "not-embeddable"})


def test_the_holdings_of_a_rejected_record_are_in_the_rejects_as_they_came():
    paths = save("b.txt", book("b1", TOO_LONG), book("b2")), save("h.mrc", held("h1", "b1"))
    notices = []
    options = {"holdings": "embed", "report": "r", "on_rejection": notices.append}
    summary = convert_file(paths, "out.mrc", target="marc21", **options)
    assert (summary.read, summary.written, summary.embedded, summary.rejected) == (3, 1, 0, 2)
    assert str(notices[1]).startswith("h.mrc, record 1 (ID h1): ")
    assert str(notices[1]).endswith("was rejected: b.txt, record 1 (ID b1)")
    assert Path("r/rejects.mrc").read_bytes() == Path("h.mrc").read_bytes()
    assert identifiers_in("r/rejects.txt") == ["b1"]


def test_holdings_after_an_unreadable_record_are_not_given_to_the_one_before():
    Path("in.mrc").write_bytes(iso2709(book("b1")) + b"junk\x1d" + iso2709(held("h1", "b2")))
    summary = convert_file("in.mrc", "out.mrc", holdings="embed")
    assert (summary.written, summary.embedded, summary.rejected) == (1, 0, 2)


def test_a_record_with_too_many_holdings_is_rejected_with_them_all(monkeypatch):
    monkeypatch.setattr(embedding, "MAX_RECORD_BYTES", 100)
    records = book("b1"), book("b2"), *(held(f"h{n}", "b1") for n in range(4)), held("h9", "b2")
    assert embedded(records) == (["b2 h9"], {f"h{n}": "too-many-holdings" for n in range(4)})


def test_a_limit_counts_records_with_all_their_holdings():
    holdings = [held("h3", "b3"), held("h2", "b2"), held("h1", "b1"), held("h0", "gone")]
    books = [book("b1"), book("b2"), book("b3")]
    assert embedded(books, holdings, limit=2) == (["b1 h1", "b2 h2"], {})
    totals = json.loads(Path("report/summary.json").read_text())
    assert [totals[key] for key in ("read", "written", "embedded", "rejected")] == [4, 2, 2, 0]


def test_workers_give_the_same_bytes_and_progress_never_goes_back():
    records = [book(f"b{n}") for n in range(200)] + [
        held(f"h{n}", f"b{n % 210}") for n in range(420)
    ]
    random.Random(1).shuffle(records)
    options = {"inputs": save("in.mrc", *records), "target": "marc21", "holdings": "embed"}
    steps = []
    alone = convert_file(output="1.mrc", on_progress=steps.append, **options)
    assert convert_file(output="2.mrc", jobs=2, **options) == alone
    with ThreadPoolExecutor(2) as executor:
        assert convert_file(output="3.mrc", executor=executor, **options) == alone
    assert len({Path(f"{n}.mrc").read_bytes() for n in (1, 2, 3)}) == 1
    assert (steps, steps[-1]) == (sorted(steps), (620, 1))


def test_a_wrong_output_shows_before_the_inputs_are_spooled():
    steps = []
    path = save("in.mrc", *[book()] * 600)
    with pytest.raises(OutputError):
        convert_file(path, "no/out.mrc", holdings="embed", on_progress=steps.append)
    assert steps[-1].records < 600


def test_a_full_disk_is_named_and_leaves_no_output(monkeypatch):
    small = sqlite3.connect("")
    small.execute("PRAGMA max_page_count = 8")
    monkeypatch.setattr(sqlite3, "connect", lambda *_, **__: small)
    with pytest.raises(MarcbridgeError, match="TMPDIR"):
        convert_file(save("in.mrc", *[book()] * 200), "out.mrc", holdings="embed")
    assert not Path("out.mrc").exists()


def test_a_copy_declares_the_letters_that_the_holdings_bring():
    record = book("b1").replace("nam#a", "nam##")
    convert_file(save("in.mrc", record, held("РНБ", "b1")), "out.mrc", holdings="embed")
    assert "852 ##$aРНБ" in lines_in("out.mrc")
    assert records_in("out.mrc")[0].leader[9] == "a"


class TestCommands:
    @pytest.fixture(autouse=True)
    def _input(self):
        save("in.txt", held("h0", "gone"), held("h1", "b2"), book("b1"), book("b2"))

    def test_the_default_rejects_holdings_and_names_the_option(self):
        done = run("convert", "in.txt", "--to", "rusmarc", "-o", "out.mrc")
        assert "4 read = 2 written + 2 rejected" in done.stderr
        assert "--holdings embed" in done.stderr

    def test_roundtrip_counts_them(self):
        done = run("roundtrip", "in.txt", "--via=rusmarc", "--keep=exact", "--holdings=embed")
        assert "4 read = 2 identical + 0 different + 1 embedded + 1 rejected" in done.stdout

    def test_check_lists_those_with_no_record(self):
        done = run("check", "in.txt", "--holdings=embed", "--json", "--level=error")
        found = [(f["record_id"], f["code"]) for f in json.loads(done.stdout)["findings"]]
        assert (done.exit_code, found) == (1, [("h0", "holdings-without-record")])

    def test_check_names_the_holdings_record_that_has_the_fault(self):
        save("more.txt", held("h2", "b1", "866 41$6880-01$av.1"))
        done = run("check", "in.txt", "more.txt", "--holdings=embed", "--json", "--level=error")
        assert [f["record_id"] for f in json.loads(done.stdout)["findings"]] == ["h0", "h2"]

    @pytest.mark.parametrize("wanted", ["--id=b2", "--id=h1", "-n2", "-n4"])
    def test_show_finds_a_record_by_its_holdings_too(self, wanted):
        shown = run("show", "in.txt", "--holdings=embed", wanted).stdout
        assert shown.startswith("in.txt, record 4 (ID b2)")
        assert "852 ##$ah1" in shown
        assert "Holdings embedded: in.txt, record 2 (ID h1)" in shown
