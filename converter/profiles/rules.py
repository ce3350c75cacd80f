"""A profile's `[[local]]` rules, read and checked."""

import re
import unicodedata
from collections.abc import Mapping
from itertools import product
from typing import Any

import regex
from msgspec.structs import replace

from ..crosswalk.entries import check_keys, parse_example, suggestion
from ..crosswalk.local_rules import LocalRule
from ..crosswalk.templates import TAG, Reference, Template, parse_choice
from ..errors import OptionError
from ..model.formats import Dialect, RecordType
from ..model.record import LEADER
from ..model.schema import ALTERNATE, KEPT, Schema, passes_through, schema_of
from ..model.tables import Table
from .validation import check_field, checked_text, within

_KEYS: dict[str, type | tuple[type, ...]] = {
    "name": str,
    "record": str,
    "from": str,
    "to": str,
    "read": str,
    "when": dict,
    "unless_in": dict,
    "split": dict,
    "write": str,
    "subfields": dict,
    "repeats": bool,
    "positions": dict,
    "example": dict,
}
_DIALECTS = {
    "marc21": [Dialect.MARC21],
    "rusmarc": [Dialect.RUSMARC],
    "unimarc": [Dialect.UNIMARC, Dialect.RUSMARC],
}
_RECORDS = [RecordType.BIBLIOGRAPHIC, RecordType.AUTHORITY, RecordType.HOLDINGS]
_WRITE = re.compile(rf"({TAG}|{LEADER})(?: ([0-9a-z#]{{2}}))?")
_CODE = re.compile("[0-9a-z]")
_CODED_POSITIONS = ["5", "6", "7", "8", "9", "17", "18", "19"]
_DOLLAR_CODE = re.compile(r"\$([a-z])(?![a-z]{2}|\})")
_PATTERN = re.compile(r"\[.{2,}\]|\\[sdw]|.\|.")
"""A regular expression, where a plain mark belongs."""


def parse_rule(row: Table) -> LocalRule:
    """A rule from its table; raises `OptionError` naming the key that is wrong."""
    check_keys(row, _KEYS)
    read, (write, indicators) = _read(row), _write(row)
    _check_keys_agree(row, write)
    record_type = RecordType(_choice(row, "record", list(_RECORDS)) or _RECORDS[0])
    sources, targets = (
        _DIALECTS.get(_choice(row, key, list(_DIALECTS)), list(Dialect)) for key in ("from", "to")
    )
    if not row.get("positions"):
        sources = _reading(read, sources, targets, "from" in row)
    with within("example"):
        check_keys(row.get("example", {}), dict.fromkeys(_DIALECTS, (str, list)))
    with within("when"):
        when = tuple(_condition(name, text, read) for name, text in row.get("when", {}).items())
    with within("unless_in"):
        unless_in = tuple(_twin(name, of, read) for name, of in row.get("unless_in", {}).items())
    with within("subfields"):
        subfields = _templates(row.get("subfields", {}), read)
    with within("positions"):
        positions = _positions(row.get("positions", {}), targets, record_type)
    with within("split"):
        split = {code: _marks(code, given) for code, given in row.get("split", {}).items()}
    rule = LocalRule(
        name=row.get("name", ""),
        record_type=record_type,
        ways=frozenset(),
        read=read,
        when=when,
        unless_in=unless_in,
        split=split,
        write=write,
        indicators=indicators,
        subfields=subfields,
        repeats=row.get("repeats", True),
        positions=positions,
        example=parse_example(row),
    )
    _check_references(rule, sources)
    return replace(rule, ways=frozenset(product(sources, _fitting(rule, targets))))


def check_tables(rule: LocalRule, tables: Mapping[str, object]) -> None:
    """Raise `OptionError` if the rule names a table that the profile lacks."""
    for template in rule.subfields:
        for name in (slot.table for slot in template.slots):
            if name and name not in tables:
                cure = suggestion(name, list(tables)) if tables else f"add [tables.{name}]"
                raise OptionError(f"subfields: {template.code}: there is no table {name}; {cure}")
        if (stray := re.search(r"\}\s*\|\s*([\w-]+)", template.text)) and stray[1] in tables:
            raise OptionError(
                f"subfields: {template.code}: a table goes inside the braces: {{a|{stray[1]}}}"
            )


def _choice(row: Table, key: str, known: list[str]) -> str:
    word: str = row.get(key, "").lower()
    if key in row and word not in known:
        raise OptionError(f'{key} = "{row[key]}" is unknown; {suggestion(word, known)}')
    return word


def _read(row: Table) -> str:
    tag: str = row.get("read", "")
    if tag.upper() in (LEADER, "000"):
        raise OptionError(
            f'read = "{tag}" is no field; test the leader by when = {{ LDR = "..." }}'
        )
    if "read" in row and not re.fullmatch(TAG, tag):
        raise OptionError(f'read = "{tag}" must be one tag, as in read = "995"')
    if tag in (ALTERNATE, KEPT):
        raise OptionError(f'read = "{tag}" is converted by marcbridge itself; read the real tag')
    return tag


def _reading(
    tag: str, sources: list[Dialect], targets: list[Dialect], are_named: bool
) -> list[Dialect]:
    """The sources whose field a rule may take. No record can do without its coded data."""
    if tag == "100" and not are_named and Dialect.MARC21 not in targets:
        return [Dialect.MARC21]
    if tag == "008" or (tag == "100" and sources != [Dialect.MARC21]):
        cure = '{100a}, or for an author add from = "marc21"' if tag == "100" else "{008}"
        raise OptionError(
            f'read = "{tag}" would take the coded data from the record; '
            f"leave out read and write {cure}"
        )
    return sources


def _write(row: Table) -> tuple[str, str]:
    if "write" not in row:
        return "", ""
    match = _WRITE.fullmatch(row["write"])
    if not match or (match[1] == LEADER and match[2]):
        raise OptionError(
            f'write = "{row["write"]}" must be a tag and two indicators, as in "952 ##", or "LDR"'
        )
    if match[1] < "010" or match[1] in (ALTERNATE, KEPT):
        raise OptionError(f'write = "{match[1]}" is made by marcbridge itself; choose another tag')
    return match[1], (match[2] or "##").replace("#", " ")


def _check_keys_agree(row: Table, write: str) -> None:
    if not (write or "read" in row):
        raise OptionError("the rule does nothing; give it read, write or both")
    if "positions" in row and write != LEADER:
        raise OptionError('positions sets codes in the leader; it needs write = "LDR"')
    for key in ("subfields", "split", "repeats"):
        if key in row and write in ("", LEADER):
            raise OptionError(f'{key} needs a field to write, as in write = "952 ##"')
    if write == LEADER and not row.get("positions"):
        raise OptionError('positions is missing; give the codes, as in positions = { 6 = "a" }')
    if write not in ("", LEADER) and not row.get("subfields"):
        raise OptionError('subfields is missing; say what to write, as in { p = "{f}", y = "BK" }')


def _condition(
    name: str, text: Any, read: str
) -> tuple[tuple[Reference, ...], "regex.Pattern[str]"]:
    choice = parse_choice(name, read)
    check_keys({name: text}, {name: str})
    if not text:
        raise OptionError(f'{name} = "" is always true; write "." for any value or "^$" for none')
    if "\b" in text:
        raise OptionError(f"{name}: in double quotes \\b is a backspace; use 'single' quotes")
    try:
        return choice, regex.compile(unicodedata.normalize("NFC", text))
    except (regex.error, OverflowError) as error:
        raise OptionError(
            f"{name} = '{text}' is no regular expression: {error}; "
            "put \\ before a mark that stands for itself"
        ) from error


def _twin(name: str, text: Any, read: str) -> tuple[tuple[Reference, ...], tuple[Reference, ...]]:
    check_keys({name: text}, {name: str})
    others = parse_choice(text, read)
    if not all(tag and len(code) == 1 for tag, code in others):
        raise OptionError(f'{name} must name subfields of another field, as in "995f or 995j"')
    return parse_choice(name, read), others


def _marks(code: str, given: Any) -> tuple[str, ...]:
    marks = tuple(given) if isinstance(given, list) and given else (given,)
    if not all(isinstance(mark, str) and not _PATTERN.search(mark) for mark in marks):
        raise OptionError(f'{code} must be the mark between the parts, as in ";" or [";", ","]')
    return marks


def _templates(table: Table, read: str) -> tuple[Template, ...]:
    templates = []
    for code, given in table.items():
        if not _CODE.fullmatch(code):
            raise OptionError(
                f'"{code}" is no subfield code; write one small Latin letter or digit'
            )
        with within(code):
            for text in given if isinstance(given, list) and given else [given]:
                if not isinstance(text, str) or not text.strip():
                    raise OptionError(f'must be text in quotes, such as "{{a}}", not {text!r}')
                if dollar := _DOLLAR_CODE.search(text):
                    raise OptionError(
                        f"{dollar[0]} would be written as it is; a value is {{{dollar[1]}}}, "
                        "and each subfield to write has its own key"
                    )
                templates.append(Template.parse(code, checked_text(text), read))
    return tuple(templates)


def _positions(table: Table, targets: list[Dialect], kind: RecordType) -> dict[int, str]:
    positions = {}
    for key, code in table.items():
        position = key.lstrip("0")
        if position not in _CODED_POSITIONS:
            raise OptionError(f"{key} is no code; choose from {', '.join(_CODED_POSITIONS)}")
        if position == "9" and Dialect.MARC21 in targets:
            raise OptionError('9 is the character set in MARC 21; add to = "unimarc"')
        from ..checking.coded_data import leader_codes  # few profiles need the tables of codes

        known = {c for own in targets for c in leader_codes(schema_of(own, kind), int(position))}
        if not isinstance(code, str) or code.replace("#", " ") not in known:
            listed = ", ".join(f'"{own}"' for own in sorted(known)).replace('" "', '"#"')
            raise OptionError(f"{key} = {code!r} must be a code of the format, in quotes: {listed}")
        positions[int(position)] = code.replace("#", " ")
    return positions


def _check_references(rule: LocalRule, sources: list[Dialect]) -> None:
    """Refuse a value that no field can have, and a list whose parts go nowhere."""
    written = [one for own in rule.subfields for slot in own.slots for one in slot.choice]
    links = "6" + {"marc21": "8", "rusmarc": "7"}.get(sources[0], "7") * (len(sources) < 3)
    tested = [one for choice, _ in rule.when for one in choice]
    tested += [one for own, others in rule.unless_in for one in own + others]
    for tag, code in written + tested:
        tag = tag or rule.read
        if code and tag < "010":
            raise OptionError(f"{tag} has no subfields; write {{{tag}}} for its data")
        if tag in (ALTERNATE, KEPT) or (code and code in links and not passes_through(tag)):
            raise OptionError(f"{tag} ${code} is converted by marcbridge itself; leave it out")
    for code in rule.split:
        if not rule.read or Reference("", code) not in written:
            raise OptionError(f"split: the parts of ${code} go nowhere; use read, and {{{code}}}")


def _fitting(rule: LocalRule, targets: list[Dialect]) -> list[Dialect]:
    """The targets that have the field written. It is a mistake if none has."""
    if rule.write in ("", LEADER):
        return targets
    fitting, faults = [], []
    for family in ([d for d in targets if (d is Dialect.MARC21) == is_it] for is_it in (1, 0)):
        schemas = [schema_of(dialect, rule.record_type) for dialect in family]
        codes = "".join(template.code for template in rule.subfields)
        try:
            if schemas:
                check_field(f'write = "{rule.write}"', rule.write, codes, schemas)
                _check_definition(rule, codes, schemas)
                fitting += family
        except OptionError as fault:
            faults.append((not any(schema.defines(rule.write) for schema in schemas), fault))
    if not fitting:
        raise min(faults, key=lambda fault: fault[0])[1]
    return fitting


def _check_definition(rule: LocalRule, codes: str, schemas: list[Schema]) -> None:
    """Refuse an indicator that the field cannot have, and a second of what it has once."""
    definitions = [own for schema in schemas if (own := schema.definition(rule.write))]
    if not definitions or any(schema.is_local(rule.write) for schema in schemas):
        return
    named = f"{schemas[0].family} {rule.write}"
    for at, given in enumerate(rule.indicators):
        known = "".join(value for own in definitions for value in own.indicators[at])
        if given not in known + " ":
            listed = ", ".join(sorted(set(known.replace(" ", "#"))))
            raise OptionError(f"write: indicator {at + 1} of {named} is one of {listed}")
    for code in codes:
        if codes.count(code) > 1 and all(code in own.once for own in definitions):
            raise OptionError(f"subfields: {named} has ${code} once; join the texts into one")
