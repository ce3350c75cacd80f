"""What a format requires of a record, for `check --all` and for the result of a conversion."""

from collections.abc import Set
from functools import cache
from string import ascii_lowercase

from msgspec import Struct

from . import tables
from .formats import Dialect
from .memo import Memo
from .record import Field
from .schema import Schema, expand_tags, schema_of

_DIALECTS = {"marc21": [Dialect.MARC21], "unimarc": [Dialect.RUSMARC, Dialect.UNIMARC]}


class Requirements:
    """The mandatory parts of one format: those of its definitions, and `conditions.toml`."""

    def __init__(self, schema: Schema) -> None:
        self._schema = schema
        self._conditions = tables.load("definitions/conditions").get(schema.name, {})
        self.heading: str = self._conditions.get("heading", "")
        """The pattern of the tags of which an authority record needs one."""
        self.missing_subfields: Memo[tuple[str, str], str] = Memo(self._missing_subfields)
        """`missing_subfields[tag, codes]` are the codes that such a field should have as well."""

    def missing_fields(self, leader: str, tags: Set[str]) -> list[str]:
        """The tags that a record with these should have as well. A deleted one needs none."""
        if leader[5] == "d":
            return []
        for_material = self._conditions.get("material", {}).get(leader[6], "").split()
        missing = [
            tag
            for tag in (*self._schema.mandatory, *for_material)
            if tag not in tags and self._conditions.get("instead", {}).get(tag) not in tags
        ]
        lacks_heading = self.heading and tags.isdisjoint(expand_tags(self.heading))
        return [*missing, self.heading] if lacks_heading else missing

    def _missing_subfields(self, tag: str, codes: str) -> str:
        definition = self._schema.definition(tag)
        beside = self._conditions.get("beside", {}).get(tag, {})
        unless = self._conditions.get("unless", {}).get(tag, {})
        required = [
            *(definition.mandatory if definition else ""),
            *(code for code, other in beside.items() if other in codes),
            *(code for code, others in unless.items() if set(others).isdisjoint(codes)),
        ]
        return "".join(code for code in required if code not in codes)


@cache
def requirements_of(schema: Schema) -> Requirements:
    """The one `Requirements` of a format."""
    return Requirements(schema)


class SubfieldDefault(Struct, frozen=True):
    """A library's value for a subfield that bibliographic records of one family require."""

    family: str
    tag: str
    code: str
    value: str

    def serves(self, schema: Schema) -> bool:
        """Whether it is for this format."""
        return schema.family == self.family and schema.is_bibliographic

    def is_due(self, field: Field) -> bool:
        """Whether a field lacks it. What RUSMARC requires is given in UNIMARC too."""
        return field.tag == self.tag and self.code in _missing(self.family, self.tag, field.codes)


def is_ever_required(family: str, tag: str, code: str) -> bool:
    """Whether a subfield is required when it stands alone, or beside any other."""
    return any(code in _missing(family, tag, codes) for codes in ("", *ascii_lowercase))


def _missing(family: str, tag: str, codes: str) -> str:
    schemas = map(schema_of, _DIALECTS[family])
    return "".join(requirements_of(schema).missing_subfields[tag, codes] for schema in schemas)
