"""The rules of `mappings/definitions/coded/`: lengths, code lists and check digits."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import cache, partial
from string import ascii_lowercase, digits
from typing import NamedTuple

from ..findings import Finding, Kind
from ..findings import checking as found
from ..model import tables
from ..model.record import LEADER, Field
from ..model.schema import Schema, Values
from ..model.tables import Table
from .code_lists import DATES, code_list, is_standard_number
from .subject import Part, Rule, Subject

_FILL = "|"
_SHIFT_IN_006 = 17
"""MARC 21 006/01-17 are 008/18-34 for a further kind of material."""

Judge = Callable[[str], Kind | None]
"""Gives what is wrong with the text of one element."""


class Layout(NamedTuple):
    """What one section of a table says of a control field, or of some subfields."""

    codes: str
    section: Table
    """It has the conditions under which the layout holds, and the length."""
    elements: list[tuple[str, slice, Judge]]

    def applies(self, leader: str, field: Field) -> bool:
        """Whether the field meets the conditions."""
        seen = {"material": leader[6:8], "begins": field.data, "indicators": field.indicators}
        is_met = (re.match(self.section.get(key, ""), text) for key, text in seen.items())
        return all(is_met) and self.section.get("without", " ") not in field.codes

    def fits(self, value: str) -> bool:
        """Whether the value has the right length."""
        length = self.section.get("length", len(value))
        least, most = length if isinstance(length, list) else (length, length)
        return bool(least <= len(value) <= most)


def _coded_data(subject: Subject) -> Iterator[Finding]:
    layouts = _layouts(subject.schema)
    for part in [Part(Field.control(LEADER, subject.leader), None, LEADER), *subject.parts]:
        field = part.field
        if field.tag not in layouts or (part.is_embedded and field.tag < "010"):
            continue
        holding = [own for own in layouts[field.tag] if own.applies(subject.leader, field)]
        for code, value in [("", field.data)] if field.is_control else field.subfields:
            own = [one for one in holding if (code in one.codes if code else not one.codes)]
            yield from _faults(part, f"${code}" if code else "", value, own)


def leader_codes(schema: Schema, position: int) -> str:
    """The codes that a format has, or once had, at a position of its leader."""
    elements = (element for layout in _layouts(schema)[LEADER] for element in layout.elements)
    judges = [judge for _, place, judge in elements if place == slice(position, position + 1)]
    codes = " " + digits + ascii_lowercase
    return "".join(c for c in codes if all(own(c) is not found.UNDEFINED_CODE for own in judges))


def _faults(part: Part, name: str, value: str, layouts: list[Layout]) -> Iterator[Finding]:
    """One finding of each kind for a value, which lists the positions."""
    if not all(layout.fits(value) for layout in layouts):
        yield part.fault(found.WRONG_LENGTH, f"{name}{value.replace(' ', '#')} has {len(value)}")
        return
    wrong: dict[Kind, list[str]] = defaultdict(list)
    for layout in layouts:
        for positions, place, judge in layout.elements:
            text = value[place]
            is_filled = not text.strip(_FILL) and part.tag != LEADER
            if not is_filled and (kind := judge(text)):
                at = f"/{positions} {text.replace(' ', '#')}" if positions else text
                wrong[kind].append(name + at)
    for kind, elements in wrong.items():
        yield part.fault(kind, ", ".join(elements))


@cache
def _layouts(schema: Schema) -> dict[str, list[Layout]]:
    """RUSMARC's table has only the positions in which it differs from UNIMARC's."""
    sections: dict[str, Table] = defaultdict(dict)
    for name in dict.fromkeys([f"{schema.family}-{schema.format.record_type}", schema.name]):
        for title, section in tables.load(f"definitions/coded/{name}").items():
            sections[title] |= section
    if schema.is_holdings:
        sections |= _borrowed(schema, sections.pop("as_bibliographic")["tags"].split())
    layouts = defaultdict(list)
    for title, section in sections.items():
        for place in title.partition(":")[0].split():
            tag, _, codes = place.partition("$")
            layouts[tag].append(Layout(codes, section, list(_elements(section))))
        if "in_006" in section:
            elements = list(_elements(section, -_SHIFT_IN_006))
            layouts["006"].append(Layout("", {"begins": section["in_006"]}, elements))
    return dict(layouts)


def _borrowed(schema: Schema, tags: list[str]) -> dict[str, Table]:
    """The sections of the bibliographic format for the fields that holdings records share."""
    table = tables.load(f"definitions/coded/{schema.family}-bibliographic")
    return {title: section for title, section in table.items() if title[:3] in tags}


def _elements(section: Table, shift: int = 0) -> Iterator[tuple[str, slice, Judge]]:
    for key, allowed in section.items():
        if key == "number":
            yield "", slice(None), partial(_judge_number, allowed)
        elif key == "value":
            yield "", slice(None), _judge_for(allowed)
        elif key[0].isdigit():
            ends = [int(end) + shift for end in key.split("-")]
            positions = "-".join(f"{end:02}" for end in ends)
            yield positions, slice(ends[0], ends[-1] + 1), _judge_for(allowed)


def _judge_for(allowed: str) -> Judge:
    if allowed in DATES:
        return lambda text: None if DATES[allowed](text) else found.UNDEFINED_CODE
    if allowed.startswith("@"):
        return partial(_judge_codes, code_list(allowed[1:]), code_list(f"obsolete_{allowed[1:]}"))
    if " " in allowed:
        codes = frozenset(code.replace("#", " ") for code in allowed.split())
        return partial(_judge_codes, codes, frozenset())
    current, obsolete = Values.parse(allowed)
    return partial(_judge_codes, frozenset(current), frozenset(obsolete))


def _judge_codes(current: frozenset[str], obsolete: frozenset[str], text: str) -> Kind | None:
    """An element may hold several codes side by side."""
    width = len(next(iter(current)))
    codes = {text[at : at + width].ljust(width) for at in range(0, len(text), width)}
    unknown = codes - current - {_FILL * width}
    return (found.OBSOLETE if unknown <= obsolete else found.UNDEFINED_CODE) if unknown else None


def _judge_number(kind: str, text: str) -> Kind | None:
    return None if is_standard_number(kind, text) else found.WRONG_NUMBER


RULES: list[Rule] = [_coded_data]
