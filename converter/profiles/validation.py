"""Checking an entry against the formats and the rules, so that no record finds its mistakes."""

import re
from collections.abc import Iterator
from contextlib import contextmanager

from ..crosswalk.entries import Entry, Side, suggestion
from ..crosswalk.header import header_tags
from ..crosswalk.rules import RULES
from ..errors import OptionError
from ..model import tables
from ..model.formats import Dialect, RecordType
from ..model.schema import ALTERNATE, KEPT, Schema, passes_through, schema_of

LINK_CODES = {"marc21": "68", "unimarc": "67"}
_CONTROLS = re.compile("[\0-\x1f\x7f]")


@contextmanager
def within(place: str) -> Iterator[None]:
    """Have any `OptionError` say where in the profile it is."""
    try:
        yield
    except OptionError as error:
        raise OptionError(f"{place}: {error}") from error.__cause__


def checked_text(text: str) -> str:
    """Text that a record can hold; raises `OptionError`."""
    if _CONTROLS.search(text):
        raise OptionError(f"{text!r} has a line break or another control character; delete it")
    return text


def check_entry(entry: Entry, record_type: RecordType, built_in: bool = False) -> None:
    """Raise `OptionError` if the entry cannot work."""
    _check_rules(
        entry, list(RULES) if built_in else tables.load("crosswalk")["profile_rules"].split()
    )
    marc21 = [schema_of(Dialect.MARC21, record_type)]
    check_side(entry.left, marc21, "".join([*entry.folded.values(), *entry.subfields]))
    if entry.right is None:
        return
    if not (entry.subfields or entry.others or entry.rules):
        raise OptionError('subfields is missing; say where they go, as in subfields = { a = "a" }')
    if "-" in entry.right.tag or ("-" in entry.left.tag and entry.only != "unimarc"):
        raise OptionError('a tag pattern can only be read: in marc21, with only = "to_unimarc"')
    if {*entry.left.template} & {*"XY"} != {*entry.right.template} & {*"XY"}:
        raise OptionError("the indicators X and Y must each stand in both marc21 and unimarc")
    written = "".join(codes[0] for codes in entry.subfields.values()) + entry.others
    capital = next((code for code in written if code.isupper() and code not in entry.implies), "")
    if capital and not entry.rules:
        raise OptionError(f'subfields: "{capital}" is a capital; write "{capital.lower()}"')
    unimarc = [schema_of(dialect, record_type) for dialect in (Dialect.UNIMARC, Dialect.RUSMARC)]
    check_side(entry.right, unimarc, "" if entry.rules and built_in else written)


def _check_rules(entry: Entry, known: list[str]) -> None:
    for name in entry.rules:
        if name not in known:
            raise OptionError(f"rules: {name} is unknown; {suggestion(name, known)}")
    schemes = list(tables.merged("punctuation")["scheme"])
    if entry.punctuation and entry.punctuation not in schemes:
        raise OptionError(f"punctuation is unknown; {suggestion(entry.punctuation, schemes)}")
    if ("non_filing" in entry.rules) != ("N" in entry.left.template):
        raise OptionError('the indicator N and the rule "non_filing" need each other; add one')
    if len(entry.others) > 1:
        raise OptionError('others must be one subfield code, as in others = "a"')
    for code, value in entry.implies.items():
        if len(code) != 1 or not isinstance(value, str) or not value:
            raise OptionError('implies must pair a code with a text, as in 2 = "local"')


def check_side(side: Side, schemas: list[Schema], codes: str, key: str = "subfields") -> None:
    """Raise `OptionError` unless an entry can read or write such a field."""
    family, tag = side.family, side.tag
    named = f'{family} = "{tag}"'
    is_control = tag < "010" and "-" not in tag
    if is_control or tag in (KEPT, ALTERNATE, *header_tags(schemas[0])):
        raise OptionError(f"{named} is converted by marcbridge itself; choose another tag")
    if tag[0].isdigit() and "X" in tag.upper():
        raise OptionError(f"{named} is no tag; for any digit write {tag.upper().replace('X', '-')}")
    check_field(named, tag, codes, schemas, key)


def check_field(
    named: str, tag: str, codes: str, schemas: list[Schema], key: str = "subfields"
) -> None:
    """Raise `OptionError` unless one of the formats has such a field, or leaves it to local use."""
    family = schemas[0].family
    reserved = set(codes) & set(LINK_CODES[family])
    if reserved and not passes_through(tag.replace("-", "0")):
        raise OptionError(f"{key}: ${min(reserved)} is a link in {family}; leave it out")
    if "-" in tag or any(schema.is_local(tag) for schema in schemas):
        return
    definitions = [d.codes for schema in schemas if (d := schema.definition(tag))]
    if not definitions:
        raise OptionError(f"{named} is not in the format; local tags have a 9 in them")
    allowed = "".join(definitions) + "9"
    if unknown := [code for code in codes if code.islower() and code not in allowed]:
        listed = " ".join(sorted(set(allowed) - {"9"}))
        raise OptionError(f"{key}: {family} {tag} has no ${unknown[0]}; it has {listed}")
