"""The originals that a record carries, and where the fields made from them stand."""

from collections import Counter
from collections.abc import Container, Iterable, Iterator
from itertools import islice

from msgspec import Struct

from ..model.formats import Dialect
from ..model.record import Field, Record, indexes_with
from ..model.schema import KEPT, Schema
from .field886 import unwrap
from .inventory import Found, Inventory
from .seal import Mark, Seal


class Original(Struct, eq=False):
    """A field that the record has in 886."""

    holder: int
    """The index of that 886."""
    dialect: Dialect
    field: Field
    seal: Seal | None
    results: list[tuple[Mark, Found]] | None = None
    """The fields that the seal names; None unless all of them stand."""

    @property
    def places(self) -> list[int]:
        """The indexes of those fields."""
        return [found.place for _, found in self.results or ()]

    @property
    def own_places(self) -> list[int]:
        """The indexes of the fields that the original went into."""
        return [found.place for mark, found in self.results or () if mark.shares]


def originals_in(record: Record, schema: Schema) -> list[Original]:
    """Every original in a format that we know, with its seal checked."""
    held = ((at, unwrap(record.fields[at])) for at in indexes_with((KEPT,), record.fields))
    originals = [
        Original(index, kept.dialect, kept.field, kept.seal) for index, kept in held if kept
    ]
    sealed = [
        (one, one.seal) for one in originals if one.seal and one.dialect is not schema.dialect
    ]
    if sealed:
        marks = [mark for _, seal in sealed for mark in seal.marks]
        found = iter(Inventory(record, schema).find(marks))
        for original, seal in sealed:
            original.results = _all_of(seal, found)
    return originals


def _all_of(seal: Seal, found: Iterator[Found | None]) -> list[tuple[Mark, Found]] | None:
    pairs = zip(seal.marks, list(islice(found, len(seal.marks))))
    results = [(mark, one) for mark, one in pairs if one]
    return results if len(results) == len(seal.marks) else None


def accounted_for(originals: Iterable[Original]) -> set[int]:
    """The fields into which nothing went but these originals."""
    claims = Counter(
        (found.place, mark.shares) for one in originals for mark, found in one.results or ()
    )
    return {place for (place, shares), number in claims.items() if 0 < shares <= number}


def unmergeable(originals: list[Original], record: Record, target: Dialect) -> Container[int]:
    """The fields that an original may replace, which must therefore be converted by themselves."""
    if not originals:
        return ()
    if any(one.dialect is target and not one.seal for one in originals):
        return range(len(record.fields))
    return {place for one in originals for place in one.places}
