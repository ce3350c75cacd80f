"""A profile's `[[field]]` entries: each key has an effect, or is refused."""

import re
from dataclasses import replace

from ..crosswalk.entries import Entry, parse_entry
from ..crosswalk.local_rules import LocalRule
from ..crosswalk.templates import TAG
from ..errors import OptionError
from ..model.formats import Dialect, RecordType
from ..model.schema import schema_of
from ..model.tables import Table
from .validation import LINK_CODES, check_entry, check_side, checked_text

Way = tuple[Dialect, Dialect]

_FAMILIES = {"marc21": [Dialect.MARC21], "unimarc": [Dialect.UNIMARC, Dialect.RUSMARC]}
_WITHOUT_COUNTERPART = {"name", "marc21", "with", "only", "example"}
_ONE_WAY = {"folded": "marc21", "reads": "marc21", "others": "unimarc"}
"""Keys that serve only the way to one family."""


def parse_own_entry(record_type: RecordType, row: Table) -> Entry:
    """An entry from its table; raises `OptionError` naming the key that is wrong."""
    if "rusmarc" in row:
        raise OptionError("rusmarc is not a key here; unimarc holds for RUSMARC too")
    entry = parse_entry(row)
    check_entry(entry, record_type)
    _check_keys_serve(entry, {key for key in row if row[key] or key == "join"})
    _check_indicators(entry, row)
    _check_codes(entry, record_type)
    return replace(entry, copies=_copies(entry, row), joins_all="join" in row)


def ways_reading(entry: Entry, tag: str) -> set[Way]:
    """Each source and target between which the entry converts the fields with a tag."""
    return {way for way in _ways(entry) if tag in entry.tags_read(way[0].family)}


def check_in_force(entry: Entry, earlier: list[Entry], rules: list[LocalRule]) -> None:
    """Raise `OptionError` if earlier entries, or rules, take every field that the entry reads."""
    taking = [rule for rule in rules if not (rule.when or rule.positions)]
    for source, target in _ways(entry):
        family = source.family
        left = entry.tags_read(family) - {r.read for r in taking if (source, target) in r.ways}
        for other in earlier:
            if _choice(other, family) == _choice(entry, family) and vars(other) != vars(entry):
                left -= other.tags_read(family)
        if left:
            return
    raise OptionError(
        "is never used, since an earlier entry or a [[local]] rule takes the same fields; "
        "delete it, or make two fields of one with two [[local]] rules"
    )


def _ways(entry: Entry) -> list[Way]:
    there = [(Dialect.MARC21, dialect) for dialect in _FAMILIES["unimarc"]]
    ways = there + [(target, source) for source, target in there]
    return [way for way in ways if entry.tags_read(way[0].family)]


def _choice(entry: Entry, family: str) -> object:
    """All by which an entry is chosen for a field, but the tag."""
    side = entry.left if family == "marc21" else entry.right
    requires = entry.requires if family == "marc21" or entry.only else ""
    return side and (side.tag.count("-"), side.template, set(requires), entry.indicators)


def _check_keys_serve(entry: Entry, keys: set[str]) -> None:
    if entry.right is None and (idle := sorted(keys - _WITHOUT_COUNTERPART)):
        raise OptionError(f'{idle[0]} needs a field to go to; add it, as in unimarc = "300"')
    if entry.right is None and entry.only == "marc21":
        raise OptionError('only = "to_marc21" needs a field to read; add it, as in unimarc = "300"')
    for key, family in _ONE_WAY.items():
        if key in keys and entry.only not in ("", family):
            raise OptionError(f'{key} serves only "to_{family}"; delete it, or change only')


def _check_indicators(entry: Entry, row: Table) -> None:
    templates = [side.template for side in (entry.left, entry.right) if side]
    for name in "XY":
        if row.get(name) and name not in templates[0]:
            raise OptionError(
                f'{name} stands in no tag; place it, as in "{entry.left.tag} {name}#"'
            )
    if entry.right and templates.count("==") == 1:
        raise OptionError("the indicators == must stand in both marc21 and unimarc")
    if entry.right and "*" in "".join(templates) and not entry.rules:
        raise OptionError("the indicator * needs a rule to set it; add one, or write _")


def _check_codes(entry: Entry, record_type: RecordType) -> None:
    """The keys beside `subfields` that name a subfield or a tag."""
    read = entry.right if entry.only == "marc21" and entry.right else entry.left
    links = "" if read.has_data_in_digits else LINK_CODES[read.family]
    if any(code in links or not re.fullmatch("[0-9A-Za-z]", code) for code in entry.requires):
        raise OptionError('with must be the codes of data subfields, as in with = "t"')
    if not entry.right:
        return
    schemas = {
        family: [schema_of(dialect, record_type) for dialect in dialects]
        for family, dialects in _FAMILIES.items()
    }
    if not all(re.fullmatch(TAG, tag) for tag in entry.reads):
        raise OptionError('reads must be tags, with - for any digit, as in reads = "688 69-"')
    mapped = "".join([*entry.subfields.values(), *entry.folded])
    written = entry.left if entry.only == "marc21" else entry.right
    for code, text in entry.implies.items():
        checked_text(text)
        if code not in mapped and not entry.rules:
            if not re.fullmatch("[0-9a-z]", code):
                raise OptionError(f'implies: "{code}" must be a small Latin letter or a digit')
            check_side(written, schemas[written.family], code, key="implies")


def _copies(entry: Entry, row: Table) -> tuple[tuple[str, str], ...]:
    """A subfield that the entry's own `subfields` sends to two places is written in both.

    In an entry that serves both ways, two codes for one say that they merge, unless it makes a 9XX.
    """
    own = {left: entry.subfields[left] for left in row.get("subfields", ())}
    if entry.only == "unimarc" and not (entry.punctuation or entry.rules):
        return tuple((rights[0], code) for rights in own.values() for code in rights[1:])
    if entry.only == "unimarc" or not (entry.only or entry.left.has_data_in_digits):
        return ()
    first = {right: left for left, rights in [*entry.subfields.items()][::-1] for right in rights}
    return tuple((rights[0], left) for left, rights in own.items() if left != first[rights[0]])
