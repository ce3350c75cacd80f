"""Reading a profile, with the profiles that it extends."""

import os
import re
import tomllib
from collections.abc import Callable, Iterator, Mapping
from functools import partial, reduce
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

from msgspec.structs import replace

from ..crosswalk.entries import Entry, check_keys
from ..crosswalk.local_rules import LocalRule
from ..crosswalk.templates import LookUp
from ..errors import OptionError
from ..model import tables
from ..model.formats import RecordType
from ..model.tables import Table
from .entries import check_in_force, parse_own_entry, ways_reading
from .profile import Profile
from .rules import check_tables, parse_rule
from .settings import parse_settings
from .validation import within

FORMAT_VERSION = 1

Parsed = TypeVar("Parsed")

_MOST_LAYERS = 10
_LONGEST_LINE = 80
_CURES = {
    "^(Duplicate|Cannot)": 'give it once; a list repeats a subfield: ["x", "y"]',
    "= *[“”„«‘]": 'use straight quotes: "',
    r"\{[^}]*$|\{.*,$": "keep a { } on one line, or put its keys under [local.subfields]",
    "": "quote any text, and any key but a Latin word; a backslash needs 'single' quotes",
}
"""By what the parser's message or the line has."""
_SETTINGS: dict[str, type] = {
    "muted": list,
    "agency": dict,
    "defaults": dict,
    "identifiers": dict,
    "institutions": dict,
    "links": dict,
}
_ENTRY_KEYS = {RecordType.BIBLIOGRAPHIC: "field", RecordType.AUTHORITY: "authority_field"}
_ROWS = dict.fromkeys([*_ENTRY_KEYS.values(), "local"], list)
_KEYS = {"format": int, "extends": str, **_SETTINGS, "tables": dict, **_ROWS}


class _Layer(NamedTuple):
    """One file, checked by itself."""

    text: str
    settings: Table
    entries: Mapping[RecordType, list[Entry]]
    rules: list[LocalRule]
    tables: dict[str, LookUp]


def load(path: str | os.PathLike[str]) -> Profile:
    """The profile of a file or of a built-in name."""
    given = Path(path)
    with within(f"profile {path}"):
        built_in = _built_in().get(os.fspath(path).lower())
        try:
            layers = _layers(built_in if built_in and not given.is_file() else given, [])
            return _profile(layers, given.name)
        except RecursionError:
            raise OptionError("is nested too deep; no key has more than three levels") from None


def _built_in() -> dict[str, Path]:
    return {path.stem: path for path in tables.paths_in("profiles")}


def _layers(path: Path, above: list[str]) -> list[_Layer]:
    """A profile and then its bases. `above` are the files that extend it."""
    text, table = _read(path)
    layer = _layer(text, table, path.parent)
    if "extends" not in table:
        return [layer]
    name, above = table["extends"], [*above, os.path.realpath(path)]
    with within(f'extends = "{name}"'):
        base = _built_in().get(name.lower()) or path.parent / name
        if "\0" not in name and os.path.realpath(base) in above:
            raise OptionError("the profiles extend one another in a circle; delete this line")
        if len(above) >= _MOST_LAYERS:
            raise OptionError(f"more than {_MOST_LAYERS} profiles extend one another; merge some")
        return [layer, *_layers(base, above)]


def _read(path: Path) -> tuple[str, Table]:
    try:
        data = path.read_bytes()
        text = data.decode("utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig")
    except OSError as error:
        cure = f"name a file, or the built-in {' or '.join(_built_in())}"
        raise OptionError(f"cannot be read: {error.strerror}; {cure}") from error
    except UnicodeDecodeError as error:
        raise OptionError("is not in UTF-8; save it in that encoding") from error
    except ValueError as error:
        raise OptionError(f"cannot be read: {error}") from error
    try:
        return text, tomllib.loads(text)
    except ValueError as error:
        raise OptionError(f"is not valid TOML: {error}{_advice(text, str(error))}") from error


def _advice(text: str, fault: str) -> str:
    """The line at fault, which shows the key, and the likeliest cure."""
    number = re.search(r"at line (\d+)", fault)
    line = (text.split("\n")[int(number[1]) - 1] if number else text.rpartition("\n")[2]).strip()
    cure = next(cure for sign, cure in _CURES.items() if re.search(sign, f"{fault}\n{line}"))
    return f" in {line[:_LONGEST_LINE]!r}; {cure}"


def _layer(text: str, table: Table, folder: Path) -> _Layer:
    for key in _ROWS:
        if isinstance(table.get(key), dict):
            raise OptionError(f"[{key}] needs double brackets; begin each with [[{key}]]")
    check_keys(table, _KEYS)
    _check_placed(table)
    if table.get("format", FORMAT_VERSION) != FORMAT_VERSION:
        raise OptionError(f"format = {table['format']} is unknown; this release reads format 1")
    parse_settings(table)
    rules, entries = _rows(table, "local", parse_rule), {}
    for kind, key in _ENTRY_KEYS.items():
        own = entries[kind] = _rows(table, key, partial(parse_own_entry, kind))
        for at, entry in enumerate(own):
            with within(f"{key} {at + 1}"):
                check_in_force(entry, own[:at], [r for r in rules if r.record_type is kind])
    settings = {key: table[key] for key in _SETTINGS if key in table}
    return _Layer(text, settings, entries, rules, dict(_look_ups(table.get("tables", {}), folder)))


def _check_placed(table: Table) -> None:
    """In TOML a line belongs to the heading above it, though it was meant for the whole file."""
    for heading, section in table.items():
        for row in section if isinstance(section, list) else [section]:
            for key, own in row.items() if isinstance(row, dict) else ():
                if key in ("extends", "muted") and isinstance(own, _KEYS[key]):
                    raise OptionError(f"{key} stands under [{heading}]; move it to the first line")
                _check_placed({f"{heading}.{key}": own})


def _rows(table: Table, key: str, parse: Callable[[Table], Parsed]) -> list[Parsed]:
    parsed = []
    for number, row in enumerate(table.get(key, []), 1):
        with within(f"{key} {number}"):
            if not isinstance(row, dict):
                raise OptionError(f"must be a table; begin each with [[{key}]]")
            parsed.append(parse(row))
    return parsed


def _look_ups(table: Table, folder: Path) -> Iterator[tuple[str, LookUp]]:
    for name, given in table.items():
        from .look_ups import parse_look_up  # most profiles need no CSV reader

        with within(f"tables.{name}"):
            yield name, parse_look_up(given, folder)


def _profile(layers: list[_Layer], name: str) -> Profile:
    """Each layer lies over those after it."""
    look_ups = {key: own for layer in reversed(layers) for key, own in layer.tables.items()}
    rules = []
    for depth, layer in enumerate(layers):
        for number, rule in enumerate(layer.rules, 1):
            with within(f"{'extends: ' * depth}local {number}"):
                check_tables(rule, look_ups)
            rules.append(_inherited(rule, layers[:depth]))
    return Profile(
        text=layers[0].text,
        name=name,
        bases=tuple(layer.text for layer in layers[1:]),
        fields={
            kind: tuple(entry for layer in layers for entry in layer.entries[kind])
            for kind in _ENTRY_KEYS
        },
        rules=tuple(rules),
        tables=look_ups,
        **parse_settings(reduce(_merged, (layer.settings for layer in reversed(layers)))),
    )


def _inherited(rule: LocalRule, above: list[_Layer]) -> LocalRule:
    """A rule of a base does not hold where an entry above it converts the field."""
    entries = [entry for layer in above for entry in layer.entries.get(rule.record_type, ())]
    taken = [] if rule.positions else [ways_reading(entry, rule.read) for entry in entries]
    return replace(rule, ways=rule.ways.difference(*taken), depth=len(above))


def _merged(base: Any, own: Any) -> Any:
    """Tables are merged key by key, and lists are joined."""
    if isinstance(base, dict):
        return base | {key: _merged(base.get(key), value) for key, value in own.items()}
    return base + own if isinstance(base, list) else own
