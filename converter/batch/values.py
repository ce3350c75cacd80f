"""`list_values`: which fields a catalogue uses, and what stands in them."""

import csv
import io
import os
import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from contextlib import closing
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import BinaryIO, NamedTuple

from ..containers import Container, atomic_output
from ..errors import OptionError, require, require_callback
from ..model.cells import HEADING, key_of, parts_of, to_cell
from ..model.formats import Dialect, DialectName, InputFormatName, NormalFormName
from ..model.record import Record
from ..profiles import Profile
from ..profiles.look_ups import parse_look_up
from ..report.display import clipped
from ..report.notices import Notice
from ..report.summary import Summary, Tally
from .inputs import Chunk, Inputs, Progress, Reading, Sources, path_of
from .overwriting import refuse_overwriting
from .passage import Passage, attempt, settle
from .workers import Workers

_NAME = re.compile(r"([0-9A-Za-z]{3}) ?\$?(\S?)")
_SEPARATORS = {",": ",", ";": ";", "\t": "\t", "tab": "\t"}
_FIELDS_HEADING = ("field", "count", "records", "example")
_LONGEST_EXAMPLE = 80
_FIRST_DATA_FIELD = "010"


class Row(NamedTuple):
    """A value or, in a list of fields, a tag with or without a subfield code."""

    name: str
    number: int
    """How often it occurs."""
    records: int
    """In how many records."""
    example: str
    """In a list of fields, the first value."""


@dataclass(frozen=True)
class Values:
    """What `list_values` found."""

    rows: list[Row]
    """Values from the commonest down; fields by tag."""
    summary: Summary
    """`rejected` counts the records that could not be read."""
    lists_fields: bool

    def as_csv(self, separator: str = ",") -> str:
        """Text for a spreadsheet. Values have an empty column, which makes them a look-up table."""
        text = io.StringIO()
        writer = csv.writer(text, delimiter=_separator(separator))
        writer.writerow(_FIELDS_HEADING if self.lists_fields else HEADING)
        for name, number, records, example in self.rows:
            rest = (number, records, to_cell(example)) if self.lists_fields else ("", number)
            writer.writerow((to_cell(name), *rest))
        return text.getvalue()


def list_values(
    inputs: Sources,
    of: str | Iterable[str] = (),
    output: str | os.PathLike[str] | BinaryIO | None = None,
    *,
    split: str | Iterable[str] | None = None,
    separator: str = ",",
    source: Dialect | DialectName | None = None,
    input_format: Container | InputFormatName | None = None,
    input_encoding: str | None = None,
    repair_double_encoding: bool = False,
    normalize: NormalFormName | None = None,
    limit: int | None = None,
    jobs: int | None = None,
    on_rejection: Callable[[Notice], None] | None = None,
    on_progress: Callable[[Progress], None] | None = None,
) -> Values:
    """Count the values of subfields such as `995a`, as `marcbridge values` does.

    With no `of`, or with tags alone, the fields and subfields in use are counted instead. `split`
    has the mark, or marks, that part a list. The CSV is written to `output`, if one is named. A
    record that cannot be read is counted in `summary.rejected` and passed to `on_rejection`.
    """
    require(of, Iterable, "of", "a subfield such as 995a, or a list of them")
    require(split, Iterable | None, "split", "a mark, or a list of them")
    marks = tuple([split] if isinstance(split, str) else split or ())
    for mark in marks:
        require(mark, str, "split", "a mark, or a list of them")
    question = _Question.parse([of] if isinstance(of, str) else of, marks)
    _separator(separator)
    require_callback(on_rejection, "on_rejection")
    reading = Reading.parse(
        source, input_format, input_encoding, repair_double_encoding, normalize, limit
    )
    records = Inputs(inputs, reading, on_progress)
    if output is not None:
        refuse_overwriting(records.sources, output, [])
        _refuse_filled_table(path_of(output))
    total, task = _Count(), partial(_count, question, reading.dialect)
    with closing(Workers(jobs).map(task, records.chunks(), records.size)) as results:
        for count, rejections in results:
            total.add(count)
            if on_rejection:
                for notice in rejections:
                    on_rejection(notice)
    values = Values(total.rows(question), total.tally.summary(records.files), question.lists_fields)
    if output is not None:
        with atomic_output(output) as stream:
            # Without the byte order mark Excel reads the file in the system's code page.
            stream.write(values.as_csv(separator).encode("utf-8-sig"))
    return values


def _separator(name: str) -> str:
    if str(name) not in _SEPARATORS:
        raise OptionError(f'--separator must be ",", ";" or tab, not {name!r}')
    return _SEPARATORS[name]


def _refuse_filled_table(path: Path | None) -> None:
    """Running the command once more must not undo a day's work on its table."""
    if not path or not path.is_file():
        return
    try:
        table = parse_look_up(path.name, path.parent)
    except OptionError:
        return
    if _FIELDS_HEADING[0] not in table.results:
        raise OptionError(f"{path} is a table that has been filled in: name another file")


class _Question(NamedTuple):
    """What to count."""

    names: frozenset[tuple[str, str]]
    """Tags with their subfield codes; a control field has none."""
    split: tuple[str, ...]
    lists_fields: bool

    @classmethod
    def parse(cls, of: Iterable[str], split: tuple[str, ...]) -> "_Question":
        names = set()
        for name in of:
            if not (match := _NAME.fullmatch(str(name).strip())):
                raise OptionError(f"--of takes a tag and a subfield code, as in 995a, not {name!r}")
            names.add((match[1], match[2]))
        are_fields = {not code and tag >= _FIRST_DATA_FIELD for tag, code in names}
        if len(are_fields) > 1:
            raise OptionError("--of takes either tags or subfields: give each tag a subfield code")
        if split and (not all(split) or all(are_fields)):
            raise OptionError('--split needs a mark and a subfield, as in --of 090e --split ";"')
        return cls(frozenset(names), split, all(are_fields))

    def answers(self, record: Record) -> Iterator[tuple[str, str]]:
        """What occurs in a record, each with its example."""
        for own in record.fields:
            subfields = [("", own.data)] if own.is_control else own.subfields
            if not self.lists_fields:
                for code, value in subfields:
                    if (own.tag, code) in self.names:
                        keys = map(key_of, parts_of(value, self.split))
                        yield from ((key, "") for key in keys if key)
            elif not self.names or (own.tag, "") in self.names:
                if not own.is_control:
                    yield own.tag, ""
                yield from ((own.tag + code, value) for code, value in subfields)


@dataclass
class _Count:
    """The counts of some records."""

    tally: Tally = field(default_factory=Tally)
    numbers: Counter[str] = field(default_factory=Counter)
    records: Counter[str] = field(default_factory=Counter)
    examples: dict[str, str] = field(default_factory=dict)

    def add(self, other: "_Count") -> None:
        self.tally.add(other.tally)
        self.numbers.update(other.numbers)
        self.records.update(other.records)
        self.examples = other.examples | self.examples

    def rows(self, question: _Question) -> list[Row]:
        names = sorted(self.numbers)
        if not question.lists_fields:
            names.sort(key=self.numbers.__getitem__, reverse=True)
        return [Row(n, self.numbers[n], self.records[n], self.examples.get(n, "")) for n in names]


def _count(
    question: _Question, dialect: Dialect | None, chunk: Chunk
) -> tuple[_Count, list[Notice]]:
    count = _Count()

    def read(passage: Passage) -> None:
        names = []
        for name, example in question.answers(passage.decode(dialect)):
            names.append(name)
            if name not in count.examples and example.strip():
                count.examples[name] = clipped(example, _LONGEST_EXAMPLE)
        count.numbers.update(names)
        count.records.update(set(names))

    passages = [Passage(chunk, frame) for frame in chunk.frames]
    attempt(read, passages)
    count.tally.count(settle(passages, Profile()))
    return count, [Notice(one.place, one.findings[0]) for one in passages if one.is_rejected]
