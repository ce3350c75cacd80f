"""The keys of a profile that map no field."""

import re
from collections.abc import Callable
from typing import Any

from ..crosswalk.entries import check_keys, suggestion
from ..crosswalk.header.countries import is_country
from ..errors import OptionError
from ..findings import KINDS
from ..model.schema import expand_tags
from ..model.tables import Table
from .defaults import parse_defaults
from .validation import checked_text, within

_TAGS = re.compile(r"(?:(?:[0-9-]{3}|[A-Za-z][0-9A-Za-z]{2})(?: +|$))*")


def parse_settings(table: Table) -> Table:
    """The arguments of a `Profile` that these keys give; raises `OptionError`."""
    parsers: dict[str, Callable[[Any], Table]] = {
        "muted": _muted,
        "agency": _agency,
        "defaults": lambda own: {"defaults": parse_defaults(own)},
        "identifiers": _identifiers,
        "links": _links,
        "institutions": lambda own: {"institutions": _institutions(own)},
    }
    settings: Table = {}
    for key in filter(table.__contains__, parsers):
        with within(key):
            settings |= parsers[key](table[key])
    return settings


def _muted(lines: list[Any]) -> Table:
    codes: set[str] = set()
    pairs: set[tuple[str, str]] = set()
    for line in lines:
        code, _, tags = str(line).partition(" ")
        if code not in KINDS:
            raise OptionError(f"{code} is not a finding code; {suggestion(code, list(KINDS))}")
        if not _TAGS.fullmatch(tags):
            raise OptionError(f'"{line}" must end in tags, as in "{code} 999" or "{code} 59- 69-"')
        pairs.update((code, tag) for tag in expand_tags(tags))
        if not tags:
            codes.add(code)
    return {"muted": frozenset(codes), "muted_tags": frozenset(pairs)}


def _agency(table: Table) -> Table:
    check_keys(table, {"code": str, "country": str, "language": str})
    country, language = table.get("country", ""), table.get("language", "")
    if country and not is_country(country.upper()):
        raise OptionError(
            f'country = "{country}" must be two letters of ISO 3166, such as "UA" or "GB"'
        )
    if language and not (len(language) == 3 and language.isascii() and language.isalpha()):
        raise OptionError(f'language = "{language}" must be three letters, such as "ukr"')
    return {
        "agency": checked_text(table.get("code", "")),
        "country": country.upper(),
        "language": language.lower(),
    }


def _identifiers(table: Table) -> Table:
    check_keys(table, {"source": str, "prefixes": dict, "subfield": dict})
    subfields = table.get("subfield", {})
    with within("subfield"):
        check_keys(subfields, {"marc21": str, "unimarc": str})
        for family, code in subfields.items():
            if code != "9":
                raise OptionError(f'{family} = "{code}" is not a local subfield; use "9"')
    with within("prefixes"):
        prefixes = _texts(table.get("prefixes", {}))
    return {
        "id_source": table.get("source", ""),
        "id_prefixes": prefixes,
        "id_subfields": tuple(subfields.items()),
    }


def _links(table: Table) -> Table:
    choices = {"names": ["79X", "repeated"], "script_codes": ["marc8", "iso15924"]}
    check_keys(table, dict.fromkeys(choices, str))
    for key, value in table.items():
        if value not in choices[key]:
            raise OptionError(f'{key} = "{value}" is unknown; {suggestion(value, choices[key])}')
    return {
        "repeat_names": table.get("names") == "repeated",
        "iso15924": table.get("script_codes") == "iso15924",
    }


def _institutions(table: Table) -> tuple[tuple[str, str], ...]:
    pairs = _texts(table)
    seen: dict[str, str] = {}
    for marc21, unimarc in pairs:
        if seen.setdefault(unimarc, marc21) != marc21:
            raise OptionError(
                f'{seen[unimarc]} and {marc21} are both "{unimarc}", so the way back cannot tell '
                "them apart; give each its own code"
            )
    return pairs


def _texts(table: Table) -> tuple[tuple[str, str], ...]:
    check_keys(table, dict.fromkeys(table, str))
    for key, value in table.items():
        if not checked_text(key) or not checked_text(value):
            raise OptionError(
                f'"{key}" = "{value}" has an empty side; fill it in or delete the line'
            )
    return tuple(table.items())
