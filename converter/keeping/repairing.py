"""A repair changes fields, so it renews the seals of the originals that stood before it."""

from ..model.record import Record
from ..model.schema import Schema
from .originals import originals_in
from .sealing import renewed


def resealed(before: Record, after: Record, schema: Schema) -> Record:
    """The repaired record, whose fields are in the places that they had."""
    originals = [one for one in originals_in(before, schema) if one.results is not None]
    sources = [(index,) for index in range(len(after.fields))]
    for dialect in {one.dialect for one in originals} if after != before else ():
        after = renewed(
            after, sources, [one for one in originals if one.dialect is dialect], schema
        )
    return after
