"""A record's fields by their digests: for making marks, and for finding them again."""

from collections import defaultdict
from collections.abc import Container, Iterator
from itertools import combinations, islice, product

from msgspec import Struct

from ..control.local import holds_no_links
from ..crosswalk.mapped import LEADER_INDEX
from ..model.record import LEADER, Field, Record, Subfield
from ..model.schema import Schema
from .seal import Mark, digest

TYPE, TYPE_INDEX = "TYP", -2
"""Leader/06-07 has a mark of its own, since it decides what the positions of 008 mean."""

_STATUSES = "ncdpao"
"""Leader/05, which a system changes when it saves a record."""

_OVERWRITTEN = " bcdefghijklm"
"""UNIMARC's leader/09, where tools write `a` as if it declared Unicode."""

_MOST_TRIALS = 64


class Found(Struct, frozen=True):
    """A marked field that still stands."""

    place: int
    added: tuple[Subfield, ...] = ()
    """The links and the $9 that it has gained."""
    is_unchanged: bool = True


class Inventory:
    """Digests the fields of a tag when that tag is first asked for."""

    def __init__(self, record: Record, schema: Schema) -> None:
        self._schema = schema
        self.fields = (
            *record.fields,
            Field.control(TYPE, record.leader[6:8]),
            Field.control(LEADER, record.leader),
        )
        """By place, with the last two at `TYPE_INDEX` and `LEADER_INDEX`."""
        self._places: dict[str, list[int]] = defaultdict(
            list, {LEADER: [LEADER_INDEX], TYPE: [TYPE_INDEX]}
        )
        for place, field in enumerate(record.fields):
            self._places[field.tag].append(place)
        self._twins: dict[str, dict[str, list[int]]] = {}
        self._marks: dict[int, tuple[str, int]] = {}

    def places(self, tags: Container[str]) -> list[int]:
        """The places of the fields with these tags."""
        return [place for tag, own in self._places.items() if tag in tags for place in own]

    def mark(self, place: int, shares: int) -> Mark:
        """The mark of the field at this place."""
        tag = self.fields[place].tag
        if place not in self._marks:
            self._digested(tag)
        return Mark(tag, *self._marks[place], shares)

    def find(self, marks: list[Mark]) -> list[Found | None]:
        """Where each marked field stands. One that stands as it was is never taken for another."""
        found: dict[tuple[str, str, int], Found | None] = {}
        keys = [(mark.tag, mark.digest, mark.twin) for mark in marks]
        for tag, wanted, twin in keys:
            twins = self._digested(tag).get(wanted, ())
            found[tag, wanted, twin] = Found(twins[twin - 1]) if 0 < twin <= len(twins) else None
        missing = [key for key, one in found.items() if not one]
        if missing:
            self._find_touched(missing, found)
        return [found[key] for key in keys]

    def _find_touched(
        self, missing: list[tuple[str, str, int]], found: dict[tuple[str, str, int], Found | None]
    ) -> None:
        taken = {one.place for one in found.values() if one}
        earlier: dict[tuple[str, str], list[Found]] = defaultdict(list)
        for tag in dict.fromkeys(tag for tag, _, _ in missing):
            for place in self._places[tag]:
                for form, added in self._earlier_forms(self.fields[place]):
                    earlier[tag, digest(form, self._schema)].append(Found(place, added, False))
        for key in missing:
            found[key] = next((one for one in earlier[key[:2]] if one.place not in taken), None)
            taken.update(one.place for one in [found[key]] if one)

    def _earlier_forms(self, field: Field) -> Iterator[tuple[Field, tuple[Subfield, ...]]]:
        """What a field may have been before it gained links or a $9, and what it then gained."""
        if field.tag == LEADER and field.is_control:
            leader = field.data
            for status, ninth in product(_STATUSES, leader[9] + _OVERWRITTEN * (leader[9] == "a")):
                yield (
                    Field.control(LEADER, leader[:5] + status + leader[6:9] + ninth + leader[10:]),
                    (),
                )
        if holds_no_links(field, self._schema.is_marc21):
            return
        # Among RUSMARC's numbers and codes $9 may be data, such as the print run in 010.
        is_data = field.tag < "200" and self._schema.defines_subfield(field.tag, "9")
        gainable = "6" + "8" * self._schema.is_marc21 + "9" * (not is_data)
        places = [at for at, code in enumerate(field.codes) if code in gainable]
        subfields = list(field.subfields)
        choices = (c for size in range(len(places), 0, -1) for c in combinations(places, size))
        for gained in islice(choices, _MOST_TRIALS):
            rest = (subfield for at, subfield in enumerate(subfields) if at not in gained)
            yield Field.of(field.tag, field.indicators, rest), tuple(subfields[at] for at in gained)

    def _digested(self, tag: str) -> dict[str, list[int]]:
        if tag not in self._twins:
            twins = self._twins[tag] = {}
            for place in self._places[tag]:
                own = digest(self.fields[place], self._schema)
                twins.setdefault(own, []).append(place)
                self._marks[place] = own, len(twins[own])
        return self._twins[tag]
