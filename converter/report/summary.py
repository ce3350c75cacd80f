"""What a run adds up to."""

from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass, field
from operator import attrgetter
from typing import NamedTuple, TypeVar

from ..findings import Action, Finding, Level
from ..findings.header import MANDATORY_DATA_FILLED, NO_AGENCY, NO_COUNTRY, NO_LANGUAGE
from ..findings.reading import FILE_SKIPPED
from ..model.formats import Format
from .outcome import Outcome

Key = TypeVar("Key", bound=Hashable)

NOT_EXAMINED = "copied unexamined"
"""Stands for the format of a record that was copied without being taken apart."""

_CODE_AND_ACTION = attrgetter("code", "action")
_PROFILE_KEYS = {NO_AGENCY: "code", NO_COUNTRY: "country", NO_LANGUAGE: "language"}


@dataclass(frozen=True)
class InputFile:
    """An input that has been read."""

    name: str
    format: str
    records: int
    sha256: str | None
    """Of the file as it is stored; None if a limit stopped the reading early."""


class FindingCount(NamedTuple):
    """How often one kind of finding ended in one action."""

    code: str
    level: Level
    action: Action
    number: int


@dataclass(frozen=True)
class Summary:
    """The totals of a run: `read` is `written` plus `embedded` plus `rejected`.

    Counts are commonest first.
    """

    read: int
    written: int
    rejected: int
    formats: dict[str, int]
    """Records by dialect and type, such as `RUSMARC bibliographic`."""
    encodings: dict[str, int]
    """Records by the encoding that they were found to be in."""
    findings: tuple[FindingCount, ...]
    inputs: tuple[InputFile, ...]
    placeholders: dict[str, int] = field(default_factory=dict)
    """Records with a placeholder, by the key under `agency` in a profile that would replace it."""
    embedded: int = 0
    """Holdings records that were written as part of their bibliographic records."""
    answer: tuple[str, ...] = ()
    """The lines in which the report, if there is one, says whether the output is ready to load."""
    skipped: tuple[str, ...] = ()
    """For each file of a folder or an archive that held no records, its name and the reason."""


@dataclass
class Tally:
    """The running counts of a chunk, or of all chunks so far."""

    read: int = 0
    embedded: int = 0
    rejected: int = 0
    formats: Counter[Format | None] = field(default_factory=Counter)
    encodings: Counter[tuple[str, str]] = field(default_factory=Counter)
    """By the encoding declared and the encoding found."""
    findings: Counter[tuple[str, Action]] = field(default_factory=Counter)
    placeholders: Counter[str] = field(default_factory=Counter)
    skipped: list[str] = field(default_factory=list)

    def count(self, outcomes: Sequence[Outcome]) -> None:
        """Count some records. There are about ten findings to each, so all are counted at once."""
        findings: list[Finding] = []
        for outcome in outcomes:
            findings += outcome.heard
            self.embedded += outcome.is_embedded
            self.rejected += outcome.is_rejected
            if outcome.encodings:
                self.formats[outcome.source_format] += 1
                self.encodings[outcome.encodings] += 1
        self.read += len(outcomes)
        self.findings.update(map(_CODE_AND_ACTION, findings))
        filled = MANDATORY_DATA_FILLED.code
        gaps = [finding.value for finding in findings if finding.code == filled]
        self.placeholders.update(_PROFILE_KEYS[gap] for gap in gaps if gap in _PROFILE_KEYS)
        if (FILE_SKIPPED.code, FILE_SKIPPED.action) in self.findings:
            self.skipped += [f.value for f in findings if f.code == FILE_SKIPPED.code]

    def add(self, other: "Tally") -> None:
        """Take in the counts of the next chunk."""
        self.read += other.read
        self.embedded += other.embedded
        self.rejected += other.rejected
        self.formats.update(other.formats)
        self.encodings.update(other.encodings)
        self.findings.update(other.findings)
        self.placeholders.update(other.placeholders)
        self.skipped += other.skipped

    def summary(self, inputs: Iterable[InputFile]) -> Summary:
        """The totals."""
        findings = (
            FindingCount(code, Finding(code, "", "", action).level, action, number)
            for (code, action), number in self.findings.most_common()
        )
        return Summary(
            read=self.read,
            written=self.read - self.embedded - self.rejected,
            rejected=self.rejected,
            formats=_regrouped(self.formats, format_name),
            encodings=_regrouped(self.encodings, lambda pair: pair[1]),
            findings=tuple(findings),
            inputs=tuple(inputs),
            placeholders=dict(self.placeholders),
            embedded=self.embedded,
            skipped=tuple(self.skipped),
        )


def format_name(format: Format | None) -> str:
    """Such as `RUSMARC bibliographic`."""
    return f"{format.dialect.label} {format.record_type.value}" if format else NOT_EXAMINED


def _regrouped(counts: Counter[Key], name: Callable[[Key], str]) -> dict[str, int]:
    named: Counter[str] = Counter()
    for key, number in counts.items():
        named[name(key)] += number
    return dict(named.most_common())
