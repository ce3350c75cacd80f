"""The transfer of elements between strings of positional data, and what it leaves behind."""

import re
from collections.abc import Iterable, Iterator, Mapping

from ...findings import Finding
from ...findings.header import CODE_UNMAPPED, CODED_DATA_MALFORMED
from ...model.record import LEADER, Field
from .codes import Code, has_look_alikes, tidy
from .elements import Element, Place
from .model import FILL, Loss, Made, Numbered, field_losses

# What says something where no element is: not a blank, "unknown" or "not applicable".
MARC21_CODES = re.compile(r"[^- |un]+")
UNIMARC_CODES = re.compile(r"[^- |ux]+")

_ALWAYS_WRITTEN = (LEADER, "100")


class Source:
    """A string of the source, and the account of which of its positions will come back."""

    def __init__(
        self, index: int, name: str, text: str, telling: re.Pattern[str], offset: int = 0
    ) -> None:
        """`offset` is the number that the tables give to the first position."""
        self.index = index
        self.used = False
        self._name = name
        self._text = FILL * offset + tidy(text)
        self._telling = telling
        self._offset = offset
        self._settled: set[Place] = set()
        self._in_doubt: dict[Place, str] = {}

    def read(self, place: Place) -> str:
        """The value at a place; fill where the string ends too early."""
        _, start, end = place
        return self._text[start:end].ljust(end - start, FILL)

    def settle(self, place: Place) -> None:
        """Note that a place will come back, or says nothing."""
        self._settled.add(place)

    def doubt(self, place: Place, name: str) -> None:
        """Note that a place is lost, unless another element carries it."""
        self._in_doubt[place] = name

    def losses(self) -> list[Loss]:
        """One loss that names all that will not come back, if there is any."""
        lost = [
            (place.start, f"{self.read(place).replace(' ', '#')} ({name})")
            for place, name in self._in_doubt.items()
            if place not in self._settled
        ]
        rest = list(self._text)
        for _, start, end in (*self._settled, *self._in_doubt):
            rest[start:end] = " " * (end - start)
        lost += [(found.start(), found[0]) for found in self._telling.finditer("".join(rest))]
        if not lost:
            return []
        value = ", ".join(f"/{at - self._offset:02} {text}" for at, text in sorted(lost))
        return [(self.index, CODE_UNMAPPED(self._name[:3], value, self._name[3:]))]


class Target:
    """A string of the target, as it fills."""

    def __init__(self, template: str) -> None:
        self.text = template.replace("#", " ")
        self.sources: set[int] = set()
        self._written: dict[Place, str] = {}

    def read(self, place: Place) -> str:
        """The value at a place."""
        return self.text[place.start : place.end]

    def accepts(self, place: Place, value: str) -> bool:
        """Whether a place is free, or has this value already."""
        return self._written.get(place, value) == value

    def write(self, place: Place, value: str) -> None:
        """Put a value in its place."""
        self._written[place] = value
        self.text = self.text[: place.start] + value + self.text[place.end :]


class UnimarcTargets(dict[str, Target]):
    """One occurrence of each UNIMARC coded field. A string is made, uncoded, when asked for."""

    def __init__(self, lengths: Mapping[str, int]) -> None:
        self._lengths = lengths

    def __missing__(self, name: str) -> Target:
        return self.setdefault(name, Target(FILL * self._lengths[name]))

    def written(self) -> list[str]:
        """The names of the strings that were written to."""
        return sorted(name for name, target in self.items() if target.sources)

    def fields(self) -> Iterator[Made]:
        """The fields of those strings."""
        by_tag: dict[str, list[str]] = {}
        for name in self.written():
            by_tag.setdefault(name[:3], []).append(name)
        for tag, names in by_tag.items():
            field = Field.of(tag, "  ", [(name[3], self[name].text) for name in names])
            yield field, tuple(sorted({at for name in names for at in self[name].sources}))


Sources = Mapping[str, Source]
Targets = Mapping[str, Target]
_Translated = tuple[Element, Place, Place, Code]


def transfer(
    elements: Iterable[Element], sources: Sources, targets: Targets, primary: bool = True
) -> bool:
    """Carry elements over, and tell whether any was written.

    The elements of one UNIMARC field go together, and only if one of them is worth the field:
    this keeps either direction from making a field that the other did not have. A `primary`
    transfer is to or from a field that every record has, so there an implied element is enough.
    """
    translated: list[_Translated] = []
    wanted = set(_ALWAYS_WRITTEN)
    for element in elements:
        origin, place = element.source, element.target
        if origin is None:
            if place and element.default:
                targets[place.string].write(place, element.default)
        elif source := sources.get(origin.string):
            code = element.translate(source.read(origin))
            if place and code.value and _fits(element, place, code.value, sources, targets):
                translated.append((element, origin, place, code))
                if code.value != element.blank and (primary or not element.implied):
                    wanted.add(element.unimarc_tag)
            elif code.faithful and not code.value:
                source.settle(origin)
            else:
                source.doubt(origin, element.name)
    return _write(translated, wanted, sources, targets)


def _fits(element: Element, place: Place, value: str, sources: Sources, targets: Targets) -> bool:
    if element.unless:
        condition, other_meaning = element.unless
        string = sources.get(condition.string) or targets[condition.string]
        if string.read(condition) == other_meaning:
            return False
    return targets[place.string].accepts(place, value)


def _write(
    translated: list[_Translated], wanted: set[str], sources: Sources, targets: Targets
) -> bool:
    any_written = False
    for element, origin, place, (value, faithful) in translated:
        source, target = sources[origin.string], targets[place.string]
        written = element.unimarc_tag in wanted and target.accepts(place, value)
        if written:
            target.write(place, value)
            target.sources.add(source.index)
            source.used = any_written = True
        if faithful and (written or value == element.blank):
            source.settle(origin)
        else:
            source.doubt(origin, element.name)
    return any_written


class CodedFields:
    """The UNIMARC fields of the source whose subfields hold positional data."""

    def __init__(
        self, fields: Iterable[Numbered], lengths: Mapping[str, int], repeatable: Iterable[str] = ()
    ) -> None:
        self.occurrences: list[dict[str, Source]] = [{}]
        """The strings of the first field of each tag, then those of the second, and so on."""
        self.findings: list[Finding] = []
        self._strings: list[Source] = []
        self._losses: list[Loss] = []
        seen: list[str] = []
        for index, field in fields:
            strings = self._read(index, field, lengths)
            occurrence = seen.count(field.tag)
            if not occurrence or field.tag in repeatable:
                if occurrence == len(self.occurrences):
                    self.occurrences.append({})
                self.occurrences[occurrence] |= strings
                seen.append(field.tag)

    def _read(self, index: int, field: Field, lengths: Mapping[str, int]) -> dict[str, Source]:
        strings, unmapped = {}, ""
        for code, value in field.subfields:
            name = field.tag + code
            if name in lengths and name not in strings:
                strings[name] = Source(index, name, value, UNIMARC_CODES)
                self.findings += faults(field.tag, value, lengths[name])
            else:
                unmapped += code
        self._strings += strings.values()
        self._losses += field_losses(index, field, unmapped)
        return strings

    def among(self, indexes: set[int]) -> tuple[int, ...]:
        """Those of the indexes that are of these fields."""
        return tuple(sorted(indexes.intersection(source.index for source in self._strings)))

    def losses(self) -> list[Loss]:
        """All that will not come back, once every transfer is done."""
        return self._losses + [loss for source in self._strings for loss in source.losses()]


def faults(tag: str, text: str, *lengths: int) -> list[Finding]:
    """What is wrong with the form of a string that should have one of these lengths."""
    found = []
    if len(text) not in lengths:
        found.append(CODED_DATA_MALFORMED(tag, f"{len(text)} characters, not {lengths[0]}"))
    if has_look_alikes(text):
        found.append(CODED_DATA_MALFORMED(tag, "Cyrillic letters for Latin codes"))
    return found
