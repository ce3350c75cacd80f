import json
from pathlib import Path

import pytest
from batches import MULTISCRIPT, book, iso2709, run, russian_book, save

OUT_OF_ORDER = russian_book("r2", "700 #1$aОрлов$3RU\\NLR\\AUTH\\1")


def test_an_error_names_its_record_and_field_and_gives_status_1():
    done = run("check", save("in.mrc", russian_book(), OUT_OF_ORDER))
    assert done.exit_code == 1
    assert done.stdout.startswith("in.mrc, record 2 (ID r2): error: field 700: ")
    assert done.stderr.startswith("Records:   2 checked: 1 error, 0 warnings")


@pytest.mark.parametrize("broken", [0, 1, 2])
def test_json_is_one_object_with_any_number_of_findings(broken):
    save("in.mrc", russian_book(), *[OUT_OF_ORDER] * broken)
    found = json.loads(run("check", "in.mrc", "--json").stdout)
    assert (found["read"], found["errors"]) == (1 + broken, broken)
    assert [(f["record_id"], f["tag"]) for f in found["findings"]] == [("r2", "700")] * broken


def test_a_record_that_cannot_be_read_is_an_error():
    Path("in.mrc").write_bytes(iso2709(book(), book())[:-70])
    done = run("check", "in.mrc")
    assert done.exit_code == 1
    assert "record 2 (at byte" in done.stdout


@pytest.mark.parametrize("dialect", ["marc21", "rusmarc", "unimarc"])
def test_our_own_output_passes(dialect):
    run("convert", MULTISCRIPT, "--to", dialect, "-o", "out.mrc")
    done = run("check", "out.mrc", "--quiet")
    assert (done.exit_code, done.output) == (0, "")


def test_escapes_in_an_id_stay_text():
    save("in.mrc", OUT_OF_ORDER.replace("r2", "\x1b]0;title\x07"))
    assert "(ID {U+001B}]0;title{U+0007})" in run("check", "in.mrc").stdout


def test_all_holds_the_whole_record_to_its_format():
    save("in.mrc", russian_book("r1", "300 1#$aСноска"))
    assert run("check", "in.mrc").exit_code == 0
    done = run("check", "in.mrc", "--all")
    assert done.exit_code == 1
    assert "first indicator 1 [undefined-indicator]" in done.stdout


def test_a_level_hides_the_rest_but_the_totals_stay_true():
    save("in.mrc", russian_book("r1", "702 #1$aОрлов$4aut"))
    done = run("check", "in.mrc", "--level", "error")
    assert (done.exit_code, done.stdout) == (0, "")
    assert "0 errors, 1 warning" in done.stderr
    assert "none of level error or above" in done.stderr


def test_the_summary_groups_by_rule_and_tag_and_says_what_convert_mends():
    save("in.mrc", OUT_OF_ORDER, OUT_OF_ORDER, russian_book("r3", "886 2#$a500$b##$2marc21"))
    summary = run("check", "in.mrc").stderr
    assert "in 700 (2), 886 (1); convert mends 2" in summary
    assert "mends 2 by itself, and leaves 1 for you" in summary
    found = json.loads(run("check", "in.mrc", "--json").stdout)
    assert [finding["mendable"] for finding in found["findings"]] == [True, True, False]
    [rule] = found["rules"]
    assert (rule["code"], rule["mendable"], rule["tags"]) == (
        "wrong-order",
        2,
        {"700": 2, "886": 1},
    )
