"""The records that the page shows: a few for each kind of finding, however long the run."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from msgspec.structs import replace

from ..control.mend_marc21 import own_tag
from ..findings import KINDS, Finding, Level
from ..model.formats import Format
from ..model.record import Field, Record
from ..model.schema import KEPT
from .display import clipped
from .notices import Place
from .tags import original_tag

Topic = tuple[str, Level]
"""A finding code and its level. The page has one entry for each."""

FIRST_RECORDS: Topic = ("", Level.INFO)
"""The topic of the examples that stand for no finding."""

_FIRST = 3
_MOST_OF_A_KIND = 50
"""A warning or an error is listed in full up to so many records."""

_SAMPLE = 10
"""Past that, only so many are shown."""

_MOST_IN_ALL = 100
_FEWEST = 2
"""Past so many records with warnings and errors, the commonest kinds give way, down to so few."""

_TAGS_SHOWN = {Level.INFO: 2, Level.WARNING: 8, Level.ERROR: 8}
"""Whatever else is shown, a kind of finding has an example for each of so many tags."""

_MOST_FINDINGS = 10
_MOST_SUBFIELDS = 50
_MOST_IN_VALUE = 600
_MOST_IN_SIDE = 8000
_MARKUP = 20
"""About what a field or a subfield adds to the page besides its text."""


class Side(NamedTuple):
    """A record as one side of an example shows it."""

    format: Format
    record: Record
    omitted: int = 0
    """The number of fields left out."""


class Example(NamedTuple):
    """A record before and after, and its findings of one kind."""

    place: Place
    title: str
    findings: list[Finding]
    source: Side | None
    result: Side | None
    is_rejected: bool

    @property
    def tags(self) -> set[str]:
        """Those that its findings name."""
        return {finding.tag for finding in self.findings}

    def abridged(self) -> "Example":
        """The same, of a size that a page can hold many of."""
        findings = self.findings[:_MOST_FINDINGS]
        return self._replace(
            place=self.place._replace(identifier=clipped(self.place.identifier, 80)),
            findings=[f._replace(value=clipped(f.value, _MOST_IN_VALUE)) for f in findings],
            source=self.source and _abridged(self.source, self.tags),
            result=self.result and _abridged(self.result, self.tags),
        )


@dataclass
class Shelf:
    """The records of one topic: their number, and some of them in the order of the input."""

    level: Level
    """That by which it is given room."""
    room: int
    records: int = 0
    examples: list[Example] = field(default_factory=list)
    tags: set[str] = field(default_factory=set)
    spare: list[int] = field(default_factory=list)
    """The places of the examples that show no new tag."""

    def count(self, records: int) -> None:
        """Count records, shown or not."""
        self.records += records
        if self.records > _MOST_OF_A_KIND and self.room > _SAMPLE:
            self.shrink(_SAMPLE)

    def wants(self, findings: list[Finding]) -> bool:
        """Whether a record with these findings would be shown."""
        return len(self.examples) < self.room or self._has_new_tag(findings)

    def put(self, example: Example) -> None:
        """Take a record that is wanted."""
        if self.examples and not self._has_new_tag(example.findings):
            self.spare.append(len(self.examples))
        self.examples.append(example)
        self.tags |= example.tags

    def shrink(self, room: int) -> None:
        """Let the last examples go."""
        self.room = room
        while self.spare and len(self.examples) > room:
            del self.examples[self.spare.pop()]

    def _has_new_tag(self, findings: list[Finding]) -> bool:
        has_room = len(self.tags) < _TAGS_SHOWN[self.level]
        return has_room and not self.tags.issuperset([finding.tag for finding in findings])


class Shelves(dict[Topic, Shelf]):
    """A shelf for each topic that has come up."""

    def __missing__(self, topic: Topic) -> Shelf:
        level = Level.INFO if is_routine_loss(topic) else topic[1]
        room = _FIRST if topic == FIRST_RECORDS else 1 if level is Level.INFO else _MOST_OF_A_KIND
        shelf = self[topic] = Shelf(level, room)
        return shelf

    def add(self, other: "Shelves") -> None:
        """Take what is wanted of the next chunk's."""
        for topic, theirs in other.items():
            ours = self[topic]
            ours.count(theirs.records)
            for example in theirs.examples:
                if ours.wants(example.findings):
                    ours.put(example.abridged())
        grave = [shelf for shelf in self.values() if shelf.level is not Level.INFO]
        for _ in range(sum(len(shelf.examples) for shelf in grave) - _MOST_IN_ALL):
            fullest = max(grave, key=lambda shelf: len(shelf.spare))
            fullest.shrink(max(len(fullest.examples) - 1, _FEWEST))


def is_routine_loss(topic: Topic) -> bool:
    """Whether these findings are warnings only because `--keep none` dropped their data."""
    kind = KINDS.get(topic[0])
    return kind is not None and kind.level is Level.INFO and topic[1] is Level.WARNING


def is_about(field: Field, tags: set[str]) -> bool:
    """Whether a field has one of these tags, or keeps an original that had."""
    return (original_tag(field) if field.tag == KEPT else own_tag(field)) in tags


def _abridged(side: Side, tags: set[str]) -> Side:
    """Of a long record: its first fields, and those with these tags wherever they stand."""
    values = [value for one in side.record.fields for value in one.values]
    if sum(map(len, values)) + _MARKUP * len(values) <= _MOST_IN_SIDE:
        return side
    fields = tuple(_fitting(side.record.fields, tags))
    return Side(
        side.format, Record(side.record.leader, fields), len(side.record.fields) - len(fields)
    )


def _fitting(fields: tuple[Field, ...], tags: set[str]) -> Iterator[Field]:
    room = {False: _MOST_IN_SIDE, True: _MOST_IN_SIDE // 2}
    for whole in fields:
        is_concerned = is_about(whole, tags)
        if room[is_concerned] > 0:
            short = _shortened(whole)
            room[is_concerned] -= sum(map(len, short.values)) + _MARKUP * (len(short.values) + 1)
            yield short


def _shortened(whole: Field) -> Field:
    if len(whole.values) <= _MOST_SUBFIELDS and sum(map(len, whole.values)) <= _MOST_IN_VALUE:
        return whole
    values = whole.values[:_MOST_SUBFIELDS]
    longest = max(4 * _MOST_IN_VALUE // len(values), 80) if len(values) > 4 else _MOST_IN_VALUE
    short = [clipped(value, longest) for value in values]
    short[-1] += " ..." * (len(whole.values) > len(values))
    return replace(whole, codes=whole.codes[:_MOST_SUBFIELDS], values=tuple(short))
