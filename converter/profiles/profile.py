"""A library's own overlay on the tables, as `docs/profiles.md` describes it."""

import os
import re
import tomllib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from ..crosswalk.entries import Entry, check_keys, parse_entry, suggestion
from ..crosswalk.header.countries import is_country
from ..errors import OptionError
from ..findings import KINDS, Action, Finding
from ..model.formats import RecordType
from ..model.requirements import SubfieldDefault
from ..model.schema import expand_tags
from ..model.tables import Table
from .defaults import parse_defaults
from .validation import check_entry

FORMAT_VERSION = 1

_KEYS: dict[str, type | tuple[type, ...]] = {
    "format": int,
    "muted": list,
    "agency": dict,
    "defaults": dict,
    "identifiers": dict,
    "institutions": dict,
    "links": dict,
    "field": list,
    "authority_field": list,
}
_TAGS = re.compile(r"(?:(?:[0-9-]{3}|[A-Za-z][0-9A-Za-z]{2})(?: +|$))*")
_ENTRY_KEYS = {RecordType.BIBLIOGRAPHIC: "field", RecordType.AUTHORITY: "authority_field"}


@dataclass(frozen=True)
class Profile:
    """A checked profile. Two are equal if their texts are."""

    text: str = ""
    name: str = field(default="", compare=False)
    muted: frozenset[str] = frozenset()
    """The finding codes that are muted for every tag."""
    agency: str = ""
    country: str = ""
    language: str = ""
    id_source: str = ""
    id_prefixes: tuple[tuple[str, str], ...] = ()
    id_subfields: tuple[tuple[str, str], ...] = ()
    institutions: tuple[tuple[str, str], ...] = ()
    repeat_names: bool = False
    iso15924: bool = False
    fields: Mapping[RecordType, tuple[Entry, ...]] = field(default_factory=dict, compare=False)
    defaults: tuple[SubfieldDefault, ...] = ()
    muted_tags: frozenset[tuple[str, str]] = frozenset()
    """Each code and tag that are muted together."""

    def mutes(self, finding: Finding) -> bool:
        """Whether a finding is not shown. The reason for a rejection cannot be muted."""
        is_listed = finding.code in self.muted or finding[:2] in self.muted_tags
        return is_listed and finding.action is not Action.REJECTED

    def entries(self, record_type: RecordType) -> tuple[Entry, ...]:
        """The profile's own field mappings."""
        return self.fields.get(record_type, ())


def load_profile(path: str | os.PathLike[str]) -> Profile:
    """Read and check a profile; `OptionError` names the key that is wrong and the likely fix."""
    with _within(f"profile {path}"):
        try:
            data = Path(path).read_bytes()
            text = data.decode("utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig")
            return _parse(text, Path(path).name)
        except OSError as error:
            raise OptionError(f"cannot be read: {error.strerror}") from error
        except UnicodeDecodeError as error:
            raise OptionError("is not in UTF-8; save it in that encoding") from error
        except tomllib.TOMLDecodeError as error:
            hint = "text needs quotes, and a backslash needs 'single' ones"
            raise OptionError(f"is not valid TOML: {error}; {hint}") from error


def _parse(text: str, name: str) -> Profile:
    table = tomllib.loads(text)
    for key in _ENTRY_KEYS.values():
        if isinstance(table.get(key), dict):
            raise OptionError(f"[{key}] needs double brackets; begin each mapping with [[{key}]]")
    check_keys(table, _KEYS)
    if table.get("format", FORMAT_VERSION) != FORMAT_VERSION:
        raise OptionError(f"format = {table['format']} is unknown; this release reads format 1")
    with _within("muted"):
        muted = _muted(table.get("muted", []))
    with _within("agency"):
        agency = _agency(table.get("agency", {}))
    with _within("defaults"):
        defaults = parse_defaults(table.get("defaults", {}))
    with _within("identifiers"):
        identifiers = _identifiers(table.get("identifiers", {}))
    with _within("links"):
        links = _links(table.get("links", {}))
    with _within("institutions"):
        institutions = _institutions(table.get("institutions", {}))
    return Profile(
        text=text,
        name=name,
        institutions=institutions,
        defaults=defaults,
        fields={kind: _entries(table.get(key, []), key, kind) for kind, key in _ENTRY_KEYS.items()},
        **muted,
        **agency,
        **identifiers,
        **links,
    )


@contextmanager
def _within(place: str) -> Iterator[None]:
    try:
        yield
    except OptionError as error:
        raise OptionError(f"{place}: {error}") from error.__cause__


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
        "agency": table.get("code", ""),
        "country": country.upper(),
        "language": language.lower(),
    }


def _identifiers(table: Table) -> Table:
    check_keys(table, {"source": str, "prefixes": dict, "subfield": dict})
    subfields = table.get("subfield", {})
    with _within("subfield"):
        check_keys(subfields, {"marc21": str, "unimarc": str})
        for family, code in subfields.items():
            if code != "9":
                raise OptionError(f'{family} = "{code}" is not a local subfield; use "9"')
    with _within("prefixes"):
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
        if not key or not value:
            raise OptionError(
                f'"{key}" = "{value}" has an empty side; fill it in or delete the line'
            )
    return tuple(table.items())


def _entries(rows: list[Any], key: str, record_type: RecordType) -> tuple[Entry, ...]:
    entries = []
    for number, row in enumerate(rows, 1):
        with _within(f"{key} {number}"):
            if not isinstance(row, dict):
                raise OptionError(f"must be a table; begin each with [[{key}]]")
            if "rusmarc" in row:
                raise OptionError("rusmarc is not a key here; unimarc holds for RUSMARC too")
            entries.append(parse_entry(row))
            check_entry(entries[-1], record_type)
    return tuple(entries)
