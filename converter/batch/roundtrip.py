"""The task of `roundtrip`: each record converted there and back, and compared with itself."""

from collections import Counter
from collections.abc import Callable
from contextlib import closing
from dataclasses import dataclass, field
from functools import partial
from typing import NamedTuple

from ..keeping.comparison import differences
from ..library.converter import Converter
from ..model.formats import Dialect
from ..model.record import LEADER, Field, Record
from ..report.notices import Notice, Place
from .course import Course
from .inputs import Chunk, Inputs
from .passage import Passage, attempt
from .workers import Workers


class Difference(NamedTuple):
    """How a record came back."""

    place: Place
    lost: list[Field]
    """The source's fields that did not come back the same."""
    added: list[Field]
    """The fields that came back in their place, or beside them."""


@dataclass
class Trip:
    """The outcome for some records: each is identical, different, embedded or rejected."""

    identical: int = 0
    different: int = 0
    embedded: int = 0
    """Holdings records that made the trip as fields of another."""
    rejected: int = 0
    fields: Counter[str] = field(default_factory=Counter)
    """By tag, as are `lost` and `added`."""
    lost: Counter[str] = field(default_factory=Counter)
    added: Counter[str] = field(default_factory=Counter)
    examples: list[Difference] = field(default_factory=list)

    @property
    def read(self) -> int:
        """The number of records."""
        return self.identical + self.different + self.embedded + self.rejected

    def add(self, other: "Trip", examples: int) -> None:
        """Take in the outcome of the next chunk, up to so many examples in all."""
        self.identical += other.identical
        self.different += other.different
        self.embedded += other.embedded
        self.rejected += other.rejected
        self.fields.update(other.fields)
        self.lost.update(other.lost)
        self.added.update(other.added)
        self.examples = (self.examples + other.examples)[:examples]


def round_trip(
    inputs: Inputs,
    course: Course,
    workers: Workers,
    examples: int,
    on_rejection: Callable[[Notice], None],
) -> Trip:
    """Take all records to the course's target and back, with the same options."""
    task = _ThereAndBack(course, examples)
    total = Trip()
    with closing(workers.map(task, inputs.chunks(), inputs.size)) as results:
        for trip, rejections in results:
            total.add(trip, examples)
            for notice in rejections:
                on_rejection(notice)
    return total


@dataclass
class _ThereAndBack:
    course: Course
    examples: int
    ways_back: dict[Dialect, Converter] = field(default_factory=dict)

    def __call__(self, chunk: Chunk) -> tuple[Trip, list[Notice]]:
        trip = Trip()
        rejections: list[Notice] = []
        for passage in self.course.passages(chunk):
            self.course.follow([passage])
            attempt(partial(self._return, trip), [passage])
            for one in passage, *passage.holdings:
                trip.embedded += one.is_embedded
                if one.is_rejected:
                    rejections.append(Notice(one.place, one.findings[0]))
        trip.rejected = len(rejections)
        return trip, rejections

    def _return(self, trip: Trip, passage: Passage) -> None:
        there, source = self.course.converter, passage.source
        if there and source and passage.source_format and passage.result:
            dialect = passage.source_format.dialect
            if dialect not in self.ways_back:
                self.ways_back[dialect] = there.reversed(dialect)
            back = self.ways_back[dialect].convert_record(passage.result).record
            self._count(
                trip, source, Difference(passage.place, *differences(source, back, dialect))
            )

    def _count(self, trip: Trip, source: Record, difference: Difference) -> None:
        trip.fields.update([LEADER, *(field.tag for field in source.fields)])
        if not difference.lost and not difference.added:
            trip.identical += 1
            return
        trip.different += 1
        trip.lost.update(field.tag for field in difference.lost)
        trip.added.update(field.tag for field in difference.added)
        if len(trip.examples) < self.examples:
            trip.examples.append(difference)
