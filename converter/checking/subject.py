"""A record as the rules see it."""

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from msgspec.structs import replace

from ..control.embedded import split_embedded
from ..control.mend_marc21 import own_tag
from ..findings import Finding, Kind
from ..model.formats import Dialect
from ..model.record import Field
from ..model.schema import KEPT, Definition, Schema, schema_of

LOCAL = "9"
"""Every format leaves this digit to local use: in a tag, as an indicator and as a subfield code."""


class Part(NamedTuple):
    """A field, or a field embedded in one, with the definition that it is held to."""

    field: Field
    """An 880 has the tag that its $6 names."""
    definition: Definition | None
    tag: str
    """The tag under which it stands in the record."""
    is_embedded: bool = False
    is_host: bool = False
    """Whether it is what precedes the first embedded field."""

    def fault(self, kind: Kind, value: str = "") -> Finding:
        """A finding that says where in the record to look."""
        place = f"$1{self.field.tag}" if self.is_embedded else ""
        return kind(self.tag, " ".join(filter(None, (place, value))))


class Subject:
    """The record under examination. Its `parts` leave out 886 and local fields."""

    def __init__(self, leader: str, fields: tuple[Field, ...], schema: Schema) -> None:
        self.leader = leader
        self.fields = fields
        self.schema = schema
        self.parts = [
            part
            for field in fields
            if field.tag != KEPT
            for part in self._parts_of(field)
            if not schema.is_local(part.field.tag)
            and (part.definition or LOCAL not in part.field.tag)
        ]

    def definition(self, tag: str) -> Definition | None:
        """Russian libraries also use the fields that only UNIMARC defines."""
        own = self.schema.definition(tag)
        if own or self.schema.dialect is not Dialect.RUSMARC:
            return own
        return schema_of(Dialect.UNIMARC, self.schema.format.record_type).definition(tag)

    def _parts_of(self, field: Field) -> Iterator[Part]:
        if "1" in field.codes and field.tag in self.schema.embedding:
            host, *embedded = split_embedded(field)
            yield Part(host, self.definition(host.tag), field.tag, is_host=bool(embedded))
            for part in embedded:
                yield Part(part, self.definition(part.tag), field.tag, is_embedded=True)
        elif self.schema.is_marc21 and (tag := own_tag(field)) != field.tag:
            yield Part(replace(field, tag=tag), self.definition(tag), field.tag)
        else:
            yield Part(field, self.definition(field.tag), field.tag)


Rule = Callable[[Subject], Iterable[Finding]]
