"""Local fields that no rule read, and whether they look like a library's copies."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cache, lru_cache
from string import ascii_lowercase, digits
from typing import NamedTuple

from ..findings import Finding
from ..findings.conversion import FIELD_UNMAPPED
from ..model import tables
from ..model.formats import Format
from ..model.memo import Memo
from ..model.record import Field, Record
from ..model.schema import expand_tags, passes_through, schema_of
from .display import quoted
from .tags import family_of

LOCATION = "852"

_RECORDS_SAMPLED = 8
_FIELDS_SAMPLED = 4
"""Values are looked at in so many records of each chunk for each tag, and fields of each record."""

_USUAL = 1 / 3
"""The share of a tag's fields that must have a sign."""

_AT_TIMES = 1 / 10
"""The share that must fit a scheme, or show several copies: many books have only one."""

_NUMBER, _PLACES = "number", ("call_number", "branch")
"""The signs of the table. That of a list is its separator."""


class Copies(NamedTuple):
    """The fields of one tag, which look like copies."""

    tag: str
    number: int
    example: Field
    parts: Mapping[str, str]
    """The subfield code of the barcode, the call number and so on."""
    scheme: str = ""
    profile: str = ""
    """A built-in profile that reads them."""
    separator: str = ""
    """What parts the numbers, if one field lists several copies."""


@dataclass
class _Tag:
    """What is known of the unread fields of one tag."""

    schemes: Counter[int | None] = field(default_factory=Counter)
    """All of them, by the place of their scheme in the table."""
    examples: dict[int | None, Field] = field(default_factory=dict)
    """The fullest of each scheme."""
    signs: Counter[tuple[str, str]] = field(default_factory=Counter)
    """A sample of those in no scheme, by sign and subfield."""
    fields: int = 0
    records: int = 0
    twins: int = 0
    """In that sample: fields, records, and records that seem to have two copies."""
    numbers: set[str] = field(default_factory=set)
    """Those that a chunk's sample has had. No two copies have the same."""

    def show(self, scheme: int | None, example: Field) -> None:
        if scheme not in self.examples or len(example.codes) > len(self.examples[scheme].codes):
            self.examples[scheme] = example

    def sample(self, fields: list[Field], identifier: str) -> None:
        rests = []
        for one in fields[:_FIELDS_SAMPLED]:
            signs = dict.fromkeys(self._signs(one, identifier)).keys()
            self.signs.update(signs)
            self.fields += 1
            if numbered := "".join(code for sign, code in signs if sign == _NUMBER):
                rests.append(set(one.without(numbered).subfields))
        self.records += 1
        # Two copies in one library have their own numbers and something else in common.
        self.twins += len(rests) > 1 and bool(rests[0] & rests[1])

    def add(self, other: "_Tag") -> None:
        self.schemes.update(other.schemes)
        self.signs.update(other.signs)
        self.fields += other.fields
        self.records += other.records
        self.twins += other.twins
        for scheme, example in other.examples.items():
            self.show(scheme, example)

    def _signs(self, one: Field, identifier: str) -> Iterator[tuple[str, str]]:
        for code, value in one.subfields:
            # Outside 9XX a digit is a control subfield.
            if code not in ascii_lowercase and not (code in digits and passes_through(one.tag)):
                continue
            text = value[:100].strip()
            sign = _sign_of(text)
            if sign == _NUMBER:
                if text not in self.numbers and text.lstrip("0") not in identifier:
                    yield sign, code
                self.numbers.add(text)
            elif sign:
                yield sign, code


class LocalFields:
    """Counts the local fields that reach the result as they were, or only in 886."""

    def __init__(self) -> None:
        self._records = 0
        self._tags: defaultdict[tuple[str, str], _Tag] = defaultdict(_Tag)
        """By the source's family of formats, and tag."""

    def count(self, source: Record, format: Format, result: Record, found: list[Finding]) -> None:
        """Count a bibliographic record that has changed its dialect."""
        self._records += 1
        family = family_of(format.dialect)
        for tag, fields in _unread(source, format, result, found).items():
            known, unknown = self._tags[family, tag], []
            for one in fields:
                scheme = _SCHEME[family, tag, one.codes]
                known.schemes[scheme] += 1
                known.show(scheme, one)
                if scheme is None:
                    unknown.append(one)
            if unknown and known.records < _RECORDS_SAMPLED:
                known.sample(unknown, source.identifier)

    def add(self, other: "LocalFields") -> None:
        """Take in the counts of the next chunk."""
        self._records += other._records
        for key, known in other._tags.items():
            self._tags[key].add(known)

    def copies(self, target: str) -> list[Copies]:
        """Those that look like copies, commonest first. `target` is a family of formats."""
        found = (
            _by_scheme(family, tag, known, target) or _by_signs(tag, known, self._records)
            for (family, tag), known in sorted(self._tags.items())
        )
        return sorted(filter(None, found), key=lambda copies: -copies.number)


def rule_for(copies: Copies, family: str, written: set[str]) -> str:
    """A profile's rule for these copies. `written` are the tags that its other rules write."""
    targets = tables.load("copy-fields")["target"][family]
    target = next((own for own in targets if own["write"][:3] in written), targets[-1])
    subfields = []
    for code, wanted in target["subfields"].items():
        if known := [copies.parts[part] for part in wanted.split() if part in copies.parts]:
            present = [own for own in known if own in copies.example.codes] or known
            subfields.append(f'{code} = "{{{present[0]}}}"')
        elif code in target.get("mandatory", ()):
            subfields.append(f"{code} = {quoted(target['mandatory'][code])}")
    lines = ["[[local]]", f"read = {quoted(copies.tag)}"]
    if copies.separator:
        lines.append(f"split = {{ {copies.parts[_NUMBER]} = {quoted(copies.separator)} }}")
    lines += [f"write = {quoted(target['write'])}", f"subfields = {{ {', '.join(subfields)} }}"]
    return "\n".join(lines)


def _unread(
    source: Record, format: Format, result: Record, found: list[Finding]
) -> dict[str, list[Field]]:
    is_local = _is_local(format)
    local = [one for one in source.fields if is_local[one.tag, one.codes]]
    unread: dict[str, list[Field]] = {}
    if local:
        tags = {one.tag for one in local}
        standing = {one for one in result.fields if one.tag in tags}
        unmapped = [f.tag for f in found if f.tag in tags and f.code == FIELD_UNMAPPED.code]
        for one in local:
            if one.tag in unmapped:
                unmapped.remove(one.tag)
            elif one not in standing and one.tag != LOCATION:
                continue
            unread.setdefault(one.tag, []).append(one)
    return unread


@cache
def _is_local(format: Format) -> Memo[tuple[str, str], bool]:
    """By tag and subfield codes. Some systems give the standard location their own codes."""
    schema = schema_of(*format)

    def is_local(tag: str, codes: str) -> bool:
        if tag == LOCATION:
            return _scheme(schema.family, tag, codes) is not None
        return bool(codes) and (schema.is_local(tag) or not schema.defines(tag))

    return Memo(is_local)


def _scheme(family: str, tag: str, codes: str) -> int | None:
    """A record that was converted before may still have the items of a Koha of the other family."""
    for at, scheme in enumerate(tables.load("copy-fields")["scheme"]):
        own, other = scheme.get(family, ""), scheme.get("marc21", scheme.get("unimarc"))
        if (
            tag in expand_tags(other if "profile" in scheme else own)
            and not any(set(some).isdisjoint(codes) for some in scheme["has"].split())
            and set(scheme.get("lacks", "")).isdisjoint(codes)
        ):
            return at
    return None


_SCHEME: Memo[tuple[str, str, str], int | None] = Memo(_scheme)


def _by_scheme(family: str, tag: str, known: _Tag, target: str) -> Copies | None:
    schemes = tables.load("copy-fields")["scheme"]
    at_home = {at for at, s in enumerate(schemes) if target in s and family not in s}
    fitting = [at for at in known.schemes if at is not None and "parts" in schemes[at]]
    fitting = [at for at in fitting if at not in at_home]
    number = sum(known.schemes[at] for at in fitting)
    if not number or number < _AT_TIMES * known.schemes.total():
        return None
    at = max(sorted(fitting), key=known.schemes.__getitem__)
    scheme = schemes[at]
    profile = scheme.get("profile", "") if family != target else ""
    number += known.schemes[None]
    return Copies(tag, number, known.examples[at], scheme["parts"], scheme["name"], profile)


def _by_signs(tag: str, known: _Tag, records: int) -> Copies | None:
    parts: dict[str, str] = {}
    separator, number = "", known.schemes[None]
    for (sign, code), times in known.signs.most_common():
        if sign in _separators():
            if times >= _AT_TIMES * known.fields and not separator:
                separator, parts[_NUMBER] = sign, code
        elif times >= _USUAL * known.fields and code not in parts.values():
            parts.setdefault(sign, code)
    repeats = known.twins > _AT_TIMES * known.records and number >= _USUAL * records
    if separator or len(parts) > 1 or (_NUMBER in parts and repeats):
        return Copies(tag, number, known.examples[None], parts, separator=separator)
    return None


@cache
def _pattern(sign: str) -> re.Pattern[str]:
    return re.compile(tables.load("copy-fields")["signs"][sign])


def _separators() -> str:
    return str(tables.load("copy-fields")["signs"]["separators"])


def _is_number(text: str) -> bool:
    return bool(_pattern(_NUMBER).fullmatch(text) and not _pattern("not_number").fullmatch(text))


@lru_cache(maxsize=2048)
def _sign_of(text: str) -> str:
    if _is_number(text):
        return _NUMBER
    for mark in _separators():
        if mark in text and all(_is_number(item.strip()) for item in text.split(mark, 2)[:2]):
            return mark
    return next((sign for sign in _PLACES if _pattern(sign).fullmatch(text)), "")
