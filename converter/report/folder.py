"""The files of a report. All appear when the run is whole, or none does."""

import json
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import asdict
from os import PathLike
from pathlib import Path
from typing import BinaryIO

from ..containers import Container, atomic_output, rejects_envelope
from ..errors import OutputError
from ..profiles import Profile
from ..version import __version__
from . import spreadsheet
from .answer import Answer
from .evidence import Evidence
from .summary import Summary, Tally

SUMMARY_FORMAT = 1
"""Raised when a key of summary.json is removed or changes its meaning."""

_PAGE, _FINDINGS, _SUMMARY = "report.html", "findings.csv", "summary.json"


def files_of_report(folder: str | PathLike[str]) -> list[Path]:
    """Every file that a report may write or replace."""
    return [Path(folder, name) for name in (_PAGE, _FINDINGS, _SUMMARY, *_rejects_names())]


@contextmanager
def open_report(folder: Path) -> Iterator["Report"]:
    """A report in this folder, which is made if need be. An earlier report is replaced."""
    is_new = not folder.exists()
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise OutputError(f"cannot make the report's folder {folder}: {error.strerror}") from error
    try:
        with ExitStack() as files:
            report = Report(folder, files)
            yield report
    except BaseException:
        if is_new:
            with suppress(OSError):
                folder.rmdir()
        raise
    for name in _rejects_names() - report.rejects.keys():
        with suppress(OSError):
            (folder / name).unlink()  # An earlier run's rejects would pass for this run's.


class Report:
    """Takes the result of each chunk, then the totals."""

    def __init__(self, folder: Path, files: ExitStack) -> None:
        self._folder = folder
        self._files = files
        self._streams: dict[str, BinaryIO] = {}
        self._evidence = Evidence()
        self.rejects: dict[str, bytes] = {}
        """The names of the rejects files, each with the bytes that must end it."""
        self._write(_FINDINGS, spreadsheet.HEADER.encode())

    def add(self, evidence: Evidence | None, rejects: list[tuple[Container, bytes]]) -> None:
        """Write a chunk's findings and its rejected raw records, and add up the rest."""
        if evidence:
            self._write(_FINDINGS, "".join(evidence.rows).encode())
            self._evidence.add(evidence)
        for container, data in rejects:
            name = _rejects_name(container)
            header, separator, footer = rejects_envelope(container)
            self._write(name, (separator if name in self.rejects else header) + data)
            self.rejects[name] = footer

    def finish(
        self, summary: Summary, tally: Tally, options: Mapping[str, object], profile: Profile
    ) -> tuple[str, ...]:
        """Write the page and summary.json. Gives the lines of the answer."""
        from .page import page
        from .run import Run
        from .tasks import answer_for

        for name, footer in self.rejects.items():
            self._write(name, footer)
        run = Run(summary, self._evidence, options, profile)
        answer = answer_for(run)
        self._write(_PAGE, page(run, answer, tally.encodings, list(self.rejects)).encode())
        self._write(_SUMMARY, _as_json(summary, answer, self._evidence, options).encode())
        for stream in self._streams.values():  # so that a full disk shows before any file is named
            stream.flush()
        return answer.lines()

    def _write(self, name: str, data: bytes) -> None:
        if name not in self._streams:
            self._streams[name] = self._files.enter_context(atomic_output(self._folder / name))
        self._streams[name].write(data)


def _as_json(
    summary: Summary, answer: Answer, evidence: Evidence, options: Mapping[str, object]
) -> str:
    document = {
        "format_version": SUMMARY_FORMAT,
        "marcbridge_version": __version__,
        "read": summary.read,
        "written": summary.written,
        "embedded": summary.embedded,
        "rejected": summary.rejected,
        **answer.as_dict(),
        "formats": summary.formats,
        "encodings": summary.encodings,
        "control_subfields": {
            name: {"before": evidence.before[name], "after": evidence.after[name]}
            for name in sorted(evidence.before.keys() | evidence.after.keys())
        },
        "findings": [count._asdict() for count in summary.findings],
        "options": options,
        "inputs": [asdict(file) for file in summary.inputs],
    }
    return json.dumps(document, indent=2, default=str) + "\n"


def _rejects_name(container: Container) -> str:
    return f"rejects{container.extension}"


def _rejects_names() -> set[str]:
    return {_rejects_name(container) for container in Container}
