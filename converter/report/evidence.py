"""What the report needs to know beyond the totals. It does not grow with the number of records."""

import re
from collections import Counter, defaultdict
from dataclasses import dataclass, field

from ..control.census import census
from ..findings import Action, Finding, Level
from ..findings.checking import MANDATORY_FIELD, MANDATORY_SUBFIELD
from ..findings.conversion import MISSING_FIELD, UNSUPPORTED_RECORD
from ..findings.local import NOT_IN_TABLE
from ..findings.reading import ENCODING_GUESSED
from ..findings.writing import CHARACTER_UNWRITABLE
from ..model.formats import Format, RecordType
from ..model.record import Record
from . import spreadsheet
from .copies import LocalFields
from .copy_fields import untyped_items
from .coverage import Coverage
from .examples import FIRST_RECORDS, Example, Shelves, Side, Topic
from .outcome import Outcome
from .titles import title_of

_MOST_VALUES = 200
"""Of one kind of finding, the different values that are counted."""

_LONGEST_VALUE = 300
_CHARACTER = re.compile(r"(?:([^\s,;]) )?\((U\+[0-9A-F]+)\)")


@dataclass
class Evidence:
    """Gathered for each chunk by its worker, and added up in the order of the chunks."""

    rows: list[str] = field(default_factory=list)
    """The chunk's lines of findings.csv. They are written out, not added up."""
    before: Counter[str] = field(default_factory=Counter)
    after: Counter[str] = field(default_factory=Counter)
    coverage: Coverage = field(default_factory=Coverage)
    local_fields: LocalFields = field(default_factory=LocalFields)
    untyped_items: int = 0
    tags: Counter[tuple[str, Action, str]] = field(default_factory=Counter)
    """Findings by code, action and tag."""
    troubled: int = 0
    """Records with a warning or an error."""
    losing: int = 0
    """Records of which some data was dropped."""
    values: defaultdict[str, Counter[str]] = field(default_factory=lambda: defaultdict(Counter))
    """Records by the code of a finding and by what its cure must name."""
    shelves: Shelves = field(default_factory=Shelves)

    def note(self, *outcomes: Outcome) -> None:
        """Take note of a few records, one count at a time to suit the processor's cache."""
        written = []
        for one in outcomes:
            if one.heard:
                self._note_findings(one)
            if one.source and one.source_format and one.result and (target := one.result_format):
                written.append((one.source, one.source_format, one.result, target, one.findings))
                if self.shelves[FIRST_RECORDS].wants([]):
                    self.shelves[FIRST_RECORDS].put(_example(one, []))
        for source, format, result, target, _ in written:
            self.before.update(census(source, format))
            self.after.update(census(result, target))
        for source, format, _, _, findings in written:
            self.coverage.count(source, format, findings)
        for source, format, result, target, findings in written:
            if format != target and format.record_type is RecordType.BIBLIOGRAPHIC:
                self.local_fields.count(source, format, result, findings)
                self.untyped_items += untyped_items(result, target.dialect.family)

    def add(self, other: "Evidence") -> None:
        """Take in the evidence of the next chunk."""
        self.before.update(other.before)
        self.after.update(other.after)
        self.coverage.add(other.coverage)
        self.local_fields.add(other.local_fields)
        self.untyped_items += other.untyped_items
        self.tags.update(other.tags)
        self.troubled += other.troubled
        self.losing += other.losing
        self.shelves.add(other.shelves)
        for code, values in other.values.items():
            ours = self.values[code]
            for value, number in values.items():
                if value in ours or len(ours) < _MOST_VALUES:
                    ours[value] += number

    def _note_findings(self, outcome: Outcome) -> None:
        heard = outcome.heard
        title = title_of(outcome.source, outcome.source_format)
        self.rows.append(spreadsheet.rows(outcome.place, title, heard))
        self.tags.update([(finding.code, finding.action, finding.tag) for finding in heard])
        topics: dict[Topic, list[Finding]] = {}
        for finding in heard:
            topics.setdefault((finding.code, finding.level), []).append(finding)
        grave = []
        for topic, findings in topics.items():
            shelf = self.shelves[topic]
            shelf.count(1)
            if shelf.wants(findings):
                shelf.put(_example(outcome, findings))
            if topic[1] is not Level.INFO:
                grave += findings
        if grave:
            self.troubled += 1
            self.losing += any(finding.action is Action.DROPPED for finding in grave)
            named = ((f.code, value) for f in grave for value in _values(f, outcome))
            for code, value in dict.fromkeys(named):
                self.values[code][value] += 1


def _values(finding: Finding, outcome: Outcome) -> list[str]:
    """What a cure must name: the type of record, the encoding, the subfield and so on."""
    match finding.code:
        case UNSUPPORTED_RECORD.code if outcome.source_format:
            return [outcome.source_format.record_type]
        case ENCODING_GUESSED.code if outcome.encodings:
            return [outcome.encodings[1]]
        case CHARACTER_UNWRITABLE.code:
            return [f"{own} {point}".strip() for own, point in _CHARACTER.findall(finding.value)]
        case MANDATORY_FIELD.code | MANDATORY_SUBFIELD.code | MISSING_FIELD.code:
            return [finding.value]
        case NOT_IN_TABLE.code if len(finding.value) <= _LONGEST_VALUE:
            return [finding.value]
    return []


def _example(outcome: Outcome, findings: list[Finding]) -> Example:
    return Example(
        outcome.place,
        title_of(outcome.source, outcome.source_format),
        findings,
        _side(outcome.source, outcome.source_format),
        _side(outcome.result, outcome.result_format),
        outcome.is_rejected,
    )


def _side(record: Record | None, format: Format | None) -> Side | None:
    return Side(format, record) if record and format else None
