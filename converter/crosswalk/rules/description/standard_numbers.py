"""International standard numbers. UNIMARC has their hyphens, and MARC 21 only those of an ISSN."""

import re
from collections.abc import Callable, Sequence
from functools import cache
from importlib import import_module
from types import ModuleType

from ....findings import conversion as found
from ....findings.description import INVALID_NUMBER
from ....model.record import Field
from ...draft import Draft, Step, Whole
from ...routes import Route
from ...worksheet import Worksheet
from ..rule import Rule
from .subfields import changing

# The check character X is often typed in lower case or in Cyrillic, and so is the M of an ISMN.
_COMPACT = str.maketrans("xХхМ", "XXXM", " -‐‑–")
_DIGIT = r"[0-9][ ‐‑–-]?"
_ISBN = re.compile(
    rf"(?:ISBN(?:-1[03])?:? *)?((?:97[89][ ‐‑–-]?)?(?:{_DIGIT}){{9}}[0-9XxХх])(?![0-9-])(.*)"
)
_ISMN = re.compile(rf"(?:ISMN:? *)?((?:[MМ]|979-?0)[ -]?(?:{_DIGIT}){{8}}[0-9])(?![0-9-])(.*)")
_ISSN = re.compile(r"(?:ISSN:? *)?([0-9]{4})[ ‐‑–-]?([0-9]{3}[0-9XxХх])[ .;]*")
_ISRC = re.compile(r"([A-Z]{2})-?([A-Z0-9]{3})-?([0-9]{2})-?([0-9]{5})")
_SICI = re.compile(r"[0-9]{4}-[0-9]{3}[0-9X]\(")
_QUALIFIER = re.compile(r"\(([^()]+)\)|([^()]+)")
_ISMN_PREFIX = "979-0"
_NAMED_IN_2, _UNSPECIFIED = "7", "8"

_MOST_PUBLISHERS = 20_000
_PUBLISHERS: dict[tuple[int, str], str] = {}
"""The beginnings of ISBNs with their hyphens, by the length of the ISBN and those digits."""


@cache
def _stdnum(name: str) -> ModuleType:
    """Its tables of ranges take longer to load than a small file to convert."""
    return import_module(f"stdnum.{name}")


def _hyphenated_isbn(number: str) -> str:
    """Finding a publisher in the table of ranges is slow, and most publishers recur."""
    for size in range(len(number) - 2, 2, -1):
        if publisher := _PUBLISHERS.get((len(number), number[:size])):
            return f"{publisher}-{number[size:-1]}-{number[-1]}"
    *parts, item, check = _stdnum("isbn").split(number)
    publisher = "-".join(filter(None, parts))
    if parts[-1] and len(_PUBLISHERS) < _MOST_PUBLISHERS:
        _PUBLISHERS[len(number), "".join(parts)] = publisher
    return "-".join(filter(None, (publisher, item, check)))


def _hyphenated_ismn(number: str) -> str:
    full = str(_stdnum("ismn").format(number))
    return full.replace(_ISMN_PREFIX, "M", 1) if number[0] == "M" else full


def isbn(route: Route, _codes: str) -> Step:
    """The number alone is in $a or $z, and what was typed after it is a qualifier."""
    return _spelling(route, "isbn", _ISBN, _hyphenated_isbn)


def ismn(route: Route, _codes: str) -> Step:
    """As `isbn`."""
    return _spelling(route, "ismn", _ISMN, _hyphenated_ismn)


def _spelling(
    route: Route, name: str, pattern: re.Pattern[str], hyphenated: Callable[[str], str]
) -> Step:
    wants_hyphens = not route.direction.target.is_marc21

    def spelled(typed: str) -> tuple[str, bool]:
        number = typed.translate(_COMPACT)
        is_valid = _stdnum(name).is_valid(number)
        if wants_hyphens and "-" in typed:
            return typed[:-1] + number[-1], is_valid
        return hyphenated(number) if wants_hyphens and is_valid else number, is_valid

    def step(draft: Draft) -> None:
        subfields = []
        for code, value in draft.subfields:
            match = pattern.fullmatch(value.strip()) if code in "az" else None
            if match and match[2] and code == "z" and "a" in draft.codes:
                match = None  # in a subfield of its own, the qualifier would read as that of $a
            number, is_valid = spelled(match[1]) if match else (value, False)
            subfields.append((code, number))
            if match and match[2]:
                subfields += [("b", text) for text in _qualifiers(match[2])]
            if code == "a" and not is_valid:
                draft.sheet.note(INVALID_NUMBER, value)
        draft.replace(subfields)

    return step


def _qualifiers(text: str) -> list[str]:
    pieces = ((inner or bare).strip(" :;,") for inner, bare in _QUALIFIER.findall(text))
    return [piece for piece in pieces if piece.strip(".")]


def issn(_route: Route, _codes: str) -> Step:
    """An ISSN has one hyphen in every format."""
    return changing("afgyz", _spelled_issn)


def _spelled_issn(value: str) -> str:
    match = _ISSN.fullmatch(value)
    return f"{match[1]}-{match[2].translate(_COMPACT)}" if match else value


def isrc(route: Route, _codes: str) -> Step:
    """Country, registrant, year and number."""
    hyphen = "" if route.direction.target.is_marc21 else "-"
    return changing("az", lambda v: hyphen.join(m.groups()) if (m := _ISRC.fullmatch(v)) else v)


def write_cluster(_route: Route, codes: str) -> Whole | None:
    """MARC 21 has the linking ISSN in a field of its own."""

    def plan(field: Field, sheet: Worksheet) -> Sequence[Field]:
        own = sheet.convert_part(field.without("fg"))
        linking = [(code, _spelled_issn(v)) for code, v in field.subfields if code in "fg"]
        cluster = Field.of("023", "0 ", (("a" if c == "f" else "z", v) for c, v in linking))
        return [own, cluster] if own else [cluster]

    return None if set(codes).isdisjoint("fg") else Whole(plan)


def check_cluster(_route: Route, codes: str) -> Step | None:
    """022 $l and $m are obsolete, and would come back in 023."""
    if set(codes).isdisjoint("fg"):
        return None
    return lambda draft: draft.sheet.lose(found.TAG_CHANGES, "$l and $m would be 023")


def own_field_or_named(tag: str, kind: str) -> Rule:
    """RUSMARC lacks this UNIMARC field, and has such a number in 017 with its kind in $2."""

    def in_own_field(draft: Draft) -> None:
        draft.tag, draft.indicators = tag, " " + draft.indicators[1]

    def named(draft: Draft) -> None:
        draft.append("2", kind)
        draft.sheet.lose(found.INDICATOR_UNMAPPED, f"now $2{kind}")

    def choose(route: Route, _codes: str) -> Step:
        return in_own_field if route.direction.target.defines(tag) else named

    return Rule(choose, choose)


def check_sici(_route: Route, _codes: str) -> Step:
    """MARC 21 has an indicator for the SICI. Any other article identifier is a number like any."""

    def step(draft: Draft) -> None:
        system = draft.get("2")
        if system.lower() == "sici" or (not system and _SICI.match(draft.get("a"))):
            draft.pop("2")
        else:
            draft.indicators = (_NAMED_IN_2 if system else _UNSPECIFIED) + " "
            draft.sheet.lose(found.TAG_CHANGES, f"now {draft.tag}")

    return step
