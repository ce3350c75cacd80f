"""The transfer of elements between strings of positional data, and what it leaves behind."""

from collections.abc import Iterable, Iterator, Mapping

from ...findings import Finding
from ...findings.header import CODE_UNMAPPED, CODED_DATA_MALFORMED
from ...record import LEADER, Field
from .codes import Code, has_look_alikes, tidy
from .elements import Element, Place
from .model import FILL, Loss, Made, Numbered, indicator_losses, subfield_losses

# What says nothing in a position that no element covers: "unknown" and "not applicable".
MARC21_SILENCE = " -un" + FILL
UNIMARC_SILENCE = " -ux" + FILL

_ALWAYS_WRITTEN = (LEADER, "100")


class Source:
    """A string of the source, and the account of which of its positions will come back."""

    def __init__(self, index: int, name: str, text: str, silence: str, offset: int = 0) -> None:
        """`offset` is the number that the tables give to the first position."""
        self.index = index
        self.used = False
        self._tag, self._subfield = name[:3], name[3:]
        self._text = FILL * offset + tidy(text)
        self._silence = silence
        self._offset = offset
        self._settled: set[int] = set()
        self._in_doubt: dict[Place, str] = {}

    def read(self, place: Place) -> str:
        """The value at a place; fill where the string ends too early."""
        return self._text[place.start : place.end].ljust(place.end - place.start, FILL)

    def settle(self, place: Place) -> None:
        """Note that a place will come back, or says nothing."""
        self._settled.update(place.positions)

    def doubt(self, place: Place, name: str) -> None:
        """Note that a place is lost, unless another element carries it."""
        self._in_doubt.setdefault(place, name)

    def losses(self) -> list[Loss]:
        """One loss that names all that will not come back, if there is any."""
        lost = [
            (place.start, f"{self.read(place)} ({name})")
            for place, name in self._in_doubt.items()
            if not self._settled.issuperset(place.positions)
        ]
        covered = self._settled.union(*(place.positions for place in self._in_doubt))
        rest = "".join(" " if at in covered else code for at, code in enumerate(self._text))
        if told := rest.strip(self._silence):
            lost.append((len(rest) - len(rest.lstrip(self._silence)), told))
        value = ", ".join(f"/{at - self._offset:02} {text}" for at, text in sorted(lost))
        return [(self.index, CODE_UNMAPPED(self._tag, value, self._subfield))] if lost else []


class Target:
    """A string of the target, as it fills."""

    def __init__(self, template: str) -> None:
        self.sources: set[int] = set()
        self._codes = list(template.replace("#", " "))
        self._written: dict[Place, str] = {}

    @property
    def text(self) -> str:
        """The template, with all that was written."""
        return "".join(self._codes)

    def read(self, place: Place) -> str:
        """The value at a place."""
        return self.text[place.start : place.end]

    def accepts(self, place: Place, value: str) -> bool:
        """Whether a place is free, or has this value already."""
        return self._written.get(place, value) == value

    def write(self, place: Place, value: str) -> None:
        """Put a value in its place."""
        self._codes[place.start : place.end] = self._written[place] = value


Sources = Mapping[str, Source]
Targets = Mapping[str, Target]


def transfer(
    elements: Iterable[Element], sources: Sources, targets: Targets, primary: bool = True
) -> bool:
    """Carry elements over, and tell whether any said something.

    The elements of one UNIMARC field go together, and only if one of them is worth the field:
    this keeps either direction from making a field that the other did not have. A `primary`
    transfer is to or from a field that every record has, so there an implied element is enough.
    """
    by_field: dict[str, list[tuple[Element, Place, Place, Code]]] = {}
    for element in elements:
        origin, place = element.source, element.target
        if origin is None:
            if place and element.default:
                targets[place.string].write(place, element.default)
        elif origin.string in sources:
            code = _translate(element, origin, sources, targets)
            if place and code.value:
                tag = (origin if place.string in ("007", "008") else place).string[:3]
                by_field.setdefault(tag, []).append((element, origin, place, code))
    told = False
    for tag, found in by_field.items():
        worth = any(e.is_telling(code) and (primary or not e.implied) for e, _, _, code in found)
        for element, origin, place, code in found:
            source, target = sources[origin.string], targets[place.string]
            written = worth or tag in _ALWAYS_WRITTEN
            if written:
                target.write(place, code.value)
                target.sources.add(source.index)
                source.used = told = True
            if code.faithful and (written or not element.is_telling(code)):
                source.settle(origin)
    return told


def _translate(element: Element, origin: Place, sources: Sources, targets: Targets) -> Code:
    """An element's code, without a value if it cannot be written."""
    source = sources[origin.string]
    code = element.translate(source.read(origin))
    source.doubt(origin, element.name)
    if not code.value:
        if code.faithful:
            source.settle(origin)
        return code
    if element.unless:
        place, other_meaning = element.unless
        if (sources.get(place.string) or targets[place.string]).read(place) == other_meaning:
            return Code("", False)
    if element.target and not targets[element.target.string].accepts(element.target, code.value):
        return Code("", False)
    return code


class CodedField:
    """A UNIMARC field of the source whose subfields hold positional data."""

    def __init__(self, numbered: Numbered, lengths: Mapping[str, int]) -> None:
        self._index, self._field = index, field = numbered
        self.strings: dict[str, Source] = {}
        self.findings: list[Finding] = []
        self._unmapped = ""
        for code, value in field.subfields:
            name = field.tag + code
            if name in lengths and name not in self.strings:
                self.strings[name] = Source(index, name, value, UNIMARC_SILENCE)
                self.findings += faults(field.tag, value, lengths[name])
            else:
                self._unmapped += code

    def losses(self) -> list[Loss]:
        """All that will not come back, once every transfer is done."""
        return [
            *indicator_losses(self._index, self._field),
            *(loss for source in self.strings.values() for loss in source.losses()),
            *subfield_losses(self._index, self._field.tag, self._unmapped),
        ]


def blank_targets(lengths: Mapping[str, int]) -> dict[str, Target]:
    """An uncoded target for each UNIMARC string."""
    return {name: Target(FILL * length) for name, length in lengths.items()}


def coded_fields(targets: Targets) -> Iterator[Made]:
    """The UNIMARC fields of the strings that were written to."""
    by_tag: dict[str, dict[str, Target]] = {}
    for name, target in targets.items():
        if target.sources:
            by_tag.setdefault(name[:3], {})[name[3]] = target
    for tag, subfields in by_tag.items():
        field = Field.of(tag, "  ", ((code, target.text) for code, target in subfields.items()))
        yield field, tuple(sorted({i for target in subfields.values() for i in target.sources}))


def faults(tag: str, text: str, *lengths: int) -> list[Finding]:
    """What is wrong with the form of a string that should have one of these lengths."""
    found = []
    if len(text) not in lengths:
        found.append(CODED_DATA_MALFORMED(tag, f"{len(text)} characters, not {lengths[0]}"))
    if has_look_alikes(text):
        found.append(CODED_DATA_MALFORMED(tag, "Cyrillic letters for Latin codes"))
    return found
