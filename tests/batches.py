"""Small batches for the tests of files, workers and commands, and a way to run the program."""

import os
import subprocess
import sys
from pathlib import Path

from lines import format_record, parse_record
from saved import open_input
from typer.testing import CliRunner

from marcbridge.cli.app import app

FIXTURES = Path(__file__).parent.parent / "fixtures"
MULTISCRIPT = FIXTURES / "multiscript.txt"
UNTIDY = FIXTURES / "untidy_catalogue.txt"
PROGRAM = [sys.executable, "-m", "marcbridge"]


def book(identifier="b1", *more, title="A title."):
    """A MARC 21 record in line notation."""
    lines = [
        f"001 {identifier}",
        "008 240102s2020####ru############000#0#rus#d",
        "040 ##$aDLC$beng$cDLC",
        f"245 00$a{title}",
        *more,
    ]
    return "\n".join(["LDR 00000nam#a2200000#i#4500", *sorted(lines, key=lambda line: line[:3])])


def russian_book(identifier="r1", *more):
    """A RUSMARC record in line notation."""
    lines = [
        f"001 {identifier}",
        "100 ##$a20240102d2020####u##y0rusy50######ca",
        "101 0#$arus",
        "200 1#$aЗимний путь",
        "801 #0$aRU$bNLR",
        *more,
    ]
    return "\n".join(["LDR 00000nam0#2200000#i#450#", *sorted(lines, key=lambda line: line[:3])])


def holdings(identifier="h1"):
    """A record that cannot be converted."""
    return f"LDR 00000ny##a22000003n#4500\n001 {identifier}\n004 b1\n852 0#$aDLC$hPG3476"


def iso2709(*records, encoding="utf-8"):
    """Records in line notation as ISO 2709, made without the code under test."""
    return b"".join(_iso2709(parse_record(record), encoding) for record in records)


def _iso2709(record, encoding):
    directory, body = "", b""
    for field in record.fields:
        subfields = "".join(f"\x1f{code}{value}" for code, value in field.subfields)
        data = f"{field.data}{field.indicators}{subfields}\x1e".encode(encoding)
        directory += f"{field.tag}{len(data):04}{len(body):05}"
        body += data
    base = 25 + len(directory)
    leader = f"{base + len(body) + 1:05}{record.leader[5:12]}{base:05}{record.leader[17:]}"
    return f"{leader}{directory}\x1e".encode() + body + b"\x1d"


def save(name, *records):
    """Write records in the working folder: as lines if the name ends in .txt, else as ISO 2709."""
    path = Path(name)
    path.write_bytes("\n\n".join(records).encode() if path.suffix == ".txt" else iso2709(*records))
    return path


def records_in(path):
    """The records of a file."""
    opened = open_input(path)
    return [opened.decoder.decode(frame).record for frame in opened.frames()]


def lines_in(path):
    """All fields of a file, in line notation."""
    return [line for record in records_in(path) for line in format_record(record)]


def identifiers_in(path):
    return [record.identifier for record in records_in(path)]


def files_here():
    """Everything under the working folder, hidden files included."""
    return sorted(path.as_posix() for path in Path().rglob("*"))


def run(*arguments, stdin=None, columns=100):
    """Run a command in this process, which is quicker than starting one."""
    return CliRunner().invoke(
        app,
        [str(argument) for argument in arguments],
        input=stdin,
        env={"COLUMNS": str(columns), "FORCE_COLOR": None},
        catch_exceptions=False,
    )


def run_process(*arguments, env=(), **options):
    """Run a command as a user would."""
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **options}
    return subprocess.run(
        [*PROGRAM, *map(str, arguments)], env={**os.environ, **dict(env)}, timeout=60, **options
    )
