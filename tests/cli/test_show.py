import re

import pytest
from batches import MULTISCRIPT, UNTIDY, book, run, run_process, save
from rich.cells import cell_len


def shown(*arguments):
    return re.findall(r"^001 (\S+)", run("show", UNTIDY, *arguments).stdout, re.MULTILINE)


def test_records_are_chosen_by_position_or_id():
    assert shown() == ["b1", "b2", "h1", "b3"]
    assert shown("--limit", 2) == ["b1", "b2"]
    assert shown("-n", 4, "-n", 2) == ["b2", "b3"]
    assert shown("--id", "b3", "--position", 1) == ["b1", "b3"]
    assert shown("--id", "b3", "--limit", 1) == ["b3"]


def test_no_match_is_status_2():
    done = run("show", UNTIDY, "--id", "b9")
    assert (done.exit_code, done.output) == (2, "marcbridge: no record has ID b9\n")


@pytest.mark.parametrize("columns", [80, 160])
def test_source_and_result_stand_side_by_side_in_straight_columns(columns):
    lines = run("show", MULTISCRIPT, "--to", "rusmarc", columns=columns).stdout.splitlines()
    rows = [line.split("│") for line in lines if "│" in line]
    assert len({cell_len(left) for left, _ in rows}) == 1
    assert max(cell_len("│".join(row)) for row in rows) < columns
    assert any("880 1#$6100-01/(N" in left for left, _ in rows)
    assert any("790 #1$6z01700$7ca" in right for _, right in rows)


def test_a_rejected_record_is_shown_with_the_reason():
    done = run("show", UNTIDY, "--id", "h1", "--to", "rusmarc")
    assert done.exit_code == 1
    assert "852 0#$aXxDemo" in done.stdout
    assert re.search("error: .*holdings", done.stdout)


def test_markup_and_escapes_stay_text_in_colour():
    save("in.mrc", book(title="[red]:smile:\x1b[2J\x9b2J\u202e"))
    env = {"FORCE_COLOR": "1", "TERM": "xterm", "NO_COLOR": "", "PYTHONIOENCODING": "utf-8"}
    text = run_process("show", "in.mrc", env=env).stdout.decode()
    assert "\x1b[1;34m245" in text
    assert "[red]:smile:{U+001B}[2J{U+009B}2J{U+202E}" in text


def test_a_windows_code_page_shows_what_it_can_and_escapes_the_rest():
    env = {"PYTHONIOENCODING": "cp866", "COLUMNS": "160"}
    done = run_process("show", MULTISCRIPT, "--to", "rusmarc", env=env)
    assert done.returncode == 0
    assert "Орлов" in done.stdout.decode("cp866")
    assert "\\u6797" in done.stdout.decode("cp866")
