"""A repair changes fields, so it renews the seals of the originals that stood before it."""

from collections.abc import Sequence

from ..model.record import Record
from ..model.schema import Schema
from .originals import originals_in
from .sealing import renewed


def resealed(before: Record, after: Record, indexes: Sequence[int], schema: Schema) -> Record:
    """The repaired record. `indexes` says for each of its fields where that stood before."""
    if after == before:
        return after
    originals = [one for one in originals_in(before, schema) if one.results is not None]
    sources = [(index,) for index in indexes]
    for dialect in {one.dialect for one in originals}:
        own = [one for one in originals if one.dialect is dialect]
        after = renewed(after, sources, own, schema)
    return after
