"""Local fields that no rule read, and whether they look like a library's copies."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache
from string import ascii_lowercase, digits

from ..findings import Finding
from ..findings.conversion import FIELD_UNMAPPED
from ..model.formats import Format
from ..model.memo import Memo
from ..model.record import Field, Record, Subfield
from ..model.schema import passes_through, schema_of
from .copy_fields import CALL_NUMBER, MARK, NUMBER, Copies, scheme_of, schemes, separators, sign_of

LOCATION = "852"

_RECORDS_SAMPLED = 8
_FIELDS_SAMPLED = 4
"""Values are looked at in so many records of each chunk for each tag, and fields of each record."""

_USUAL = 1 / 3
"""The share of a tag's fields that must have a sign."""

_AT_TIMES = 1 / 10
"""The share that must fit a scheme, or show several copies: many books have only one."""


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
            # Outside 9XX a digit is a control subfield.
            codes = ascii_lowercase + digits * passes_through(one.tag)
            data = [(code, value) for code, value in one.subfields if code in codes]
            signs = dict.fromkeys(self._signs(data, identifier)).keys()
            self.signs.update(signs)
            self.fields += 1
            if numbered := {code for sign, code in signs if sign == NUMBER}:
                rests.append({subfield for subfield in data if subfield[0] not in numbered})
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

    def _signs(self, data: list[Subfield], identifier: str) -> Iterator[tuple[str, str]]:
        for code, value in data:
            text = value[:100].strip()
            sign = sign_of(text)
            if sign == NUMBER:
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
        family = format.dialect.family
        for tag, fields in _unread(source, format, result, found).items():
            known, unknown = self._tags[family, tag], []
            for one in fields:
                scheme = scheme_of[family, tag, one.codes]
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
            return scheme_of[schema.family, tag, codes] is not None
        return bool(codes) and (schema.is_local(tag) or not schema.defines(tag))

    return Memo(is_local)


def _by_scheme(family: str, tag: str, known: _Tag, target: str) -> Copies | None:
    """Items that come back to the format of their scheme need no rule."""
    fitting = {
        at: scheme
        for at, scheme in enumerate(schemes())
        if at in known.schemes and "parts" in scheme and (family in scheme or target not in scheme)
    }
    number = sum(known.schemes[at] for at in fitting)
    if number < _AT_TIMES * known.schemes.total():
        return None
    at = max(fitting, key=known.schemes.__getitem__)
    scheme = fitting[at]
    if number > known.schemes[None]:  # The rest are items that lack a subfield.
        number += known.schemes[None]
    profile = scheme.get("profile", "") if family != target else ""
    return Copies(tag, number, known.examples[at], scheme["parts"], scheme["name"], profile)


def _by_signs(tag: str, known: _Tag, records: int) -> Copies | None:
    parts: dict[str, str] = {}
    separator, lists, number = "", 0, known.schemes[None]
    for (sign, code), times in known.signs.most_common():
        if sign not in separators():
            if times >= _USUAL * known.fields and code not in parts.values():
                parts.setdefault(sign, code)
        elif not separator and (times >= _AT_TIMES * known.fields or parts.get(NUMBER) == code):
            separator, lists, parts[NUMBER] = sign, times, code
    if mark := parts.pop(MARK, ""):
        example = known.examples[None]
        parts[CALL_NUMBER] = (parts.get(CALL_NUMBER) or _class_before(mark, example, parts)) + mark
    repeats = known.twins > _AT_TIMES * known.records and number >= _USUAL * records
    if len(parts) > 1 or (NUMBER in parts and (repeats or lists >= _AT_TIMES * known.fields)):
        return Copies(tag, number, known.examples[None], parts, separator=separator)
    return None


def _class_before(mark: str, example: Field, parts: dict[str, str]) -> str:
    """A class number such as 28.59 could be a price, and is known only by the mark after it."""
    code = example.codes.partition(mark)[0][-1:]
    is_free = code in set(ascii_lowercase).difference(parts.values())
    return code if is_free and example.get(code)[:1].isdigit() else ""
