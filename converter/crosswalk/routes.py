"""An entry turned to face one direction, and the choice of an entry for a field."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import cached_property
from string import ascii_lowercase, digits

from ..findings import Kind
from ..findings import conversion as found
from ..model import tables
from ..model.formats import Dialect
from ..model.schema import Schema, expand_tags, passes_through
from .direction import Direction
from .entries import Entry, Side, entries_in

_UNCODED = " |#"
ACCESS_POINTS = ("5", "6", "7")


def copy_code(code: str) -> str:
    """The draft code of a value that is copied to this MARC 21 subfield; no field has it."""
    return chr(0xE000 + ord(code))


class Route:
    """How the fields of one entry go from source to target.

    Between the two, a field is a draft in the subfield codes of the entry's UNIMARC side. Those
    in capitals exist only in drafts, for a rule to use.
    """

    def __init__(self, entry: Entry, right: Side, direction: Direction, forward: bool) -> None:
        self.entry = entry
        self.direction = direction
        self.forward = forward
        """Whether the route leads to the entry's UNIMARC side."""
        self.source, self.target = (entry.left, right) if forward else (right, entry.left)
        self.tag = self.target.tag
        self.is_substitute = False

    def substitute(self, tag: str) -> None:
        """Lead to another tag, because the target dialect lacks the entry's own."""
        self.tag, self.is_substitute = tag, True

    @cached_property
    def to_draft(self) -> dict[str, str]:
        """Source code to draft code, for every subfield that the route carries."""
        if self.forward:
            codes = dict.fromkeys(ascii_lowercase if self.entry.others else "", self.entry.others)
            codes |= {left: rights[0] for left, rights in self._subfields.items()}
        else:
            codes = {code: code for code in self._to_left if self._is_given(code)}
        if self._is_note_substitute:
            return {code: "a" if code.isalpha() else draft for code, draft in codes.items()}
        return codes

    @cached_property
    def to_target(self) -> dict[str, str] | None:
        """Draft code to target code; None if they are the same."""
        if self.forward or self._is_note_substitute:
            return None
        copies = {copy_code(code): code for _, code in self.entry.copies}
        return {code: code for code in self.entry.implies} | copies | self._to_left

    @property
    def has_data_in_digits(self) -> bool:
        """Whether one side is a 9XX, so that no control subfield is converted."""
        return self.source.has_data_in_digits or self.target.has_data_in_digits

    @cached_property
    def merged(self) -> str:
        """The source codes that are carried but would come back as other codes."""
        if not self.forward:
            return "".join(self.entry.folded)
        to_left = self._to_left
        return "".join(code for code, draft in self.to_draft.items() if to_left.get(draft) != code)

    @cached_property
    def usual(self) -> dict[str, str]:
        """Each draft code to the one that its MARC 21 subfield is first taken for."""
        return {code: self._subfields.get(left, code)[0] for code, left in self._to_left.items()}

    def source_codes(self, draft_codes: str) -> str:
        """The source's names for draft codes, for findings."""
        return (
            "".join(self._to_left.get(c, c) for c in draft_codes) if self.forward else draft_codes
        )

    def fit(self, indicators: str) -> int:
        """How many of a source field's indicators are as the entry has them."""
        return sum(
            value in self._values(place) if place in "XY" else _accepts(place, value)
            for place, value in zip(self.source.template, indicators, strict=False)
        )

    def indicators(self, indicators: str) -> tuple[str, Kind | None]:
        """The target's indicators, and the kind of finding if a value is not carried."""
        given, kind = {}, None
        for place, value in zip(self.source.template, indicators, strict=False):
            if place in "XY":
                values = self._values(place)
                given[place] = values.get(value, next(iter(values.values())))
                returns = self._values(place, back=True).get(given[place]) == value
            else:
                returns = _accepts(place, value)
            if not returns and value not in _UNCODED:
                kind = (
                    found.INDICATOR_UNMAPPED if place != "#" else kind or found.INDICATOR_UNDEFINED
                )
        template = "##" if self._is_note_substitute else self.target.template
        if template == "==":
            return indicators, None
        given |= {"#": " ", "_": " ", "*": " ", "N": "0"}
        return "".join(given.get(place, place) for place in template), kind

    def _values(self, name: str, back: bool = False) -> Mapping[str, str]:
        return self.entry.indicators[name] if self.forward != back else self._inverses[name]

    @cached_property
    def _inverses(self) -> dict[str, dict[str, str]]:
        inverses: dict[str, dict[str, str]] = {}
        for name, pairs in self.entry.indicators.items():
            for left, right in pairs.items():
                inverses.setdefault(name, {}).setdefault(right, left)
        return inverses

    def _is_given(self, code: str) -> bool:
        """Whether a UNIMARC field can bring this draft code; an embedded field brings capitals."""
        return not code.isupper() or "link" in self.entry.rules

    @property
    def _is_note_substitute(self) -> bool:
        return self.is_substitute and self.tag[0] == "3"

    @cached_property
    def _subfields(self) -> dict[str, str]:
        """The entry's subfields, and the control subfields that every entry carries."""
        direction, own = self.direction, dict(self.entry.subfields)
        if not direction.crosses:
            codes = own or {code: code for code in ascii_lowercase + digits}
            return {code: codes[code] for code in codes if code != "9" or self._carries_nine}
        if self.has_data_in_digits:
            return own
        carried = dict(tables.load("control")["carried"][direction.source.format.record_type])
        if not self._carries_nine:
            del carried["9"]
        claimed = "".join(self.entry.subfields.values())
        carried = {left: right for left, right in carried.items() if right not in claimed}
        return carried | own

    @property
    def _carries_nine(self) -> bool:
        """Not where RUSMARC gives it a meaning, such as the print run in 010.

        UNIMARC has RUSMARC's own $9 as a local one, but in access points that is an authority ID.
        """
        direction = self.direction
        sides = (direction.source, self.source.tag), (direction.target, self.tag)
        tag = next((tag for schema, tag in sides if schema.defines_subfield(tag, "9")), "")
        if tag.startswith(ACCESS_POINTS):
            return bool(direction.overlay.id_subfields)
        return not (tag and direction.crosses)

    @cached_property
    def _to_left(self) -> dict[str, str]:
        codes: dict[str, str] = {}
        for left, rights in self._subfields.items():
            for right in rights:
                codes.setdefault(right, left)
        return codes | dict(self.entry.folded)


class Router:
    """Finds the route for a field. A profile overlays RUSMARC, and RUSMARC overlays UNIMARC."""

    def __init__(self, direction: Direction) -> None:
        self._direction = direction
        source = direction.source
        self._forward = source.is_marc21 if direction.crosses else source.dialect is Dialect.RUSMARC
        self._layers = [layer for entries in self._entries() for layer in self._by_tag(entries)]
        self._routes: dict[tuple[Entry, str], Route | None] = {}

    def route(self, tag: str, indicators: str, codes: str) -> Route | None:
        """The best route for a field of this shape; None if it has no counterpart."""
        for layer in self._layers:
            entries = [
                entry for entry in layer.get(tag, ()) if set(self._required(entry)) <= set(codes)
            ]
            if len(entries) > 1:
                entries.sort(key=lambda entry: self._rank(entry, tag, indicators), reverse=True)
            if entries:
                return self._route(entries[0], tag)
        return None

    def maps(self, tag: str) -> bool:
        """Whether any entry reads this tag."""
        return any(tag in layer for layer in self._layers)

    def entries(self, tag: str) -> list[Entry]:
        """The entries in force for a source tag."""
        return next((layer[tag] for layer in self._layers if tag in layer), [])

    def _entries(self) -> list[Iterable[Entry]]:
        source, target = self._direction.source, self._direction.target
        kind = source.format.record_type
        if not self._direction.crosses:
            return [entries_in(f"siblings-{kind}")]
        own = self._direction.overlay.entries
        has_overlay = Dialect.RUSMARC in (source.dialect, target.dialect)
        return [own, entries_in(f"rusmarc-{kind}") if has_overlay else (), entries_in(kind)]

    def _by_tag(self, entries: Iterable[Entry]) -> list[dict[str, list[Entry]]]:
        """Entries by the source tags that they read: exact tags first, then ever wider patterns."""
        by_width: dict[int, dict[str, list[Entry]]] = defaultdict(dict)
        for entry in entries:
            side = entry.left if self._forward else entry.right
            if side:
                for tag in entry.tags_read(side.family):
                    by_width[side.tag.count("-")].setdefault(tag, []).append(entry)
        return [by_width[width] for width in sorted(by_width)]

    def _required(self, entry: Entry) -> str:
        """An entry's `with` is about its MARC 21 field, unless it only reads the other."""
        return entry.requires if self._forward or entry.only else ""

    def _rank(self, entry: Entry, tag: str, indicators: str) -> tuple[int, int]:
        route = self._route(entry, tag) or self._turned(entry, entry.right or entry.left, tag)
        return len(self._required(entry)), route.fit(indicators)

    def _turned(self, entry: Entry, right: Side, tag: str) -> Route:
        if "-" in entry.left.tag and "-" in right.tag:  # a pattern on both sides keeps the tag
            entry = replace(entry, left=entry.left._replace(tag=tag))
            right = right._replace(tag=tag)
        return Route(entry, right, self._direction, self._forward)

    def _route(self, entry: Entry, tag: str) -> Route | None:
        if (entry, tag) not in self._routes:
            route = self._turned(entry, entry.right, tag) if entry.right else None
            self._routes[entry, tag] = route and _in_dialect(route, self._direction.target)
        return self._routes[entry, tag]


def _accepts(place: str, value: str) -> bool:
    """Whether an indicator is what a place in a template asks for."""
    return place in "*N=" or value == (" " if place in "#_" else place)


def _in_dialect(route: Route, target: Schema) -> Route | None:
    if target.defines(route.tag) or target.is_local(route.tag) or passes_through(route.tag):
        return route
    if target.dialect is Dialect.RUSMARC and target.is_bibliographic:
        for patterns, tag in tables.load("linking")["substitutes"].items():
            if route.tag in expand_tags(patterns):
                route.substitute(tag)
                return route
    return None
