"""The codes of an 886 with no seal, which have no words to be matched by.

A code counts as edited if today's tables would bring it back, and yet another has come back.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable

from ...crosswalk.mapped import Mapped
from ...model import tables
from ...model.general_data import GENERAL_DATA, place_of
from ...model.record import LEADER, Field, Record
from ...model.schema import KEPT, Schema, expand_tags
from ..originals import Original
from ..replacement import Replacement

RoundTrip = Callable[[Record], Record]

_SAYS_NOTHING = {" ", "|", "|||", "u", "und", "XX"}


def header_tags(schema: Schema) -> frozenset[str]:
    """The fields that release 0.1 took to the other family as the header."""
    return expand_tags(tables.load("unsealed")["header"][schema.family][schema.format.record_type])


def match_header(
    originals: list[Original], mapped: Mapped, round_trip: RoundTrip, schema: Schema
) -> list[Replacement]:
    """The header originals that stand. Those of one tag replace all fields with that tag."""
    by_tag: dict[str, list[Original]] = defaultdict(list)
    for one in originals:
        by_tag[one.field.tag].append(one)
    arrived = [Field.control(LEADER, mapped.leader), *mapped.record.fields]
    source = [one.field for one in originals]
    source += [field for field in arrived if field.tag not in by_tag and field.tag != KEPT]
    leader = next(field for field in source if field.tag == LEADER)
    again = round_trip(Record(leader.data, tuple(f for f in source if f is not leader)))
    expected = [Field.control(LEADER, again.leader), *again.fields]
    restored = []
    for tag, own in by_tag.items():
        kept, due, found = (_codes(f, tag, schema) for f in (source, expected, arrived))
        if not any(_is_edited(key, kept, due, found) for key in {*kept, *found}):
            gone = (tag, "003") if tag == "001" and schema.is_marc21 else (tag,)
            replaced = [made for made in mapped.fields if made.field.tag in gone]
            places = [index for made in replaced for index in made.sources]
            restored += [Replacement(one.holder, one.field, places, replaced) for one in own]
    return restored


def has_other_relators(one: Replacement, round_trip: RoundTrip, leader: str) -> bool:
    """Whether the results have a relator that the original neither has nor comes to."""
    found = {code for made in one.replaced for code in made.field.get_all("4")}
    if new := found.difference(one.field.get_all("4")):
        again = round_trip(Record(leader, (one.field,)))
        new.difference_update(*(field.get_all("4") for field in again.fields))
    return bool(new)


_Codes = dict[tuple[str, int], list[str]]


def _codes(fields: Iterable[Field], tag: str, schema: Schema) -> _Codes:
    """The values of a tag by subfield code and, in data of fixed length, by position."""
    codes: _Codes = defaultdict(list)
    is_fixed = tag[0] == "1" and tag not in ("101", "102", "152") and not schema.is_marc21
    declared = range(0)
    if tag == GENERAL_DATA:
        place = place_of("character_sets", schema.format.record_type)
        declared = range(place.start, place.stop)
    for field in (field for field in fields if field.tag == tag):
        for code, value in zip(field.codes or " ", field.values):
            if is_fixed or tag in (LEADER, "006", "007", "008"):
                for position in set(range(len(value))).difference(declared):
                    codes[code, position].append(value[position])
            else:
                codes[code, -1].append(value)
    return defaultdict(list, {key: sorted(values) for key, values in codes.items()})


def _is_edited(key: tuple[str, int], kept: _Codes, due: _Codes, found: _Codes) -> bool:
    """A code may have become a placeholder, or have had no counterpart in release 0.1."""
    said = Counter(value for value in found[key] if value not in _SAYS_NOTHING)
    is_deleted = 0 < len(found[key]) < len(kept[key])
    return kept[key] == due[key] and (is_deleted or not said <= Counter(kept[key]))
