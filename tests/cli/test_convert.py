import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest
from batches import (
    MULTISCRIPT,
    PROGRAM,
    UNTIDY,
    book,
    files_here,
    holdings,
    identifiers_in,
    iso2709,
    run,
    run_process,
    russian_book,
    save,
)

from marcbridge.version import __version__

posix_only = pytest.mark.skipif(os.name != "posix", reason="needs signals and terminals")


def test_records_go_to_standard_output_and_all_else_to_standard_error():
    done = run("convert", "-", "--to", "RUSMARC", stdin=iso2709(book()))
    Path("out.mrc").write_bytes(done.stdout_bytes)
    assert done.exit_code == 0
    assert identifiers_in("out.mrc") == ["b1"]
    assert done.stderr.splitlines()[:2] == [
        "Records:   1 read = 1 written + 0 rejected",
        "Formats:   MARC 21 bibliographic (1)",
    ]


def test_the_summary_names_the_profile_line_that_replaces_placeholders():
    record = "LDR 00000nam#a2200000#i#4500\n001 a\n040 ##$aTown library\n245 00$aTitle.\n"
    Path("in.txt").write_text(record)
    command = "convert", "in.txt", "--to", "rusmarc", "-o", "out.mrc"
    line = run(*command).stderr.splitlines()[-1].strip()
    assert line == 'agency = { country = "RU", language = "rus" }'
    Path("own.toml").write_text(line)
    assert "agency = " not in run(*command, "--profile", "own.toml").stderr
    assert b"aRU\x1fbTown library" in Path("out.mrc").read_bytes()


def test_each_rejection_is_named_even_when_quiet_and_its_cure_is_given_once():
    save("in.mrc", holdings("h1"), book(), holdings("h2"))
    done = run("convert", "in.mrc", "--to", "rusmarc", "-o", "out.mrc", "--quiet")
    first, *cure, second = done.stderr.splitlines()
    assert done.exit_code == 1
    assert first.startswith("Rejected in.mrc, record 1 (ID h1): ")
    assert second.startswith("Rejected in.mrc, record 3 (ID h2): ")
    assert cure


def test_a_quiet_run_that_goes_well_says_nothing():
    assert run("convert", MULTISCRIPT, "--to", "unimarc", "-o", "out.mrc", "-q").output == ""


def test_the_summary_fits_80_columns():
    done = run("convert", MULTISCRIPT, UNTIDY, "--to", "rusmarc", "-o", "out.mrc", columns=80)
    summary = done.stderr[done.stderr.index("Records:") :]
    assert "field-unmapped" in summary
    assert max(map(len, summary.splitlines())) < 80


@pytest.mark.parametrize(
    ("arguments", "says"),
    [
        (["missing.mrc"], "missing.mrc"),
        (["in.mrc", "--from", "marc21", "--to", "rusmarc"], "--from says MARC 21"),
        (["in.mrc", "-o", "marcxml"], "--output-format marcxml"),
        (["in.mrc", "-o", "marc"], "--output-format iso2709"),
        (["in.mrc", "-o", "no/such/folder.mrc"], "folder.mrc"),
        (["in.mrc", "--report", "in.mrc"], "report's folder"),
        (["in.mrc", "--to", "mab"], "rusmarc"),
        (["-", "-"], "only once"),
    ],
)
def test_refusals_have_status_2_and_leave_nothing(arguments, says):
    save("in.mrc", russian_book())
    done = run("convert", *arguments)
    assert (done.exit_code, done.stdout) == (2, "")
    assert says in done.stderr
    assert files_here() == ["in.mrc"]


def test_version():
    assert run("--version").output == f"marcbridge {__version__}\n"


def test_the_shell_can_complete_a_dialect():
    words = {"COMP_WORDS": "marcbridge convert --to ru", "COMP_CWORD": "3"}
    done = run_process(env={"_MARCBRIDGE_COMPLETE": "complete_bash", **words})
    assert done.stdout.split() == [b"rusmarc"]


def test_converting_iso2709_imports_nothing_slow():
    save("in.mrc", book())
    done = run_process("convert", "in.mrc", "--to", "rusmarc", env={"PYTHONPROFILEIMPORTTIME": "1"})
    imported = {line.rpartition("|")[2].strip() for line in done.stderr.decode().splitlines()}
    assert "typer" in imported
    assert not imported & {"rich", "pymarc", "lxml", "distributed", "multiprocessing"}


@posix_only
@pytest.mark.parametrize("command", ["convert", "show"])
def test_a_closed_pipe_ends_the_run_quietly(command):
    reading, writing = os.pipe()
    os.close(reading)
    done = run_process(command, MULTISCRIPT, stdout=writing)
    os.close(writing)
    assert (done.returncode, done.stderr) == (141, b"")


@pytest.mark.skipif(sys.platform != "linux", reason="needs /dev/full")
def test_a_full_disk_gets_one_line():
    with Path("/dev/full").open("wb") as full:
        done = run_process("convert", MULTISCRIPT, "--report", "report", stdout=full)
    [line] = done.stderr.splitlines()
    assert done.returncode == 2
    assert b"No space left" in line
    assert files_here() == []


@posix_only
@pytest.mark.parametrize(("name", "status"), [("SIGINT", 130), ("SIGTERM", 143)])
def test_an_interrupted_run_with_workers_leaves_nothing(name, status):
    command = [*PROGRAM, "convert", "-", "-o", "out.mrc", "--report", "report", "--jobs", "2"]
    with subprocess.Popen(
        command,
        stdin=subprocess.PIPE,
        stderr=subprocess.PIPE,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.default_int_handler),
    ) as process:
        while not files_here():
            process.stdin.write(iso2709(book()) * 1000)
            time.sleep(0.01)
        process.stdin.write(iso2709(book()) * 1000)
        os.killpg(process.pid, signal.Signals[name])
        [line] = process.communicate(timeout=60)[1].splitlines()
    assert process.returncode == status
    assert line.endswith(b"no file was written")
    assert files_here() == []


@posix_only
def test_records_written_to_a_terminal_cannot_drive_it():
    save("in.mrc", book(title="Title\x1b[2J"))
    screen, terminal = os.openpty()
    run_process("convert", "in.mrc", stdout=terminal)
    shown = os.read(screen, 4096)
    os.close(screen)
    os.close(terminal)
    assert b"Title{U+001B}[2J" in shown


def test_a_file_ending_names_a_format():
    done = run("convert", save("in.txt", book()), "--output-format", "xml")
    assert run("convert", "-", "--input-format", "XML", stdin=done.stdout).stdout == done.stdout
    assert "<collection" in done.stdout
    wrong = run("convert", "in.txt", "--input-format", "csv")
    assert (wrong.exit_code, "must be one of iso2709" in wrong.stderr) == (2, True)


def test_the_summary_names_the_files_that_were_skipped():
    Path("export").mkdir()
    Path("export/books.mrc").write_bytes(iso2709(book()))
    for number in range(12):
        Path(f"export/note{number:02}").write_text("nothing")
    said = run("convert", "export", "-o", "out.mrc").stderr
    assert f"Skipped:   {Path('export/note00')}: no MARC records" in said
    assert "and 2 other files" in said


def test_the_summary_lists_errors_then_warnings_then_infos():
    lines = run("convert", UNTIDY, "--to", "rusmarc", "-o", "out.xml").output.splitlines()
    levels = [line.split()[1] for line in lines if line.split()[0].isdigit()]
    assert list(dict.fromkeys(levels)) == ["error", "warning", "info"]
    assert levels == sorted(levels, key=["error", "warning", "info"].index)
