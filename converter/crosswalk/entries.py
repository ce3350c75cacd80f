"""The entries of the field tables in `mappings/`, read and checked.

`docs/profiles.md` describes the keys of an entry.
"""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from difflib import get_close_matches
from functools import cache
from typing import Any, NamedTuple

from ..errors import OptionError
from ..model import tables
from ..model.schema import expand_tags, passes_through
from ..model.tables import Table

_SIDE = re.compile(r"([0-9A-Za-z-]{3})(?: ([0-9a-z#_*NXY]{2}|==))?")
_KINDS = {
    str: "text in quotes",
    list: "a list in [ ]",
    dict: "a table in { }",
    int: "a number",
    bool: "true or false",
}
_KEY_TYPES: dict[str, type | tuple[type, ...]] = {
    "name": str,
    "marc21": str,
    "unimarc": str,
    "rusmarc": str,
    "like": (str, list),
    "only": str,
    "with": str,
    "reads": str,
    "returns": bool,
    "X": dict,
    "Y": dict,
    "subfields": dict,
    "folded": dict,
    "others": str,
    "implies": dict,
    "join": (str, bool),
    "punctuation": str,
    "rules": list,
    "example": dict,
}


class Side(NamedTuple):
    """A field in one format: its tag or tag pattern, and the template of its indicators."""

    family: str
    tag: str
    template: str

    @property
    def tags(self) -> frozenset[str]:
        """The tags that this side stands for."""
        return expand_tags(self.tag)

    @property
    def has_data_in_digits(self) -> bool:
        """Whether it is a 9XX, which has no control subfields."""
        return passes_through(self.tag.replace("-", "0"))


@dataclass(frozen=True, eq=False)
class Entry:
    """One mapping. `right` is the UNIMARC side; `left` is MARC 21 or, between siblings, RUSMARC."""

    name: str
    left: Side
    right: Side | None
    """None says that the field has no counterpart."""
    only: str
    """The one family that the entry converts to; empty if it serves both ways."""
    requires: str
    reads: frozenset[str]
    returns: bool
    """Whether a rule, not this entry, gives the field its own tag on the way back."""
    indicators: Mapping[str, Mapping[str, str]]
    subfields: Mapping[str, str]
    """Left code to right codes. The first is the usual one; rules and punctuation find the rest."""
    folded: Mapping[str, str]
    others: str
    implies: Mapping[str, str]
    join: str | None
    punctuation: str
    rules: tuple[str, ...]
    example: Mapping[str, list[str]]
    copies: tuple[tuple[str, str], ...] = ()
    """In a profile: a draft code, and a further subfield of the target that gets its value."""
    joins_all: bool = False
    """In a profile: `join` is stated, so it holds for a local field too, where all may repeat."""

    def tags_read(self, family: str) -> frozenset[str]:
        """The tags of a family's fields that the entry converts."""
        if self.only == family:
            return frozenset()
        if family == self.left.family:
            return self.left.tags
        return self.right.tags | self.reads if self.right else frozenset()


def parse_entry(row: Table) -> Entry:
    """An entry from its table row; raises `OptionError` naming the key that is wrong."""
    check_keys(row, _KEY_TYPES)
    row = _with_parts(row)
    left_family = "rusmarc" if "rusmarc" in row else "marc21"
    if left_family not in row:
        raise OptionError('marc21 is missing: give the MARC 21 tag, as in marc21 = "590"')
    only = row.get("only", "")
    if only not in ("", f"to_{left_family}", "to_unimarc"):
        raise OptionError(f'only = "{only}" is neither "to_{left_family}" nor "to_unimarc"')
    join = row.get("join", ";")
    return Entry(
        name=row.get("name", ""),
        left=_side(left_family, row),
        right=_side("unimarc", row) if "unimarc" in row else None,
        only=only.removeprefix("to_"),
        requires=re.sub("[$, ]", "", row.get("with", "")),
        reads=expand_tags(row.get("reads", "").replace(",", " ")),
        returns=row.get("returns", False),
        indicators={name: _codes(name, row, blank="#") for name in "XY" if name in row},
        subfields=_codes("subfields", row, several=True),
        folded=_codes("folded", row),
        others=row.get("others", ""),
        implies=row.get("implies", {}),
        join=join if isinstance(join, str) else ";" if join else None,
        punctuation=row.get("punctuation", ""),
        rules=tuple(row.get("rules", ())),
        example=parse_example(row),
    )


def parse_example(row: Table) -> dict[str, list[str]]:
    """By dialect, the lines of a row's `example`."""
    return {
        dialect: [str(line) for line in lines] if isinstance(lines, list) else [str(lines)]
        for dialect, lines in row.get("example", {}).items()
    }


def check_keys(row: Table, types: Mapping[str, type | tuple[type, ...]]) -> None:
    """Raise `OptionError` for an unknown key, or a value of the wrong kind."""
    for key, value in row.items():
        if key not in types:
            raise OptionError(f"{key} is not a known key; {suggestion(key, list(types))}")
        wanted = types[key]
        if not isinstance(value, wanted):
            kind = _KINDS[wanted[0] if isinstance(wanted, tuple) else wanted]
            raise OptionError(f"{key} must be {kind}, not {value!r}")


def suggestion(word: object, known: list[str]) -> str:
    """The likely fix for a word that is not among the known ones."""
    close = get_close_matches(str(word), known, n=1)
    return f"did you mean {close[0]}?" if close else f"choose from {', '.join(known)}"


@cache
def entries_in(folder: str) -> tuple[Entry, ...]:
    """The entries of all the tables in a folder of `mappings/fields/`."""
    names = tables.names_in(f"fields/{folder}")
    return tuple(parse_entry(row) for name in names for row in tables.load(name)["field"])


def _with_parts(row: Table) -> Table:
    """The row on top of the shared parts that it is `like`."""
    names = row.get("like", [])
    merged: Table = {}
    parts = tables.merged("fields/parts")
    for name in [names] if isinstance(names, str) else names:
        if not isinstance(name, str) or name not in parts:
            raise OptionError(f"like names no known part: {name}; {suggestion(name, list(parts))}")
        merged = _merged(merged, _with_parts(parts[name]))
    return _merged(merged, row)


def _merged(base: Table, row: Table) -> Table:
    merged = base | row
    for key in ("subfields", "folded"):
        merged[key] = base.get(key, {}) | row.get(key, {})
    merged["rules"] = base.get("rules", []) + row.get("rules", [])
    return merged


def _side(family: str, row: Table) -> Side:
    match = _SIDE.fullmatch(row[family])
    if not match:
        raise OptionError(
            f'{family} = "{row[family]}" is not a tag, or a tag and two indicators as in "590 1#"'
        )
    template = match[2] or "##"
    for name in "XY":
        if name in template and not row.get(name):
            raise OptionError(f'{family} uses the indicator {name}; add {name} = {{ 0 = "0" }}')
    return Side(family, match[1], template)


def _codes(key: str, row: Table, several: bool = False, blank: str = " ") -> dict[str, str]:
    def joined(value: Any) -> str:
        codes = value if several and isinstance(value, list) else [value]
        if not codes or not all(isinstance(code, str) and len(code) == 1 for code in codes):
            raise OptionError(f'{key} must pair single characters, as in a = "b", not {value!r}')
        if not "".join(codes).isascii():
            raise OptionError(f"{key}: {value!r} is not a Latin letter; check the keyboard layout")
        return "".join(codes).replace(blank, " ")

    return {joined(code): joined(value) for code, value in row[key].items()}
