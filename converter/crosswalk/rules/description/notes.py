"""Notes, and what has to be put in words to read as one."""

import re
from itertools import pairwise

from ....findings import conversion as found
from ....model import tables
from ... import isbd
from ...draft import Draft, Step
from ...routes import Route
from ..labels import in_language
from .subfields import only_keep

_WORD = re.compile(r"[^\W\d_]{3,}|[\u2e80-\U0003ffff]{2}")
_PREFERRED_CITATION = "332"
_PUBLIC_LOCAL = "590"
_LOCATED, _NOT_LOCATED = "4", "3"
"""MARC 21 510, first indicator: whether the place in the source is given."""


def _put_before(draft: Draft, words: str) -> None:
    at = next((at for at, code in enumerate(draft.codes) if code.islower()), None)
    if at is not None:
        draft.values[at] = isbd.joined(words, ":", draft.values[at])


def require_words(_route: Route, _codes: str) -> Step:
    """Systems keep codes and numbers in local notes. Past 590, capitals are for the staff."""

    def step(draft: Draft) -> None:
        words = _WORD.findall(" ".join(v for code, v in draft.subfields if code.islower()))
        if (len(words) < 2 or draft.source.tag != _PUBLIC_LOCAL) and all(map(str.isupper, words)):
            only_keep(draft)

    return step


def run_together(_route: Route, codes: str) -> Step | None:
    """A note with marks between its subfields needs no more: `$cGift of$aP. Orlov;$d1942`."""

    def step(draft: Draft) -> None:
        texts = [value.strip() for code, value in draft.subfields if code == "a"]
        if any(text.endswith((":", ";", ",")) for text in texts[:-1]):
            at = draft.codes.index("a")
            draft.pop_all("a")
            draft.insert(at, "a", " ".join(texts))
            draft.sheet.lose(found.SUBFIELDS_MERGED)

    return step if codes.count("a") > 1 else None


def add_label(route: Route, _codes: str) -> Step | None:
    """Some MARC 21 fields mean nothing without the words that a display puts before them."""
    labels = tables.load("codes/note-labels")

    def step(draft: Draft) -> None:
        tag, indicators = draft.source.tag, draft.source.indicators
        own = labels.get(tag, {})
        if label := own.get(indicators[0].replace(" ", "#"), own.get("any")):
            _put_before(draft, in_language(label, route.direction.source, draft.sheet))

    has_own_field = route.tag == _PREFERRED_CITATION
    return None if has_own_field or route.source.tags.isdisjoint(labels) else step


def state_materials(route: Route, codes: str) -> Step | None:
    """Without a subfield for them, the materials open the note, lest it read as true of all."""

    def step(draft: Draft) -> None:
        _put_before(draft, draft.pop("8").rstrip(" :"))
        draft.sheet.lose(found.SUBFIELDS_MERGED)

    return step if has_homeless_materials(route, codes) else None


def has_homeless_materials(route: Route, codes: str) -> bool:
    """Whether a draft names its materials, and the target field has no subfield for them."""
    definition = route.direction.target.definition(route.tag)
    return "8" in codes and definition is not None and "8" not in definition.codes


def attach_numbers(_route: Route, codes: str) -> Step | None:
    """In a contents note, a $g that opens an item is part of its title: `$gv. 1.$tEbb`."""

    def step(draft: Draft) -> None:
        text = [(code, value) for code, value in draft.source.subfields if code.islower()]
        opens = (
            before.rstrip().endswith(("--", ";", "–", "—"))
            for (_, before), (code, _) in pairwise([("", "--"), *text])
            if code == "g"
        )
        subfields: list[tuple[str, str]] = []
        for code, value in draft.subfields:
            if code == "b" and subfields and subfields[-1][0] == "G":
                value = f"{subfields.pop()[1]} {value}"
            subfields.append(("z" if code == "G" and not next(opens, False) else code, value))
        draft.replace((code.replace("G", "b"), value) for code, value in subfields)

    return step if "G" in codes else None


def indicate_location(_route: Route, codes: str) -> Step:
    """A citation says by its indicator whether it has the place in the source."""

    def step(draft: Draft) -> None:
        if "c" in codes:
            draft.indicators = _LOCATED + " "
            if draft.source.indicators[0] == "0":
                draft.sheet.lose(found.INDICATOR_UNMAPPED, "0#")
        elif draft.indicators[0] == _LOCATED:
            draft.indicators = _NOT_LOCATED + " "

    return step
