"""Linking fields. A draft has standard subfields; RUSMARC is written with embedded fields."""

from collections.abc import Iterable, Sequence

from msgspec.structs import replace

from ....control.order import Picker, order_for, picker
from ....findings import conversion as found
from ....model import tables
from ....model.formats import Dialect
from ....model.memo import Memo
from ....model.record import Field, Subfield
from ....model.schema import Schema
from ... import isbd
from ...draft import Draft, Step, Whole
from ...routes import Route
from ...worksheet import Worksheet
from ..labels import in_language, relationship_forms
from . import citations
from .citations import NOTE, UNIFORM_TITLE
from .embedding import embedder_for
from .name_texts import without_roles
from .unembedding import to_standard

_NO_DISPLAY_CONSTANT = "8"
ANY_LINK, OTHER_FORM = "488", "776"
_REPRODUCED_AS = "456"
_CODED_FORMS = ("130", "135")
"""The coded data of microforms and of electronic resources."""
_SHOWN = "atblofghiecndvps" + UNIFORM_TITLE
"""The standard subfields that are words for a reader, and no numbers or codes."""


def write_link(route: Route, codes: str) -> Step:
    """Write the draft in the target dialect's technique."""
    source, target = route.direction.source, route.direction.target
    is_citation = route.entry.punctuation == "citation"
    steps: list[Step] = [citations.title_for_lone_name] if "a" in codes and "t" not in codes else []
    if is_citation:
        steps += [citations.complete_title, citations.check_title, citations.divide_imprint]
    if is_citation and route.source.template[1] == "*":
        steps.append(_check_display_constant)

    def step(draft: Draft) -> None:
        for own in steps:
            own(draft)
        if source.is_marc21:
            citations.respell_isbn(draft, "020")
        else:
            citations.remove_typed_marks(draft)
            citations.tidy_title(draft)
            citations.unlabel_issn(draft)
        _in_technique(draft, target, source.is_marc21)

    return step


def _check_display_constant(draft: Draft) -> None:
    """Indicator 8 only makes way for the words of $i."""
    indicator, sheet = draft.source.indicators[1], draft.sheet
    if indicator not in " |" and not (
        indicator == _NO_DISPLAY_CONSTANT and "i" in sheet.sources[sheet.index].codes
    ):
        sheet.lose(found.INDICATOR_UNMAPPED, draft.source.indicators.replace(" ", "#"))


def _in_technique(draft: Draft, target: Schema, from_marc21: bool = False) -> None:
    if target.dialect is Dialect.RUSMARC:
        embedder_for(target).embed(draft, from_marc21)
        return
    if UNIFORM_TITLE in draft.codes and "t" not in draft.codes:
        draft.recode(draft.codes.index(UNIFORM_TITLE), "t")
        draft.sheet.lose(found.SUBFIELDS_MERGED)
    if from_marc21 and "a" in draft.codes:
        name, roles = without_roles(draft.get("a"), draft.sheet)
        if roles:
            draft.sheet.lose(found.RELATOR_UNMAPPED, draft.get("a"), "a")
            draft.values[draft.codes.index("a")] = name
    draft.to_front("0")


def link_field(
    tag: str, indicators: str, subfields: Iterable[Subfield], target: Schema, sheet: Worksheet
) -> Sequence[Field]:
    """The linking field for some standard subfields, in the target's technique."""
    draft = Draft(tag, indicators, "", [], sheet.sources[sheet.index], sheet)
    draft.replace(subfields)
    _in_technique(draft, target)
    return embedder_for(target).outer.finish(draft)


def read_link(route: Route, codes: str) -> Step | Whole | None:
    """Read either technique, and put the elements in the order of a MARC 21 citation."""
    source = route.direction.source
    if "1" in codes:

        def plan(field: Field, sheet: Worksheet) -> Sequence[Field]:
            standard = to_standard(field, source, sheet)
            return sheet.plans[standard.shape](standard, sheet) if standard.codes else ()

        return Whole(plan)

    def step(draft: Draft) -> None:
        sheet = draft.sheet
        if not check_technique(source, sheet):
            citations.title_for_lone_name(draft)
        citations.tidy_title(draft)
        citations.unlabel_issn(draft)
        citations.respell_isbn(draft, "010")
        citations.date_as_imprint(draft)
        order_citation(draft)

    return step


def tell_other_form(route: Route, codes: str) -> Step | None:
    """A reproduction that is known to be electronic or a microform is another physical form."""

    def step(draft: Draft) -> None:
        sheet = draft.sheet
        if route.source.tag == _REPRODUCED_AS:
            is_other_form = "b" in codes or "u" in draft.source.codes
        else:
            is_other_form = sheet.leader[6] == "l" or bool(sheet.regular(_CODED_FORMS))
        if is_other_form:
            draft.tag = OTHER_FORM

    return None if "1" in codes else step


def order_citation(draft: Draft) -> None:
    """Put the elements of a link in the order that MARC 21 gives them."""
    draft.codes, pick = _CITATIONS[draft.codes]
    draft.values = list(pick(draft.values))


def check_technique(source: Schema, sheet: Worksheet) -> bool:
    """Whether the current field has embedded fields. Only its dialect's technique comes back."""
    is_embedded = "1" in sheet.sources[sheet.index].codes
    if is_embedded != (source.dialect is Dialect.RUSMARC):
        sheet.lose(found.TECHNIQUE_CHANGES)
    return is_embedded


def _as_citation(codes: str) -> tuple[str, Picker]:
    order = tables.load("linking")["linking"]["order"]
    ranks = {code: rank for rank, own in enumerate(order) for code in own}
    places = sorted(range(len(codes)), key=lambda at: ranks.get(codes[at], len(ranks)))
    return "".join([codes[at] for at in places]), picker(places)


_CITATIONS: Memo[str, tuple[str, Picker]] = Memo(_as_citation)


def citation_text(link: Field) -> str:
    """What a reader is shown of a MARC 21 link or name with a title, less numbers and codes."""
    is_link = "760" <= link.tag < "800"
    shown = "abcdghkmpst" if is_link else "abcdfgklmnopqrst"
    text = ""
    for code, value in link.subfields:
        if code in shown and (value := value.strip()):
            is_bare = text[-1:] not in ",:;/="
            mark = "." if is_bare and (is_link or code == "t") and value[0] != "(" else ""
            text = isbd.joined(text, mark, value) if text else value
    return text.replace("\x98", "").replace("\x9c", "")


def as_note(route: Route, _codes: str) -> Whole:
    """A link that MARC 21 has only a note for: the entry's words, then the citation."""
    source = route.direction.source

    def plan(field: Field, sheet: Worksheet) -> Sequence[Field]:
        standard = to_standard(field, source, sheet)
        cited = Field.of(ANY_LINK, "  ", (s for s in standard.subfields if s[0] in _SHOWN))
        for code, value in standard.without(_SHOWN + "5").subfields:
            sheet.lose(found.SUBFIELD_UNMAPPED, f"${code}{value}", field.codes)
        link = sheet.convert_part(cited)
        if not link:
            return ()
        words = in_language(relationship_forms(route.entry.implies["I"]), source, sheet)
        note = [("a", isbd.closed(f"{words}: {citation_text(link)}"))]
        return (
            Field.of(route.tag, "  ", note + [("5", own) for own in standard.get_all("5")[:1]]),
        )

    return Whole(plan)


def change_technique(route: Route, codes: str) -> Step | Whole | None:
    """Between RUSMARC and UNIMARC, write a link in the target's technique."""
    source, target = route.direction.source, route.direction.target
    wants_embedded = target.dialect is Dialect.RUSMARC
    if ("1" in codes) == wants_embedded:
        return Whole(lambda field, sheet: _as_it_is(field, route, sheet))
    if wants_embedded:
        return write_link(route, codes)

    def plan(field: Field, sheet: Worksheet) -> Sequence[Field]:
        link = to_standard(field, source, sheet)
        homeless = NOTE + UNIFORM_TITLE * ("t" in link.codes)
        for text in link.get_all(homeless):
            sheet.lose(found.SUBFIELD_UNMAPPED, text, "1a")
        return link_field(
            route.tag, link.indicators, link.without(homeless).subfields, target, sheet
        )

    return Whole(plan)


def _as_it_is(field: Field, route: Route, sheet: Worksheet) -> Sequence[Field]:
    sheet.lose(found.TECHNIQUE_CHANGES)
    return [order_for(route.direction.target)(replace(field, tag=route.tag))] if field.codes else []
