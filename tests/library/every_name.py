"""A user's script with every public name in it. `test_types.py` runs it, and mypy on it."""

import gzip
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import assert_type

import pymarc

import marcbridge
from marcbridge import control

LINES = b"LDR 00000nam#a2200000#i#4500\n001 b1\n245 00$aA title.\n690 ##$aLocal\n"


def reading(folder: Path) -> pymarc.Record:
    path = folder / "in.txt.gz"
    path.write_bytes(gzip.compress(LINES))
    repairs: dict[int, marcbridge.Finding] = {}
    errors: dict[int, marcbridge.RecordError] = {}
    on_finding: marcbridge.OnFinding = repairs.setdefault
    on_error: marcbridge.OnError = errors.setdefault
    format: marcbridge.InputFormatName = "line"
    form: marcbridge.NormalFormName = "NFC"
    with gzip.open(path) as stream, path.open("rb") as file:
        one: marcbridge.Source = stream
        several: marcbridge.Sources = folder.glob("*.gz")
        records = [
            *marcbridge.read(one, format, normalize=form, on_finding=on_finding, on_error=on_error),
            *marcbridge.read(several, marcbridge.Container.LINE),
            *marcbridge.read([LINES, file, str(path)]),
        ]
    assert len(records) == 5
    return records[0]


def one_at_a_time(folder: Path, record: pymarc.Record) -> None:
    profile: marcbridge.Profile = marcbridge.load_profile("koha")
    target: marcbridge.DialectName = "rusmarc"
    keep: marcbridge.KeepName = "exact"
    converter = marcbridge.Converter(marcbridge.Dialect.MARC21, target, keep=keep, profile=profile)
    result: marcbridge.Result = converter.convert(record)
    level: marcbridge.LevelName = "warning"
    findings: list[marcbridge.Finding] = marcbridge.check(result.record, target, level=level)
    assert all(finding.level >= marcbridge.Level.WARNING for finding in findings)
    assert any(finding.action is marcbridge.Action.KEPT for finding in result.findings)
    format: marcbridge.OutputFormatName = "xml"
    unwritable: marcbridge.UnwritableName = "escape"
    with gzip.open(folder / "out", "wb") as stream:
        output: marcbridge.Target = stream
        with marcbridge.Writer(output, format, "cp1251", unwritable=unwritable) as writer:
            assert_type(writer.write(result.record), list[marcbridge.Finding])


def each(folder: Path) -> None:
    holdings: marcbridge.HoldingsName = "embed"
    with marcbridge.Writer(folder / "out.mrc") as writer:
        for one in marcbridge.convert_each(LINES, target="unimarc", holdings=holdings):
            assert_type(one, marcbridge.Processed)
            assert_type(one.place, marcbridge.Place)
            assert_type(one.error, marcbridge.RecordError | None)
            assert one.record_type is marcbridge.RecordType.BIBLIOGRAPHIC
            if one.record:
                writer.write(one.record)


def whole_files(folder: Path) -> None:
    notices: list[marcbridge.Notice] = []
    steps: list[marcbridge.Progress] = []
    on_rejection: marcbridge.OnRejection = notices.append
    on_progress: marcbridge.OnProgress = steps.append
    with ThreadPoolExecutor() as executor:
        summary: marcbridge.Summary = marcbridge.convert_file(
            LINES,
            folder / "out.xml",
            target="rusmarc",
            keep=marcbridge.Keep.DATA,
            holdings=marcbridge.Holdings.CONVERT,
            unwritable=marcbridge.Unwritable.SIMPLIFY,
            executor=executor,
            on_rejection=on_rejection,
            on_progress=on_progress,
        )
    assert_type(summary.findings[0], marcbridge.FindingCount)
    assert_type(summary.inputs[0], marcbridge.InputFile)
    values: marcbridge.Values = marcbridge.list_values(LINES, of="690a")
    assert [row.name for row in values.rows] == ["Local"]


def mistakes(folder: Path) -> None:
    """Under --strict an `ignore` that is not needed is an error, so mypy must catch the word."""
    errors: list[marcbridge.MarcbridgeError] = []
    try:
        marcbridge.Converter(target="usmarc")  # type: ignore[arg-type]
    except marcbridge.OptionError as error:
        errors.append(error)
    for source, output in (b"", folder / "out.mrc"), (LINES, folder / "no" / "out.mrc"):
        try:
            marcbridge.convert_file(source, output)
        except (marcbridge.InputError, marcbridge.OutputError) as error:
            errors.append(error)
    assert len(errors) == 3


def control_subfields(record: pymarc.Record) -> None:
    script: control.Script = control.script_of("Зимний путь")
    assert control.parse_script_code(control.format_script_code(script)) == script
    assert marcbridge.control.script_named("Cyrl") == script
    assert_type(control.Linkage.parse("245-01"), control.Linkage | None)
    assert_type(control.FieldLink.parse("1.2"), control.FieldLink | None)
    assert_type(control.InterfieldLink.parse("a01"), control.InterfieldLink | None)
    assert_type(control.Identifiers("DLC").to_marc21("1"), str)
    assert_type(control.order_subfields(record["245"], "marc21"), pymarc.Field)


if __name__ == "__main__":
    assert_type(marcbridge.__version__, str)
    first = reading(Path())
    one_at_a_time(Path(), first)
    each(Path())
    whole_files(Path())
    mistakes(Path())
    control_subfields(first)
