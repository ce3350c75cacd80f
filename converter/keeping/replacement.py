"""Which converted fields give way to a sealed original."""

from collections import defaultdict
from typing import NamedTuple

from ..crosswalk.mapped import LEADER_INDEX, Made, Mapped
from ..model import tables
from ..model.record import LEADER, Field
from .originals import Original, accounted_for


class Replacement(NamedTuple):
    """An original that is to be restored."""

    holder: int
    field: Field
    places: list[int]
    """The indexes of the source fields that were made from it."""
    replaced: list[Made]
    """What those came to on the way back."""


def replacements(originals: list[Original], mapped: Mapped) -> list[Replacement]:
    """The originals whose results stand, and say nothing more than they did."""
    standing = [one for one in originals if one.results is not None]
    by_tag: dict[str, list[Original]] = defaultdict(list)
    for one in standing:
        if one.seal and one.seal.is_header:
            by_tag[one.field.tag].append(one)
    rivals = {tag: _of_the_same_tag(own, mapped) for tag, own in by_tag.items()}
    standing = [one for one in standing if rivals.get(one.field.tag, ()) is not None]
    spent = accounted_for(standing)
    made_from: dict[int, list[Made]] = defaultdict(list)
    for made in mapped.fields:
        if made.sources and spent.issuperset(made.sources):
            made_from[made.sources[0]].append(made)
    return [
        _replacement(one, rivals.get(one.field.tag) or [], made_from, mapped.leader)
        for one in standing
        if one.field.tag in rivals or spent.issuperset(one.places)
    ]


def _of_the_same_tag(originals: list[Original], mapped: Mapped) -> list[Made] | None:
    """What header originals of one tag replace; None if it also holds a field added since."""
    tag, sealed = originals[0].field.tag, {place for one in originals for place in one.places}
    replaced = []
    for made in (made for made in mapped.fields if made.field.tag == tag):
        if sealed.issuperset(made.sources) or tag in tables.load("keeping")["unrepeatable"]:
            replaced.append(made)
        elif not sealed.isdisjoint(made.sources):
            return None
    return replaced


def _replacement(
    original: Original, rivals: list[Made], made_from: dict[int, list[Made]], leader: str
) -> Replacement:
    """The original gets what a system has given its results since: a $9, or a new status.

    A header field cannot take a $9, so a result that has one remains to be accounted for.
    """
    field, places = original.field, []
    is_header = bool(original.seal and original.seal.is_header)
    for mark, found in original.results or ():
        gained = [s for s in found.added if s[0] == "9" and s not in field.subfields]
        if found.place == LEADER_INDEX and not found.is_unchanged:
            field = Field.control(LEADER, field.data[:5] + leader[5] + field.data[6:])
        elif gained and not is_header:
            field = Field.of(field.tag, field.indicators, [*field.subfields, *gained])
        if mark.shares and not (gained and is_header):
            places.append(found.place)
    replaced = rivals + [made for place in original.places for made in made_from[place]]
    return Replacement(original.holder, field, places, replaced)
