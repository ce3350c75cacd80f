from batches import run

from marcbridge.cli.reference import findings_reference
from marcbridge.findings import KINDS


def test_a_finding_has_its_meaning_and_cure():
    text = " ".join(run("explain", "note-split").stdout.split())
    assert KINDS["note-split"].meaning in text
    assert KINDS["note-split"].cure in text


def test_a_tag_has_its_counterpart_and_an_example():
    text = run("explain", "561", "--from", "marc21").stdout
    assert "561 ##$" in text
    assert "317 ##$" in text


def test_a_misspelled_code_gets_a_suggestion():
    done = run("explain", "note-spilt")
    assert done.exit_code == 2
    assert "Did you mean note-split?" in done.stderr


def test_an_unknown_tag_says_what_becomes_of_it():
    done = run("explain", "137", "--from", "marc21")
    assert "886" in done.output


def test_every_code_is_in_the_list_and_in_the_reference():
    assert [line.split()[0] for line in run("explain").stdout.splitlines()] == sorted(KINDS)
    reference = findings_reference()
    assert [code for code in KINDS if f"\n| `{code}` |" not in reference] == []
