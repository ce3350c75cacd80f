import csv
import hashlib
import json
from pathlib import Path

import pytest
from batches import (
    MULTISCRIPT,
    UNTIDY,
    book,
    files_here,
    holdings,
    identifiers_in,
    iso2709,
    russian_book,
    save,
)
from lines import parse_record
from reports import page, report, rows, totals

from marcbridge.batch import convert_file
from marcbridge.errors import OptionError
from marcbridge.findings import Action, Finding
from marcbridge.model.formats import Dialect, Format, RecordType
from marcbridge.report.coverage import Coverage, Share
from marcbridge.report.spreadsheet import cell
from marcbridge.version import __version__


def test_summary_json_is_enough_to_repeat_and_to_reconcile_the_run():
    report(UNTIDY, id_source="XxDemo")
    found = totals()
    assert (found["format_version"], found["marcbridge_version"]) == (1, __version__)
    assert (found["read"], found["written"], found["rejected"]) == (4, 3, 1)
    assert (found["options"]["target"], found["options"]["id_source"]) == ("rusmarc", "XxDemo")
    assert found["inputs"][0]["sha256"] == hashlib.sha256(UNTIDY.read_bytes()).hexdigest()
    assert sum(count["number"] for count in found["findings"]) == len(rows())


def keys_and_types(value, path=""):
    if isinstance(value, dict):
        return {pair for key, own in value.items() for pair in keys_and_types(own, f"{path}/{key}")}
    if isinstance(value, list):
        return {pair for own in value for pair in keys_and_types(own, path)}
    return {(path, type(value))}


def test_summary_json_has_every_key_that_release_0_1_wrote():
    stored = json.loads(MULTISCRIPT.with_name("summary_of_0.1.json").read_text(encoding="utf-8"))
    report(MULTISCRIPT)
    assert keys_and_types(stored) - keys_and_types(totals()) == set()


def test_control_subfields_are_counted_before_and_after():
    report(MULTISCRIPT)
    counts = {name: tuple(n.values()) for name, n in totals()["control_subfields"].items()}
    assert counts == {
        "script groups": (6, 6),
        "field links": (1, 1),
        "identifiers": (3, 3),
        "institutions": (3, 3),
        "materials": (2, 2),
    }


def test_the_page_adds_up_and_needs_nothing_but_itself():
    report(UNTIDY)
    numbers = [int(total.text) for total in page().xpath("//*[@class='totals']//strong")]
    assert numbers[:3] == [4, 3, 1]
    assert numbers[3] == sum(numbers[4:])
    assert page().xpath("//script | //link | //*[@src]") == []
    links = {link for link in page().xpath("//@href") if not link.startswith("#")}
    assert links == {"findings.csv", "rejects.txt"}


def test_arabic_fields_run_right_to_left_and_their_romanisation_does_not():
    report(MULTISCRIPT)
    assert set(page().xpath("//td[contains(., 'أنهار')]/@dir")) == {"rtl"}
    assert set(page().xpath("//td[contains(., 'Anhār')]/@dir")) == {"ltr"}


def test_markup_formulas_and_escapes_in_a_record_stay_text():
    markup = '"><script>alert(1)</script>'
    report(save("in.mrc", book("=1+1", f"690 ##$a{markup}\x1b[2J")))
    assert page().xpath("//script") == []
    assert f"{markup}{{U+001B}}[2J" in page().text_content()
    assert {row["record_id"] for row in rows()} == {"'=1+1"}
    assert b"\x1b" not in Path("report/findings.csv").read_bytes()


@pytest.mark.parametrize(
    ("text", "safe"),
    [
        ("=A1", "'=A1"),
        ("+1", "'+1"),
        ("-1", "'-1"),
        ("@SUM(A1)", "'@SUM(A1)"),
        ("  =A1", "'  =A1"),
        ("\t=A1", "{U+0009}=A1"),
        ("a;=A1", "a;'=A1"),
        ('a, "b" = c', 'a, "b" = c'),
        ("Орлов", "Орлов"),
    ],
)
def test_no_cell_can_act_as_a_formula(text, safe):
    assert next(csv.reader([cell(text)])) == [safe]


def test_findings_csv_opens_with_cyrillic_and_says_which_record():
    report(save("in.mrc", book(), book("к2", "690 ##$aКраеведение")))
    assert Path("report/findings.csv").read_bytes().startswith(b"\xef\xbb\xbffile,position,")
    [row] = [row for row in rows() if row["tag"] == "690"]
    assert "Краеведение" in row.pop("value")
    assert list(row.values()) == [
        *("in.mrc", "2", "к2", "690", "field-unmapped", "info", "kept", "A title.")
    ]


def test_encodings_declared_and_found():
    Path("in.mrc").write_bytes(iso2709(russian_book(), encoding="cp1251"))
    report("in.mrc")
    assert page().xpath("//*[@id='encodings']//td/text()") == ["utf-8", "cp1251", "1"]


def test_rejects_are_the_records_as_they_were_in_each_container():
    convert_file(save("lines.txt", holdings("h3"), book(), holdings("h4")), "in.xml")
    report([save("in.mrc", holdings("h1"), book(), holdings("h2")), "in.xml"])
    assert Path("report/rejects.mrc").read_bytes() == iso2709(holdings("h1"), holdings("h2"))
    assert identifiers_in("report/rejects.xml") == ["h3", "h4"]


def test_a_clean_run_removes_the_rejects_of_the_one_before():
    report(UNTIDY)
    assert "report/rejects.txt" in files_here()
    report(MULTISCRIPT)
    assert "report/rejects.txt" not in files_here()


def test_a_report_never_replaces_an_input_or_the_output():
    report(UNTIDY)
    with pytest.raises(OptionError, match="another folder"):
        report("report/rejects.txt")
    with pytest.raises(OptionError, match="a file of the report"):
        convert_file(UNTIDY, "report/summary.json", report="report")


def test_muting_hides_a_finding_but_neither_a_loss_nor_a_rejection():
    codes = {count.code for count in report(UNTIDY).findings}
    shares = page().xpath("//*[@class='totals']//strong/text()")
    Path("mute.toml").write_text(f"muted = {json.dumps(sorted(codes))}")
    summary = report(UNTIDY, profile="mute.toml")
    assert [count.action for count in summary.findings] == [Action.REJECTED]
    assert [row["action"] for row in rows()] == ["rejected"]
    assert page().xpath("//*[@class='totals']//strong/text()") == shares


def test_coverage_counts_each_subfield_once_under_its_real_tag():
    format = Format(Dialect.MARC21, RecordType.BIBLIOGRAPHIC)
    record = parse_record(book("b1", "650 #0$aA$1u", "880 #0$6650-00$aБ$1u", "690 ##$aA$bB"))
    findings = [
        Finding("field-unmapped", "690", "", Action.KEPT),
        Finding("some-loss", "690", "", Action.DROPPED, "b"),
        Finding("some-loss", "650", "", Action.KEPT, "1"),
        Finding("some-loss", "008", "", Action.KEPT),
        Finding("some-loss", "008", "", Action.KEPT),
    ]
    coverage = Coverage()
    coverage.count(record, format, findings)
    tags = coverage.table()[format]
    assert tags["650"] == {"a": Share(2), "1": Share(1, kept=1), "6": Share(1)}
    assert tags["690"] == {"a": Share(kept=1), "b": Share(dropped=1)}
    assert tags["008"] == {"": Share(kept=1)}
