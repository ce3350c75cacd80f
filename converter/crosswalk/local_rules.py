"""A library's own rules, the `[[local]]` of its profile, and what they make of a record."""

import unicodedata
from bisect import bisect_left
from collections.abc import Iterable, Iterator, Mapping
from itertools import chain, zip_longest

import regex
from msgspec import Struct

from ..control.groups import Loss, Unlinked
from ..findings import Action, Finding, conversion
from ..findings import local as found
from ..model.cells import parts_of
from ..model.formats import Dialect, RecordType
from ..model.record import LEADER, Field
from ..model.schema import Schema
from .mapped import LEADER_INDEX, unmapped
from .templates import ANY_VALUE, INDICATORS, LookUp, Reference, Slot, Template

Part = Mapping[str, str]
"""For each subfield that a rule splits, the part that goes into one field."""


class LocalRule(Struct, frozen=True):
    """One `[[local]]`; `docs/profiles.md` describes the keys."""

    name: str
    record_type: RecordType
    ways: frozenset[tuple[Dialect, Dialect]]
    """Each source and target for which it holds."""
    read: str
    when: tuple[tuple[tuple[Reference, ...], "regex.Pattern[str]"], ...]
    unless_in: tuple[tuple[tuple[Reference, ...], tuple[Reference, ...]], ...]
    """Values of the field read, and the subfields of other fields that must have none of them."""
    split: Mapping[str, tuple[str, ...]]
    """For each code, the marks that part its list."""
    write: str
    indicators: str
    subfields: tuple[Template, ...]
    repeats: bool
    """Whether a subfield that the target does not restrict may be written more than once."""
    positions: Mapping[int, str]
    example: Mapping[str, list[str]]
    depth: int = 0
    """Through how many `extends` it was inherited."""


class Ruling(Struct):
    """What the rules make of one record. Every index is that of a source field."""

    results: dict[int, list[Field]] = {}
    """For each field that was read."""
    added: list[Field] = []
    positions: dict[int, str] = {}
    losses: list[Loss] = []
    notes: list[tuple[int, Finding]] = []


class LocalRules:
    """The rules that hold from one format to another. False if there are none."""

    def __init__(
        self,
        rules: Iterable[LocalRule],
        tables: Mapping[str, LookUp],
        source: Schema,
        target: Schema,
    ) -> None:
        self.tables, self.target = tables, target
        self._by_tag: dict[str, list[LocalRule]] = {}
        way = source.dialect, target.dialect
        for rule in rules:
            if way in rule.ways and rule.record_type is source.format.record_type:
                self._by_tag.setdefault(rule.read, []).append(rule)

    def __bool__(self) -> bool:
        return bool(self._by_tag)

    def __iter__(self) -> Iterator[LocalRule]:
        return chain.from_iterable(self._by_tag.values())

    def apply(self, leader: str, unlinked: Unlinked) -> Ruling:
        """Run every rule that matches. A regular field decides for its other scripts too."""
        ruling, record = Ruling(), _Record(leader, unlinked)
        for index, own in enumerate(unlinked.fields):
            if own.tag in self._by_tag:
                links = unlinked.links.get(index)
                scripts = links.script_group.members if links and links.script_group else [index]
                if index == scripts[0] and (
                    rules := self._matching(own.tag, record, index, ruling)
                ):
                    for member in scripts:
                        _Reading(self, record, member, ruling).convert(rules)
        for rule in self._matching("", record, LEADER_INDEX, ruling):
            ruling.added += _Reading(self, record, LEADER_INDEX, ruling).written(rule)
        return ruling

    def _matching(self, tag: str, record: "_Record", index: int, ruling: Ruling) -> list[LocalRule]:
        """Those that set the leader do so at once; the others are given."""
        rules = [rule for rule in self._by_tag.get(tag, ()) if record.meets(rule, index)]
        for rule in sorted(rules, key=lambda rule: -rule.depth):
            ruling.positions |= rule.positions
        return [rule for rule in rules if rule.write != LEADER and not _is_overruled(rule, rules)]


def _is_overruled(rule: LocalRule, rules: list[LocalRule]) -> bool:
    """An inherited rule gives way, unless the two write different tags."""
    above = (other.write for other in rules if other.depth < rule.depth and other.write != LEADER)
    return any(write == rule.write or not (write and rule.write) for write in above)


class _Record:
    """The source record as a rule sees it."""

    def __init__(self, leader: str, unlinked: Unlinked) -> None:
        self.fields = [*unlinked.fields, Field.control(LEADER, leader)]
        self._links = unlinked.links
        self._places: dict[str, list[int]] = {}

    def values(self, reference: Reference, index: int) -> list[str]:
        """Another field is the nearest of its tag before the one being read, else the first."""
        if reference.tag:
            if not (places := self._regular(reference.tag)):
                return []
            before = bisect_left(places, index)
            index = places[max(before - 1, 0)]
        own = self.fields[index]
        if reference.code in INDICATORS:
            return [own.indicators[INDICATORS.index(reference.code) :][:1].replace(" ", "#")]
        if not reference.code:
            return [own.data] if own.data.strip() else []
        return [text for value in own.get_all(reference.code) if (text := value.strip())]

    def meets(self, rule: LocalRule, index: int) -> bool:
        """Whether each condition holds for some value. A missing subfield is an empty one."""
        return all(
            any(
                pattern.search(unicodedata.normalize("NFC", value))
                for value in next(filter(None, (self.values(own, index) for own in choice)), [""])
            )
            for choice, pattern in rule.when
        ) and not any(self._shares(own, others, index) for own, others in rule.unless_in)

    def _shares(self, own: Iterable[Reference], others: Iterable[Reference], index: int) -> bool:
        return any(
            value.strip() in self.values(reference, index)
            for tag, code in others
            for at in self._regular(tag)
            for value in self.fields[at].get_all(code)
            for reference in own
        )

    def _regular(self, tag: str) -> list[int]:
        if tag not in self._places:
            places = [at for at, own in enumerate(self.fields) if own.tag == tag]
            regular = [
                at for at in places if at not in self._links or not self._links[at].alternate
            ]
            self._places[tag] = regular or places
        return self._places[tag]


class _Reading:
    """One source field under its rules, which note what they have used of it."""

    def __init__(self, rules: LocalRules, record: _Record, index: int, ruling: Ruling) -> None:
        self._rules, self._record, self._index, self._ruling = rules, record, index, ruling
        self._field = record.fields[index]
        self._used: set[tuple[str, str]] = set()
        """Each code and value, or part of a value, that is in a result."""
        self._said: set[Finding] = set()

    def convert(self, rules: list[LocalRule]) -> None:
        """Put the results into the ruling, with a loss for whatever they lack."""
        tag, indicators = self._field.tag, self._field.indicators
        made = [one for rule in rules if rule.write for one in self.written(rule)]
        self._ruling.results[self._index] = made
        loss = self._loss_of_subfields(rules) if made else unmapped(self._field)
        if loss:
            if all(rule.write for rule in rules):
                self._ruling.losses.append((self._index, loss))
            else:
                self._note(found.DROPPED_BY_RULE(tag, loss.value))
        if made and indicators.strip() and indicators != made[0].indicators:
            said = conversion.INDICATOR_UNMAPPED(tag, indicators.replace(" ", "#"))
            self._note(said._replace(action=Action.NOTED))

    def written(self, rule: LocalRule) -> Iterator[Field]:
        """The fields that a rule writes."""
        definition = self._rules.target.definition(rule.write)
        once = definition.once if definition else ""
        once = once if rule.repeats else "".join(template.code for template in rule.subfields)
        for part in self._parts(rule):
            subfields = [
                (template.code, text)
                for template in rule.subfields
                for text in self._texts(template, part, template.code not in once)
                if text
            ]
            if subfields:
                yield Field.of(rule.write, rule.indicators, subfields)

    def _parts(self, rule: LocalRule) -> list[Part]:
        """Several lists are paired in their order."""
        if not rule.split:
            return [{}]
        lists = [
            [part for value in self._field.get_all(code) for part in parts_of(value, marks)]
            for code, marks in rule.split.items()
        ]
        rows = [row for row in zip_longest(*lists, fillvalue="") if any(row)] or [
            ("",) * len(lists)
        ]
        if not all(map(all, rows)):
            counts = (f"{sum(map(bool, own))} in ${code}" for code, own in zip(rule.split, lists))
            self._note(found.UNEVEN_LISTS(self._field.tag, ", ".join(counts)))
        return [dict(zip(rule.split, row)) for row in rows]

    def _texts(self, template: Template, part: Part, repeats: bool) -> list[str]:
        """A lone value repeats its subfield, where it may. Other repeated values are joined."""
        values = [self._values(slot, part) for slot in template.slots]
        if len(values) != 1:
            return [template.filled([" ".join(own) for own in values])]
        return [
            template.filled([one]) for one in (values[0] if repeats else ["; ".join(values[0])])
        ]

    def _values(self, slot: Slot, part: Part) -> list[str]:
        for reference in slot.choice:
            tag, code = reference
            is_split = not tag and code in part
            given = [part[code]] if is_split else self._record.values(reference, self._index)
            if any(given):
                break
        results = []
        for value in filter(None, given[:1] if slot.is_first_only else given):
            result = self._looked_up(value, slot.table, tag) if slot.table else value
            if result is not None and not tag:
                self._used.add((code, value))
            if result:
                results.append(result)
        return results

    def _looked_up(self, value: str, name: str, tag: str) -> str | None:
        table = self._rules.tables[name]
        if (result := table.get(value)) is None:
            result = table.default
            kind = found.NOT_IN_TABLE if result is None else found.TABLE_DEFAULT
            self._note(kind(tag or self._field.tag, f"{name}: {value}"))
        return value if result == ANY_VALUE else result

    def _loss_of_subfields(self, rules: list[LocalRule]) -> Finding | None:
        if not (unused := list(self._unused(rules))):
            return None
        text = "".join(f"${code}{value}" for code, value in unused)
        codes = "".join(code for code, _ in unused)
        return conversion.SUBFIELD_UNMAPPED(self._field.tag, text, codes)

    def _unused(self, rules: list[LocalRule]) -> Iterator[tuple[str, str]]:
        for code, value in self._field.subfields:
            if not any(
                self._used.issuperset((code, part) for part in parts_of(value, marks) if part)
                for marks in {rule.split.get(code, ()) for rule in rules}
            ):
                yield code, value

    def _note(self, finding: Finding) -> None:
        if finding not in self._said:
            self._said.add(finding)
            self._ruling.notes.append((self._index, finding))
