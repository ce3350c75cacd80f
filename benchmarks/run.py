"""Time marcbridge against pymarc merely reading and writing the same ISO 2709 file.

Every figure is that of a whole process, start-up included. The commands take turns, round after
round. A shared machine changes speed from minute to minute, so each time is divided by the
yardstick's in the same round, and the median of these ratios counts.
"""

import argparse
import json
import os
import shutil
import subprocess
import sys
import time
from collections.abc import Iterator
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from typing import NamedTuple

HERE = Path(__file__).parent
CONVERT = [sys.executable, "-m", "marcbridge", "convert", "--quiet"]
IMPORTS = "import typer, lxml.etree, regex, pymarc"
COLD_STARTS_A_ROUND = 4
YARDSTICK, CONVERSION, WAY_BACK = "pymarc copy", "convert", "convert the result back"
REPORT, XML = "convert --report", "convert XML to XML"

Command = list[str | Path]


class Measure(NamedTuple):
    """One run of a command."""

    seconds: float
    mebibytes: float
    """The peak resident memory of its largest process."""


class Batch(NamedTuple):
    """Records in UTF-8 ISO 2709, with a copy in XML and their conversion beside them."""

    path: Path
    records: int
    source: str
    target: str

    def commands(self, jobs: int) -> dict[str, Command]:
        """What is compared, the yardstick first."""
        out = self.path.with_name("out.mrc")
        result = self.path.with_name("result.mrc")
        copy: Command = [*CONVERT, self.path, "-o", out, "--jobs", "1"]
        convert: Command = [*copy, "--to", self.target]
        xml: Command = [self.path.with_suffix(".xml"), "-o", out.with_suffix(".xml")]
        commands: dict[str, Command] = {
            YARDSTICK: [sys.executable, HERE / "pymarc_copy.py", self.path, out],
            CONVERSION: convert,
            WAY_BACK: [*CONVERT, result, "-o", out, "--jobs", "1", "--to", self.source],
            f"convert --jobs {jobs}": [*convert, "--jobs", str(jobs)],
            "convert --keep exact": [*convert, "--keep", "exact"],
            "copy, no --to": copy,
            "yaz-marcdump copy": ["yaz-marcdump", "-o", "marc", self.path],
            REPORT: [*convert, "--report", self.path.with_name("report")],
            XML: [*CONVERT, *xml, "--jobs", "1", "--to", self.target],
        }
        return {name: command for name, command in commands.items() if shutil.which(command[0])}


def measure(command: Command) -> Measure:
    """Run a command to its end. Exit status 1 only means that some record was rejected."""
    started = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE) as process:
        said = process.stderr.read() if process.stderr else b""
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
    seconds = time.perf_counter() - started
    if process.returncode not in (0, 1) or b"Traceback" in said or b"internal-error" in said:
        sys.exit(f"{' '.join(map(str, command))} failed:\n{said.decode(errors='replace')[-2000:]}")
    return Measure(seconds, usage.ru_maxrss / 1024 ** (2 if sys.platform == "darwin" else 1))


def in_turn(commands: dict[str, Command], rounds: int) -> dict[str, list[Measure]]:
    """Each command's measures, round by round."""
    measures: dict[str, list[Measure]] = {name: [] for name in commands}
    for _ in range(rounds):
        for name, command in commands.items():
            if name != XML or not measures[name]:  # it is there for its memory, which does not vary
                measures[name].append(measure(command))
    return measures


def ratio(these: list[Measure], those: list[Measure]) -> str:
    """The median of the rounds' ratios, and their range."""
    ratios = [this.seconds / that.seconds for this, that in zip(these, those)]
    spread = f" ({min(ratios):.2f} to {max(ratios):.2f})" if len(ratios) > 1 else ""
    return f"{median(ratios):.2f}{spread}"


def prepare(source: Path, records: int, folder: Path, repeating: bool = True) -> Batch:
    """So many records of a file or a folder. If it has fewer, they are repeated on request."""
    folder.mkdir()
    once, repeated, path = folder / "once.mrc", folder / "repeated.mrc", folder / "batch.mrc"
    measure([*CONVERT, source, "-o", once, "--limit", str(records)])
    measure([*CONVERT, once, "-o", path, "--limit", "100", "--report", folder])
    summary = json.loads((folder / "summary.json").read_text(encoding="utf-8"))
    with once.open("rb") as stream:
        have = sum(block.count(b"\x1d") for block in iter(lambda: stream.read(65536), b""))
    records = records if repeating else have
    with repeated.open("wb") as copies:
        for _ in range(0, records, have):
            with once.open("rb") as stream:
                shutil.copyfileobj(stream, copies)
    measure([*CONVERT, repeated, "-o", path, "--limit", str(records)])
    measure([*CONVERT, path, "-o", path.with_suffix(".xml")])
    dialect = next(iter(summary["formats"])).rpartition(" ")[0].replace(" ", "").lower()
    target = "rusmarc" if dialect == "marc21" else "marc21"
    measure([*CONVERT, path, "-o", folder / "result.mrc", "--to", target])
    return Batch(path, records, dialect, target)


def generated(records: int, folder: Path) -> Iterator[Path]:
    """An invented MARC 21 catalogue, and the same in UNIMARC."""
    marc21, unimarc = folder / "generated-marc21.mrc", folder / "generated-unimarc.mrc"
    measure([sys.executable, HERE / "catalogue.py", marc21, str(records)])
    yield marc21
    measure([*CONVERT, marc21, "--to", "unimarc", "--keep", "none", "-o", unimarc])
    yield unimarc


def compare(batch: Batch, tenth: Batch, jobs: int, rounds: int) -> None:
    """Print the times and ratios, and the peak memory for the batch and for a tenth of it."""
    measures = in_turn(batch.commands(jobs), rounds)
    small = in_turn(tenth.commands(jobs), 1)
    print(f"{'':25}{'times pymarc':21}seconds  records/s  peak MiB  at a tenth")
    for name, runs in measures.items():
        seconds = median(run.seconds for run in runs)
        print(
            f"{name:25}{'' if name == YARDSTICK else ratio(runs, measures[YARDSTICK]):21}"
            f"{seconds:7.2f}{batch.records / seconds:11,.0f}"
            f"{max(run.mebibytes for run in runs):10.0f}{small[name][0].mebibytes:12.0f}"
        )
    speedup = ratio(measures[CONVERSION], measures[f"convert --jobs {jobs}"])
    print(f"{jobs} workers are {speedup} times as fast as one process")
    back = ratio(measures[WAY_BACK], measures[CONVERSION])
    print(f"The way back takes {back} times as long as the way there")
    print(f"With a report it takes {ratio(measures[REPORT], measures[CONVERSION])} times as long")


def once_through(batch: Batch, rounds: int) -> None:
    """Print the ratio with no record repeated, since repeats favour the caches."""
    commands = batch.commands(1)
    measures = in_turn({name: commands[name] for name in (YARDSTICK, CONVERSION)}, rounds)
    times = ratio(measures[CONVERSION], measures[YARDSTICK])
    print(f"Its {batch.records:,} records once through take {times} times pymarc")


def cold_start(single: Batch, rounds: int) -> None:
    """Print the time for one record against that of importing our dependencies."""
    commands: dict[str, Command] = {
        "ours": [*CONVERT, single.path, "--to", single.target],
        "imports": [sys.executable, "-c", IMPORTS],
    }
    measures = in_turn(commands, rounds * COLD_STARTS_A_ROUND)
    seconds = median(run.seconds for run in measures["ours"])
    times = ratio(measures["ours"], measures["imports"])
    print(f'One record from a cold start: {seconds:.3f} s, {times} times "{IMPORTS}"')


def main() -> None:
    """Run the benchmark for each file."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="*", type=Path, help="by default, generated catalogues")
    parser.add_argument("--records", type=int, default=10_000, help="records in a batch")
    parser.add_argument("--rounds", type=int, default=5, help="runs of each command")
    parser.add_argument("--jobs", type=int, default=2, help="workers in the parallel run")
    args = parser.parse_args()
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # An installed package has its bytecode.
    with TemporaryDirectory() as scratch:
        for number, file in enumerate(args.files or generated(args.records, Path(scratch))):
            sizes = {"all": args.records, "tenth": max(args.records // 10, 1), "one": 1}
            batch, tenth, single = (
                prepare(file, records, Path(scratch, f"{name}{number}"))
                for name, records in sizes.items()
            )
            size = batch.path.stat().st_size / batch.records
            print(f"\n{file.name} to {batch.target}: {batch.records:,} records, {size:,.0f} B each")
            compare(batch, tenth, args.jobs, args.rounds)
            whole = prepare(file, args.records, Path(scratch, f"whole{number}"), repeating=False)
            if whole.records < batch.records:
                once_through(whole, args.rounds)
            cold_start(single, args.rounds)


if __name__ == "__main__":
    main()
