"""Linking fields. A draft has standard subfields; RUSMARC is written with embedded fields."""

import re
from collections.abc import Sequence

from ....control.order import Picker, order_for, picker
from ....findings import conversion as found
from ....model import tables
from ....model.formats import Dialect
from ....model.memo import Memo
from ....model.record import Field
from ...draft import Draft, Step, Whole
from ...fitting import Finisher
from ...routes import Route
from ...worksheet import Worksheet
from .embedding import embedder_for
from .unembedding import NOTE, UNIFORM_TITLE, to_standard

_DATE = re.compile(r"\[?(?:c|©|cop\. )?\d\d[\d-]{2}")
_COMPONENT_PART = "a"


def write_link(route: Route, _codes: str) -> Step:
    """Write the draft in the target dialect's technique."""
    target = route.direction.target
    write = embedder_for(target).embed if target.dialect is Dialect.RUSMARC else _tidy_standard

    def step(draft: Draft) -> None:
        if "c" in draft.codes and "d" not in draft.codes and _DATE.match(draft.get("c")):
            draft.recode(draft.codes.index("c"), "d")
        write(draft)

    return step


def _tidy_standard(draft: Draft) -> None:
    if UNIFORM_TITLE in draft.codes and "t" not in draft.codes:
        draft.recode(draft.codes.index(UNIFORM_TITLE), "t")
        draft.sheet.lose(found.SUBFIELDS_MERGED)
    draft.to_front("0")


def read_link(route: Route, codes: str) -> Step | Whole | None:
    """Read either technique, and put the elements in the order of a MARC 21 citation."""
    source = route.direction.source
    is_foreign = ("1" in codes) != (source.dialect is Dialect.RUSMARC)
    if "1" in codes:

        def plan(field: Field, sheet: Worksheet) -> Sequence[Field]:
            if is_foreign:
                sheet.lose(found.TECHNIQUE_CHANGES)
            standard = Field.of(field.tag, field.indicators, to_standard(field, source, sheet))
            sheet.is_embedded = True
            made = sheet.plans[standard[:3]](standard, sheet) if standard.codes else ()
            sheet.is_embedded = False
            return made

        return Whole(plan)

    def step(draft: Draft) -> None:
        if is_foreign and not draft.sheet.is_embedded:
            draft.sheet.lose(found.TECHNIQUE_CHANGES)
        draft.codes, pick = _CITATIONS[draft.codes]
        draft.values = list(pick(draft.values))

    return step


def _as_citation(codes: str) -> tuple[str, Picker]:
    order = tables.load("linking")["linking"]["order"]
    ranks = {code: rank for rank, own in enumerate(order) for code in own}
    places = sorted(range(len(codes)), key=lambda at: ranks.get(codes[at], len(ranks)))
    return "".join([codes[at] for at in places]), picker(places)


_CITATIONS: Memo[str, tuple[str, Picker]] = Memo(_as_citation)


def _host_tag(level: str, is_serial: bool) -> str:
    return "463" if level == _COMPONENT_PART and not is_serial else "461"


def choose_host(_route: Route, codes: str) -> Step:
    """The host is a set or a serial (461), or the one volume that a component part is in (463)."""

    def step(draft: Draft) -> None:
        is_serial = "x" in codes or draft.source.get("7")[3:] == "s"
        draft.tag = _host_tag(draft.sheet.level, is_serial)

    return step


def check_host(_route: Route, codes: str) -> Step | None:
    """A 463 in a record that is no component part points down, to a volume of the set."""

    def step(draft: Draft) -> None:
        sheet, tag = draft.sheet, draft.source.tag
        if tag == "463" and sheet.level != _COMPONENT_PART:
            draft.tag = "774"
        if tag != _host_tag(sheet.level, "x" in codes):
            sheet.lose(found.TAG_CHANGES, f"now {draft.tag}")

    return None if "1" in codes else step


def change_technique(route: Route, codes: str) -> Step | Whole | None:
    """Between RUSMARC and UNIMARC, write a link in the target's technique."""
    source, target = route.direction.source, route.direction.target
    wants_embedded = target.dialect is Dialect.RUSMARC
    if ("1" in codes) == wants_embedded:
        return Whole(lambda field, sheet: _as_it_is(field, route, sheet))
    if wants_embedded:
        return write_link(route, codes)
    finisher = Finisher(target, route)

    def plan(field: Field, sheet: Worksheet) -> Sequence[Field]:
        draft = Draft(route.tag, field.indicators, "", [], field, sheet)
        draft.replace(to_standard(field, source, sheet))
        while NOTE in draft.codes:
            sheet.lose(found.SUBFIELD_UNMAPPED, f"$1300##$a{draft.pop(NOTE)}", "1a")
        _tidy_standard(draft)
        return finisher.finish(draft)

    return Whole(plan)


def _as_it_is(field: Field, route: Route, sheet: Worksheet) -> Sequence[Field]:
    sheet.lose(found.TECHNIQUE_CHANGES)
    return (order_for(route.direction.target)(field._replace(tag=route.tag)),)
