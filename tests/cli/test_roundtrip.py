import re

from batches import MULTISCRIPT, UNTIDY, book, run, save

from marcbridge.batch import roundtrip

LOSSY = book("b2", "690 ##$aLocal authors")


def test_with_keep_exact_all_records_are_identical():
    done = run("roundtrip", MULTISCRIPT, "--via", "rusmarc", "--keep", "exact")
    assert done.exit_code == 0
    assert done.stdout == "Via RUSMARC: 3 read = 3 identical + 0 different + 0 rejected\n"


def test_a_loss_is_counted_by_tag_and_shown_in_a_few_records():
    save("in.mrc", *[LOSSY] * 3)
    done = run("roundtrip", "in.mrc", "--via", "unimarc", "--keep", "none", "--examples", 2)
    assert done.exit_code == 0
    assert done.stdout.count("  - 690 ##$aLocal authors") == 2
    assert re.search(r"^  690 +3 +0 +3 +0$", done.stdout, re.MULTILINE)
    assert done.stdout.endswith("3 read = 0 identical + 3 different + 0 rejected\n")


def test_a_difference_under_keep_exact_is_status_1(monkeypatch):
    monkeypatch.setattr(roundtrip, "differences", lambda source, *_: ([source.fields[0]], []))
    assert run("roundtrip", MULTISCRIPT, "--via", "rusmarc", "--keep", "exact").exit_code == 1


def test_a_rejected_record_is_status_1():
    done = run("roundtrip", UNTIDY, "--via", "rusmarc", "--quiet")
    assert done.exit_code == 1
    assert "record 3 (ID h1)" in done.stderr
    assert done.stdout.endswith(" + 1 rejected\n")
