"""What the report needs to know beyond the totals. It does not grow with the number of records."""

from collections import Counter
from dataclasses import dataclass, field
from typing import NamedTuple

from ..control.census import census
from ..findings import Action, Finding
from ..model.formats import Format
from ..model.record import Record
from . import spreadsheet
from .coverage import Coverage
from .display import clipped
from .notices import Place
from .outcome import Outcome

EXAMPLES = 3
FIRST_RECORDS = ("", Action.NOTED)
"""The key of the examples that stand for no finding."""

_MOST_FIELDS = 200
_MOST_CHARACTERS = 1500


class Side(NamedTuple):
    """A record as one side of an example shows it."""

    format: Format
    record: Record
    omitted: int
    """The number of fields left off the end."""


class Example(NamedTuple):
    """A record before and after, and the finding that it illustrates."""

    place: Place
    finding: Finding | None
    source: Side | None
    result: Side | None


@dataclass
class Evidence:
    """Gathered for each chunk by its worker, and added up in the order of the chunks."""

    rows: list[str] = field(default_factory=list)
    """The chunk's lines of findings.csv. They are written out, not added up."""
    before: Counter[str] = field(default_factory=Counter)
    after: Counter[str] = field(default_factory=Counter)
    coverage: Coverage = field(default_factory=Coverage)
    tags: Counter[tuple[str, Action, str]] = field(default_factory=Counter)
    """Findings by code, action and tag."""
    examples: dict[tuple[str, Action], list[Example]] = field(default_factory=dict)

    def note(self, outcome: Outcome) -> None:
        """Take note of one record."""
        place = outcome.place
        heard = outcome.heard
        self.rows += spreadsheet.rows(place, heard)
        self.tags.update([(finding.code, finding.action, finding.tag) for finding in heard])
        for finding in heard:
            self._illustrate((finding.code, finding.action), place, finding, outcome)
        source, result = outcome.source, outcome.result
        if source and result and outcome.source_format and outcome.result_format:
            self._illustrate(FIRST_RECORDS, place, None, outcome)
            self.before.update(census(source, outcome.source_format))
            self.after.update(census(result, outcome.result_format))
            self.coverage.count(source, outcome.source_format, outcome.findings)

    def add(self, other: "Evidence") -> None:
        """Take in the evidence of the next chunk."""
        self.before.update(other.before)
        self.after.update(other.after)
        self.coverage.add(other.coverage)
        self.tags.update(other.tags)
        for key, examples in other.examples.items():
            self.examples[key] = (self.examples.get(key, []) + examples)[:EXAMPLES]

    def _illustrate(
        self, key: tuple[str, Action], place: Place, finding: Finding | None, outcome: Outcome
    ) -> None:
        examples = self.examples.setdefault(key, [])
        if len(examples) < EXAMPLES and not (examples and examples[-1].place is place):
            source = _side(outcome.source, outcome.source_format)
            result = _side(outcome.result, outcome.result_format)
            examples.append(Example(place, finding, source, result))


def _side(record: Record | None, format: Format | None) -> Side | None:
    if not record or not format:
        return None
    fields = tuple(
        field._replace(values=tuple(clipped(value, _MOST_CHARACTERS) for value in field.values))
        if max(map(len, field.values), default=0) > _MOST_CHARACTERS
        else field
        for field in record.fields[:_MOST_FIELDS]
    )
    return Side(format, Record(record.leader, fields), len(record.fields) - len(fields))
