"""The documented order of subfields. Data subfields never move."""

import re
from collections.abc import Callable, Sequence
from copy import copy
from functools import cache
from operator import itemgetter
from typing import TYPE_CHECKING

from ..errors import require
from ..model.formats import Dialect, DialectName, RecordType, choose
from ..model.memo import Memo
from ..model.record import Field
from ..model.schema import KEPT, Schema, schema_of
from .embedded import join_embedded, split_embedded
from .syntax import InterfieldLink

if TYPE_CHECKING:
    import pymarc

Picker = Callable[[Sequence[str]], tuple[str, ...]]


def picker(places: Sequence[int]) -> Picker:
    """A function that takes the values at these places, as a tuple."""
    if len(places) > 1:
        return itemgetter(*places)
    return (lambda values: (values[places[0]],)) if places else lambda _: ()


class Order:
    """Puts the control subfields of one format in order.

    MARC 21 fixes only the place of $6. Its fields get a full order when we make them, and
    `made` says whether these are such fields.
    """

    def __init__(self, schema: Schema, made: bool) -> None:
        self._schema = schema
        self._only_linkage = schema.is_marc21 and not made
        self._shapes: Memo[tuple[str, str], tuple[str, Picker] | None] = Memo(self._compile)
        identifier = "0" if schema.is_marc21 else "3"
        self._subdivision_ids = re.compile(
            rf"(?<!{identifier}){identifier}[{identifier}9]*(?=[{schema.subdivisions or ' '}])"
        )

    def __call__(self, field: Field) -> Field:
        """The field in order; the very same object if it already is."""
        if field.tag in self._schema.embedding and "1" in field.codes:
            outer, *parts = map(self._arrange, split_embedded(field))
            ordered = join_embedded(outer, parts)
            return field if ordered == field else ordered
        return self._arrange(field)

    def places(self, tag: str, codes: str) -> list[int]:
        """The places of the subfields of such a field, in their right order."""
        if tag == KEPT or self._schema.is_local(tag):
            return list(range(len(codes)))
        if self._only_linkage:
            moving = {at for run in re.finditer("69*", codes) for at in range(*run.span())}
            return sorted(range(len(codes)), key=lambda at: at not in moving)
        return sorted(range(len(codes)), key=self._ranks(tag, codes).__getitem__)

    def _arrange(self, field: Field) -> Field:
        shape = self._shapes[field.tag, field.codes]
        if shape is None:
            return field
        codes, pick = shape
        values = pick(field.values)
        if "66" in codes and not self._schema.is_marc21:
            values = _links_ascending(codes, values)
        ordered = Field(field.tag, field.indicators, codes, values)
        return field if ordered == field else ordered

    def _compile(self, tag: str, codes: str) -> tuple[str, Picker] | None:
        places = self.places(tag, codes)
        has_links_to_sort = "66" in codes and tag != KEPT and not self._schema.is_local(tag)
        if places == sorted(places) and not has_links_to_sort:
            return None
        return "".join([codes[at] for at in places]), picker(places)

    def _ranks(self, tag: str, codes: str) -> list[float]:
        """Data has rank 0; control subfields rank below or above it."""
        schema = self._schema
        before = schema.before
        if schema.is_marc21 and tag[0] not in "457":
            before = before.rstrip("wi")  # only in references do $w and $i lead the data
        rank_of = {code: at - len(before) for at, code in enumerate(before)}
        rank_of |= {code: at + 1 for at, code in enumerate(schema.after)}
        staying = self._element_ids(tag, codes)
        ranks: list[float] = []
        has_data = False
        for at, code in enumerate(codes):
            if code == "9" and ranks and not (schema.is_marc21 and codes[at - 1] in "68"):
                rank = ranks[-1]
            elif code == "9" and schema.is_marc21:
                rank = len(schema.after) + 1  # it has no subfield to travel with
            elif code == "2" and tag in schema.sourced:
                # $2 follows what it qualifies: a relator, an element, or else all of the data.
                qualifies_relator = bool(ranks) and ranks[-1] == rank_of["4"]
                rank = ranks[-1] if qualifies_relator else 0 if has_data else 0.5
            else:
                rank = 0 if at in staying else rank_of.get(code, 0)
                has_data = has_data or (rank == 0 and code != "9")
            ranks.append(rank)
        return ranks

    def _element_ids(self, tag: str, codes: str) -> set[int]:
        """The places of the IDs that belong to one element of a subject, and so do not move."""
        data = re.search("[a-z]", codes)
        if tag not in self._schema.subjects or not data:
            return set()
        runs = self._subdivision_ids.finditer(codes, data.end())
        places = {at for run in runs for at in range(*run.span())}
        if places and self._schema.is_marc21:  # here IDs follow, so the last element's stay too
            return {at for at in range(data.end(), len(codes)) if codes[at] == "0"}
        return places


def _links_ascending(codes: str, values: tuple[str, ...]) -> tuple[str, ...]:
    def number(value: str) -> int:
        link = InterfieldLink.parse(value)
        return link.number if link else 100

    links = iter(sorted((v for c, v in zip(codes, values, strict=True) if c == "6"), key=number))
    return tuple(next(links) if c == "6" else v for c, v in zip(codes, values, strict=True))


@cache
def order_for(schema: Schema, made: bool = False) -> Order:
    """The one `Order` of a format."""
    return Order(schema, made)


def order_subfields(
    field: "pymarc.Field",
    dialect: Dialect | DialectName,
    record_type: RecordType | str = RecordType.BIBLIOGRAPHIC,
) -> "pymarc.Field":
    """A copy of the field with its control subfields in the documented order."""
    import pymarc  # the command line starts faster without it

    require(field, pymarc.Field, "field", "a pymarc.Field")
    schema = schema_of(
        choose(Dialect, dialect, "dialect"), choose(RecordType, record_type, "record_type")
    )
    ordered = copy(field)
    if all(len(code) == 1 for code, _ in field.subfields):
        subfields = order_for(schema)(Field.of(field.tag, "  ", field.subfields)).subfields
        ordered.subfields = [pymarc.Subfield(code, value) for code, value in subfields]
    return ordered
