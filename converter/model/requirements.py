"""What a format requires of a record, for `check --all` and for the result of a conversion."""

from collections.abc import Set
from functools import cache

from . import tables
from .memo import Memo
from .schema import Schema, expand_tags


class Requirements:
    """The mandatory parts of one format: those of its definitions, and `conditions.toml`."""

    def __init__(self, schema: Schema) -> None:
        self._schema = schema
        self._conditions = tables.load("definitions/conditions").get(schema.name, {})
        self.missing_subfields: Memo[tuple[str, str], str] = Memo(self._missing_subfields)
        """`missing_subfields[tag, codes]` are the codes that such a field should have as well."""

    def missing_fields(self, leader: str, tags: Set[str]) -> list[str]:
        """The tags that a record with these should have as well. A deleted one needs none."""
        if leader[5] == "d":
            return []
        for_material = self._conditions.get("material", {}).get(leader[6], "").split()
        missing = [tag for tag in (*self._schema.mandatory, *for_material) if tag not in tags]
        heading = self._conditions.get("heading")
        return [*missing, heading] if heading and tags.isdisjoint(expand_tags(heading)) else missing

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
