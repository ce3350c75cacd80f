"""Series statements, and series entries: MARC 21 800-830 against a linking field."""

import re
from collections.abc import Sequence

from msgspec.structs import replace

from ....findings import conversion as found
from ....model.record import Field, Subfield
from ....model.schema import Schema
from ... import isbd
from ...draft import Draft, Step, Whole
from ...fitting import Finisher
from ...isbd.marks import take_mark
from ...routes import Route
from ...worksheet import Worksheet
from . import citations
from .citations import UNIFORM_TITLE
from .linking import ANY_LINK, check_technique
from .name_texts import NameKind, name_from_text
from .unembedding import name_and_rest
from .works import name_and_title

SERIAL = "s"
"""Leader/07 of the records in which a link to a series is a 760, and no added entry."""

_MAIN_SERIES, _SUBSERIES_LINK, _TITLE_AS_SUBJECT = "760", "411", "605"
_VOLUME_BEFORE_ISSN = re.compile("vx")


def order_statement(_route: Route, codes: str) -> Step | None:
    """The ISSN of a series stands before its numbering, and has no label."""

    def step(draft: Draft) -> None:
        for pair in _VOLUME_BEFORE_ISSN.finditer(draft.codes):
            at = pair.start()
            draft.codes = draft.codes[:at] + "xv" + draft.codes[at + 2 :]
            draft.values[at : at + 2] = draft.values[at + 1], draft.values[at]
        citations.unlabel_issn(draft)

    return step if "x" in codes else None


def gather_title(_route: Route, _codes: str) -> Step:
    """A link has a title and its parts. A uniform title with other elements becomes one text."""

    def step(draft: Draft) -> None:
        own = "".join([code for code in draft.codes if code.isalpha() and code not in "vx"])
        if not own and set(draft.codes).isdisjoint("03x"):  # a number alone links to nothing
            draft.replace(())
        elif own.strip("abhi"):
            start = draft.codes.index(own[0])
            title = Field.of("", "  ", draft.pop_all(own))
            text = isbd.display(isbd.scheme_named("uniform_title"), title.codes, title.values)
            draft.insert(start, "t", text)
            draft.sheet.lose(found.SUBFIELDS_MERGED)
        elif "b" in own:  # the medium of a linked resource is no part of a series entry
            draft.sheet.lose(found.SUBFIELDS_MERGED, "$h")
        draft.codes = draft.codes.replace("a", "t")

    return step


def to_added_entry(route: Route, _codes: str) -> Whole:
    """830, or 800-811 if the series has an author. A serial links to its main series with 760."""
    source = route.direction.source
    finisher = Finisher(route.direction.target)

    def plan(field: Field, sheet: Worksheet) -> Sequence[Field]:
        name, link = _series_cited(field, source, sheet.aside())
        if sheet.level == SERIAL or "t" not in link.codes:
            made = sheet.convert_part(replace(field, tag=_SUBSERIES_LINK))
            if sheet.level != SERIAL:
                sheet.lose(found.TAG_CHANGES, f"now {_MAIN_SERIES}")
            return [replace(made, tag=_MAIN_SERIES)] if made else []
        check_technique(source, sheet)
        name, link = _series_cited(field, source, sheet)
        if field.indicators[1] == "1":
            sheet.lose(found.INDICATOR_UNMAPPED, "#1")
        entry = _added_entry(name, link, sheet)
        return [finisher.fitted(entry, sheet)] if entry else []

    return Whole(plan)


def _series_cited(field: Field, source: Schema, sheet: Worksheet) -> tuple[Field | None, Field]:
    """The author of a series, and the rest with its established title in $t."""
    name, link = name_and_rest(field, sheet)
    draft = Draft(link.tag, link.indicators, link.codes, list(link.values), link, sheet)
    citations.title_for_lone_name(draft)
    citations.tidy_title(draft)
    citations.unlabel_issn(draft)
    if UNIFORM_TITLE in draft.codes:
        for code, value in draft.pop_all("thi"):
            sheet.lose(found.SUBFIELD_UNMAPPED, f"${code}{value}", "ahi")
        draft.insert(0, "t", draft.pop(UNIFORM_TITLE))
        sheet.lose(found.SUBFIELDS_MERGED)
    if name is None and "a" in draft.codes:
        name = name_from_text(draft.pop("a"), source.dialect, sheet, unknown=NameKind.BODY)
    return name, Field.of(link.tag, link.indicators, draft.subfields)


def _added_entry(name: Field | None, link: Field, sheet: Worksheet) -> Field | None:
    for code, value in link.without("thivx03589").subfields:
        sheet.lose(found.SUBFIELD_UNMAPPED, f"${code}{value}", sheet.sources[sheet.index].codes)
    words = (("a" if c == "t" else c, v) for c, v in link.subfields if c in "thi3")
    title = sheet.convert_part(Field.of(_TITLE_AS_SUBJECT, "  ", words))
    if title is None:
        return None
    entry = replace(title, tag="830", indicators=" " + title.indicators[0])
    if name and (work := name_and_title(name, title, "8", sheet)):
        entry = work
    subfields = list(entry.subfields)
    if volumes := link.get_all("v"):
        subfields = _numbered(subfields, ", ".join(volumes))
    ids = Field.of(ANY_LINK, "  ", (s for s in link.subfields if s[0] == "0"))
    subfields += [s for s in link.subfields if s[0] == "x"]
    subfields += made.subfields if (made := sheet.convert_part(ids)) else ()
    subfields += [("3" if c == "8" else c, v) for c, v in link.subfields if c in "589"]
    return Field.of(entry.tag, entry.indicators, subfields)


def _numbered(subfields: list[Subfield], volume: str) -> list[Subfield]:
    """The numbering follows the title after a semicolon, and takes over its final mark."""
    last = max(at for at, (code, _) in enumerate(subfields) if code.isalpha())
    code, text = subfields[last]
    volume = isbd.closed(take_mark(volume, keep_stop=True)[0])
    numbered = [(code, isbd.with_mark(take_mark(text)[0], " ;")), ("v", volume)]
    return subfields[:last] + numbered + subfields[last + 1 :]
