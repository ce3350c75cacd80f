"""The header of a record: its leader, its coded data and its cataloguing source.

Each step converts one thing (the dates, the languages, the agencies...) as a pure function of a
few short codes, so its results are cached. The code lists are in `mappings/header/`.
"""

from functools import lru_cache

from ...model.formats import Dialect, RecordType
from ...model.schema import Schema
from ..direction import Defaults
from .authority import AuthorityToMarc21, AuthorityToUnimarc
from .bibliographic import BibliographicToMarc21, BibliographicToUnimarc
from .model import Header, HeaderResult
from .reference import describe, explain

__all__ = ["Defaults", "Header", "HeaderResult", "describe", "explain", "header_for", "header_tags"]


@lru_cache(32)
def header_for(
    source: Dialect, target: Dialect, record_type: RecordType, defaults: Defaults
) -> Header:
    """The converter of headers between MARC 21 and one of the other dialects."""
    if (source is Dialect.MARC21) == (target is Dialect.MARC21):
        raise ValueError(f"headers are not converted from {source.label} to {target.label}")
    if record_type is RecordType.HOLDINGS:
        from .holdings import HoldingsToMarc21, HoldingsToUnimarc  # most runs have no holdings

        if source is Dialect.MARC21:
            return HoldingsToUnimarc(target, defaults)
        return HoldingsToMarc21(source, defaults)
    authority = record_type is RecordType.AUTHORITY
    if source is Dialect.MARC21:
        return (AuthorityToUnimarc if authority else BibliographicToUnimarc)(target, defaults)
    return (AuthorityToMarc21 if authority else BibliographicToMarc21)(source, defaults)


def header_tags(schema: Schema) -> frozenset[str]:
    """The fields that go between this format and the other family as part of the header."""
    other = Dialect.UNIMARC if schema.is_marc21 else Dialect.MARC21
    return header_for(schema.dialect, other, schema.format.record_type, Defaults()).tags
