"""Matching an original by its words.

It stands if the fields in its place say nothing that it does not say, and lack only whole subfields
of it.
"""

import re
from collections import Counter
from typing import Any

from ...control.embedded import split_embedded
from ...control.groups import Unlinked
from ...control.unlink import unlink
from ...crosswalk.direction import Direction
from ...crosswalk.mapped import Made, Mapped
from ...model import tables
from ...model.record import Field
from ...model.schema import KEPT, Schema, expand_tags, passes_through
from ..originals import Original
from ..replacement import Replacement
from ..words import words

_IDENTIFYING = "0358w"
_CITED = ("200 500", "70- 71- 72-")
_RESPELLED = re.compile(r"^[0-9][0-9 ]{8,16}[0-9X]$|[0-9][0-9-]{8,16}[0-9XxХх]|[EWNS][0-9]{7}")
"""Standard numbers and coordinates, which each format spells in its own way."""


class _Wording:
    """What a field of an unlinked record says."""

    def __init__(self, record: Unlinked, place: int, coded: str = "") -> None:
        self.place, self.field = place, record.fields[place]
        self.parts = [(c, Counter(_words(v))) for c, v in self.field.subfields if c not in coded]
        codes = "".join(code for code, _ in self.parts)
        text = [at for at, code in enumerate(codes) if code.isalpha() and code != "w"]
        self.words = Counter(word for at in text for word in self.parts[at][1].elements())
        self.said = {w for at in text if codes[at : at + 2] != "bg" for w in self.parts[at][1]}
        """The words less the initials that RUSMARC adds to forenames."""
        self.id_endings = [[*own][-1][-8:] for c, own in self.parts if c in _IDENTIFYING and own]
        self.is_alternate = place in record.links and record.links[place].alternate
        self.numbers = {group.number for group in record.spelled.get(place, {}).values()}


def match_by_words(
    originals: list[Original], mapped: Mapped, direction: Direction
) -> list[Replacement]:
    """The originals that stand, each with its results; none for a field that had no counterpart."""
    source, target = direction.source, direction.target
    free: dict[_Wording, list[Made]] = {
        _Wording(mapped.unlinked, place, _fact("coded", source, field.tag)): [
            made for made in mapped.fields if made.sources == (place,)
        ]
        for place, field in enumerate(mapped.unlinked.fields)
        if not (field.is_control or field.tag == KEPT or place in mapped.settled)
    }
    unlinked, restored = unlink([one.field for one in originals], target), []
    for at, original in enumerate(originals):
        wording = _Wording(unlinked, at)
        results = _results(wording, _in_its_place(wording, free, direction), target)
        if results or not _had_result(wording, direction):
            replaced = [made for result in results for made in free.pop(result)]
            places = [result.place for result in results]
            restored.append(Replacement(original.holder, original.field, places, replaced))
    return restored


def _in_its_place(
    original: _Wording, free: dict[_Wording, list[Made]], direction: Direction
) -> list[_Wording]:
    """The fields that say nothing but what the original says, the likeliest first."""
    tag, schema = original.field.tag, direction.target
    is_convertible = _was_converted(original.field, direction)
    if not (is_convertible or schema.is_local(tag)):
        return []  # a local field may have been mapped by a profile
    blocks = _table("blocks", schema).get(tag[0], "") if direction.crosses else tag[0] + "38"
    known = {word for _, own in original.parts for word in own}
    ranked = []
    for one, made in free.items():
        if one.said <= known and all(any(e in word for word in known) for e in one.id_endings):
            returning = [set(own.field.codes) for own in made if own.field.tag == tag]
            block = blocks.find(one.field.tag[0]) if is_convertible and one.said else -1
            if returning or (
                block >= 0 and (one.field.tag in direction.source.titles) <= (tag in schema.titles)
            ):
                doubt = (
                    0 if returning else 1 + block,
                    -(one.words & original.words).total(),
                    one.words.total(),
                    sum(len(codes - set(original.field.codes)) for codes in returning),
                    one.is_alternate != original.is_alternate,
                    one.numbers != original.numbers,
                )
                ranked.append((doubt, one))
    return [one for _, one in sorted(ranked, key=lambda pair: pair[0])]


def _results(original: _Wording, fitting: list[_Wording], schema: Schema) -> list[_Wording]:
    """The first field, or fields made of one, in which each subfield is whole or absent."""
    field = original.field
    repeats = max(2 if field.tag == "203" else 1, field.codes.count("a"), field.codes.count("u"))
    most = repeats if field.tag in expand_tags(_table("divided", schema)) else 1
    for first in fitting:
        others = [o for o in fitting if o is not first and o.field.tag[:2] == first.field.tag[:2]]
        results = [first, *others[: most - 1]]
        seen = sum((one.words for one in results), Counter[str]())
        whole = {word for _, own in original.parts if own <= seen for word in own}
        if all(own <= seen for own in _carried(original, schema)) and all(
            one.said <= whole for one in results
        ):
            return results
    return []


def _carried(original: _Wording, schema: Schema) -> list[Counter[str]]:
    """The words of each subfield that a result always had; if embedded, a title and a name."""
    field = original.field
    if passes_through(field.tag):
        return []  # a profile chose its subfields: Koha's $t is a copy number, and no title
    if field.tag not in schema.embedding or "1" not in field.codes:
        codes = _fact("carried", schema, field.tag)
        return [own for code, own in original.parts if code in codes]
    parts = split_embedded(field)[1:]
    firsts = ([part for part in parts if part.tag in expand_tags(tags)][:1] for tags in _CITED)
    return [Counter(_words(part.get("a"))) for first in firsts for part in first]


def _words(value: str) -> list[str]:
    value = value.removeprefix("(DLC)")  # given to a Library of Congress number among others
    return words(_RESPELLED.sub(lambda found: re.sub("[- ]", "", found[0]).lower(), value))


def _table(name: str, schema: Schema) -> Any:
    return tables.load("unsealed")[name][schema.family].get(schema.format.record_type, "")


def _had_result(original: _Wording, direction: Direction) -> bool:
    is_coded = not _fact("carried", direction.target, original.field.tag)
    has_text = _carried(original, direction.target) or (is_coded and original.field.get_all("abc"))
    return bool(has_text) and _was_converted(original.field, direction)


def _was_converted(field: Field, direction: Direction) -> bool:
    """Whether release 0.1 made anything of such a field. Siblings share their coded fields."""
    own, other = direction.target, direction.source
    exceptions = tables.load("unsealed")["unconverted"][own.dialect].get(other.dialect, "").split()
    if (field.tag + field.indicators).startswith(tuple(exceptions)):
        return False
    is_listed = field.tag in expand_tags(_table("converted", own))
    if own.is_marc21:
        return is_listed
    return (is_listed and not own.is_local(field.tag)) or (
        not direction.crosses and other.defines(field.tag) and own.defines(field.tag)
    )


def _fact(name: str, schema: Schema, tag: str) -> str:
    lines: dict[str, str] = _table(name, schema)
    return next((fact for tags, fact in lines.items() if tag in expand_tags(tags)), "")
