"""The steps that apply an entry's punctuation scheme."""

from functools import cache, lru_cache

from ...findings import conversion as found
from ...model import tables
from ...model.record import fields_with
from ...model.schema import expand_tags
from .. import isbd
from ..draft import Draft, Step
from ..routes import Route

_RETAGGING = frozenset(["uniform_title", "collective_title"])
"""The rules that may give a draft a tag that ends in a mark."""
_COPYRIGHT_DATE = "264", "4"
_PUNCTUATION_OMITTED = "cn"
_ISBD_MARKS = " :", " ;", " /"


def remove(route: Route, codes: str) -> Step | None:
    """Going to UNIMARC, the marks come off and tell the elements apart."""
    if not route.entry.punctuation or (route.is_substitute and route.tag[0] == "3"):
        return None
    is_description = route.source.tag in _tags("may_omit_marks")
    is_bare = _omits_marks if is_description and not route.direction.source.is_authority else None
    return isbd.parser(isbd.scheme_named(route.entry.punctuation), codes, is_bare)


def _omits_marks(draft: Draft) -> bool:
    """Leader/18 says so, and is believed unless the description has ISBD's marks all the same."""
    sheet = draft.sheet
    if sheet.leader[18] not in _PUNCTUATION_OMITTED:
        return False
    if sheet.has_isbd_marks is None:
        fields = fields_with(_tags("may_omit_marks"), sheet.sources)
        values = (value for field in fields for value in field.values)
        sheet.has_isbd_marks = any(value.endswith(_ISBD_MARKS) for value in values)
    return not sheet.has_isbd_marks


def generate(route: Route, _codes: str) -> Step | None:
    """Going to MARC 21, each element gets the mark that announces it."""
    if not route.entry.punctuation:
        return None
    generator = _generator(route)

    def step(draft: Draft) -> None:
        draft.codes, draft.values, reads_back = generator.generate(draft.codes, draft.values)
        if not reads_back:
            draft.sheet.lose(found.SUBFIELDS_MERGED)

    return step


def close(route: Route, _codes: str) -> Step | None:
    """Some MARC 21 fields end in a mark, which stands before control subfields and a URI."""
    tags = _tags("final_mark")
    may_change_tag = not _RETAGGING.isdisjoint(route.entry.rules)
    if route.direction.target.is_authority or not (route.tag in tags or may_change_tag):
        return None
    name = route.entry.punctuation
    closers = isbd.scheme_named(name).closers if name else ""
    after_text = "0123456789" + ("" if name else "u")

    def step(draft: Draft) -> None:
        last = len(draft.codes.rstrip(after_text)) - 1
        if last >= 0 and draft.tag in tags and (draft.tag, draft.indicators[1]) != _COPYRIGHT_DATE:
            draft.values[last] = isbd.closed(draft.values[last], closers)

    return step


@lru_cache(maxsize=1024)
def _generator(route: Route) -> isbd.Generator:
    definition = route.direction.target.definition(route.tag)
    scheme = isbd.scheme_named(route.entry.punctuation)
    once = definition.once if definition else ""
    return isbd.Generator(scheme, route.to_target or {}, once, route.usual)


@cache
def _tags(key: str) -> frozenset[str]:
    return expand_tags(tables.merged("punctuation")[key])
