"""The text of a subfield in a library's own rule, such as `{l} {m}` or `{a|branches}`."""

import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import accumulate, product
from typing import NamedTuple

from msgspec import Struct
from msgspec.structs import replace

from ..errors import OptionError
from ..model.cells import key_of
from ..model.record import LEADER

TAG = "(?!000|(?i:ldr))(?:[0-9]{3}|[A-Za-z][0-9A-Za-z]{2})"
"""A field's tag in a profile."""

INDICATORS = ("ind1", "ind2")

_NAME = re.compile(rf"(00[1-9]|{LEADER})|((?!00|ind){TAG})?([0-9A-Za-z]|ind[12])")
_FIRST = "first "
_BRACKETS = {"(": ")", "[": "]", "«": "»"}
_TOKEN = re.compile(r"\{\{|\}\}|\{([^{}]*)\}|[{}]")
_SEPARATORS = [re.compile(mark) for mark in (r"\s*[,;/]\s*|\s[-–—:]\s|^[-.:_]+\s*", r"\s+", "^")]
"""What may part two values, the likeliest first."""


class Reference(NamedTuple):
    """A subfield, an indicator or a control field. With no tag it is of the field being read."""

    tag: str
    code: str

    @classmethod
    def parse(cls, name: str, own_tag: str) -> "Reference":
        """Read `a`, `852b` or `001`; raises `OptionError`."""
        if not name.isascii():
            raise OptionError(f"{name} is not in Latin letters; check the keyboard layout")
        if not (match := _NAME.fullmatch(name)):
            raise OptionError(
                f'"{name}" names no value; write a for a subfield of the field read, '
                "852b for one of another field, or 001 for a control field"
            )
        control, tag, code = match.groups("")
        if not (own_tag or control or tag):
            raise OptionError(f"${code} of which field? Add read, or a tag as in 852{code}")
        return cls("" if own_tag == (control or tag) else control or tag, code)


def parse_choice(names: str, own_tag: str) -> tuple[Reference, ...]:
    """Read `a`, or `b or a`, which stands for the first of them that the record has."""
    return tuple(Reference.parse(name.strip(), own_tag) for name in names.split(" or "))


class Slot(Struct, frozen=True):
    """A value in a template, and the words that are written only with it."""

    choice: tuple[Reference, ...]
    table: str
    separator: str = ""
    before: str = ""
    after: str = ""
    is_first_only: bool = False


class Template(Struct, frozen=True):
    """How one subfield is written. Without slots it is a constant."""

    code: str
    text: str
    """As the profile has it."""
    slots: tuple[Slot, ...]
    constant: str = ""
    brackets: tuple[tuple[int, int, str, str], ...] = ()
    """The first and last slot that each pair spans, and the words that open and close it."""

    @classmethod
    def parse(cls, code: str, text: str, own_tag: str) -> "Template":
        """Raises `OptionError`."""
        (first, *texts), names = _cut(text)
        slots: list[Slot] = []
        separator, before = "", first
        for name, after in zip(names, texts, strict=True):
            if slots:
                own, separator, before = _parted(slots[-1].after)
                slots[-1] = replace(slots[-1], after=own)
            name, bar, table = map(str.strip, name.partition("|"))
            if bar and not table:
                raise OptionError(f"{{{name}|}} names no table; write it as {{{name}|branches}}")
            choice = parse_choice(name.removeprefix(_FIRST), own_tag)
            slots.append(Slot(choice, table, separator, before, after, name.startswith(_FIRST)))
        brackets = tuple(_taken_brackets(slots))
        return cls(code, text, tuple(slots), "" if slots else first, brackets)

    def filled(self, values: Sequence[str]) -> str:
        """The text for a value in each slot; empty if all are missing."""
        text = self.constant
        for slot, value in zip(self._bracketed(values) if self.brackets else self.slots, values):
            if value:
                text += f"{slot.separator if text else ''}{slot.before}{value}{slot.after}"
        return text

    def _bracketed(self, values: Sequence[str]) -> list[Slot]:
        """Brackets close in on those of their values that are there."""
        slots = list(self.slots)
        for first, last, opening, closing in reversed(self.brackets):
            if there := [at for at in range(first, last + 1) if values[at]]:
                separator, before = slots[first].separator, opening + slots[there[0]].before
                slots[there[0]] = replace(slots[there[0]], separator=separator, before=before)
                slots[there[-1]] = replace(slots[there[-1]], after=slots[there[-1]].after + closing)
        return slots


def _taken_brackets(slots: list[Slot]) -> Iterator[tuple[int, int, str, str]]:
    """Take out the brackets that one slot opens and a later one closes, the outer ones first."""
    for first, (opening, closing) in product(range(len(slots)), _BRACKETS.items()):
        words = (slot.before + slot.after for slot in slots[first:])
        depths = accumulate(own.count(opening) - own.count(closing) for own in words)
        last = next((at for at, depth in enumerate(depths, first) if depth <= 0), first)
        if last > first and opening in slots[first].before and closing in slots[last].after:
            outside, _, before = slots[first].before.partition(opening)
            after, _, rest = slots[last].after.rpartition(closing)
            slots[first] = replace(slots[first], before=before)
            slots[last] = replace(slots[last], after=after)
            yield first, last, outside + opening, closing + rest


def _cut(text: str) -> tuple[list[str], list[str]]:
    """The plain texts, and what stands in braces between them."""
    texts, names, end = [""], [], 0
    for token in _TOKEN.finditer(text):
        texts[-1] += text[end : token.start()]
        end = token.end()
        if token[1] is not None:
            names.append(token[1])
            texts.append("")
        elif len(token[0]) == 2:
            texts[-1] += token[0][0]
        else:
            raise OptionError(f"a {token[0]} has no partner; for the mark itself, write it twice")
    texts[-1] += text[end:]
    return texts, names


def _parted(text: str) -> tuple[str, str, str]:
    """Text between two values: what ends the first, what parts them, and what begins the second."""
    mark = next(mark for separator in _SEPARATORS if (mark := separator.search(text)))
    return text[: mark.start()], mark[0], text[mark.end() :]


ANY_VALUE = "*"
"""In a look-up table: any other value or, as a result, the value itself."""


class LookUp(Struct, frozen=True):
    """A look-up table. An empty result says to write nothing."""

    results: Mapping[str, str]
    """By `key_of` each value."""
    default: str | None
    """The result for any other value."""
    file: str = ""
    """The CSV file that it was read from, if any."""
    other_readings: Mapping[str, str] = {}
    """The results by what each value reads as in other code pages, if the file's was guessed."""

    def get(self, value: str) -> str | None:
        """The result that is listed for a value."""
        key = key_of(value)
        if key not in self.results and self.file and key.isdigit():
            key = key.lstrip("0") or "0"  # a spreadsheet saves 007 as 7
        return self.results.get(key, self.other_readings.get(key))
