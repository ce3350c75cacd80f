"""A name with a title. Each part goes through the entry for a field that has only that part."""

from collections.abc import Iterable, Sequence

from msgspec.structs import replace

from ....control.embedded import join_embedded
from ....control.order import order_for
from ....findings import conversion as found
from ....model.formats import Dialect
from ....model.record import Field, Subfield
from ....model.schema import Schema
from ... import isbd
from ...draft import Whole
from ...fitting import Finisher
from ...routes import Route
from ...worksheet import Worksheet
from .embedding import embedder_for
from .name_texts import NameKind, name_as_text, name_from_text
from .unembedding import read_embedded

_SUBDIVISIONS = "jxyz"
_WORK_TITLES = {"576": "506", "577": "507"}
"""The fields for a work and an expression with a name, and those for their titles."""


class _Tags:
    """The tags under which the parts of a work are converted and embedded."""

    def __init__(self, marc21_tag: str, is_authority: bool) -> None:
        block = marc21_tag[0]
        self.names = "4" if is_authority else "7"
        """The block whose name fields are converted alike in both formats, with no side effects."""
        self.marc21_title = f"{block}30" if is_authority else "630"
        self.unimarc_title = f"{block.replace('1', '2')}30" if is_authority else "605"
        self.embedded_names = "2" if is_authority else "7"
        self.embedded_title = ("230", "  ") if is_authority else ("500", "10")
        self._last_digit = "0" if is_authority else "1"

    def to_convert(self, name: Field) -> Field:
        """An embedded name under the tag by which it goes to MARC 21."""
        indicators = "01" if name.tag == "215" else name.indicators  # a place as a jurisdiction
        return replace(
            name, tag=f"{self.names}{name.tag[1]}{self._last_digit}", indicators=indicators
        )

    def to_embed(self, name: Field) -> Field:
        """A converted name under the tag by which it is embedded."""
        return replace(name, tag=f"{self.embedded_names}{name.tag[1]}0")


def _divide(field: Field, tags: _Tags, sheet: Worksheet) -> tuple[Field | None, list[Subfield]]:
    """The converted name of a MARC 21 field, and the subfields of its title with $t as $a."""
    if field.tag[1:] == "30":
        return None, list(field.without("i").subfields)
    name, title = _cut_at_title(field, has_relators=tags.names == "7")
    made = sheet.convert_part(Field.of(tags.names + field.tag[1:], field.indicators[0] + " ", name))
    return made and tags.to_embed(made), title


def _cut_at_title(field: Field, has_relators: bool) -> tuple[list[Subfield], list[Subfield]]:
    start = field.codes.find("t") if "t" in field.codes else len(field.codes)
    term = "j" if field.tag[1:] == "11" else "e"
    name: list[Subfield] = []
    title: list[Subfield] = []
    for at, (code, value) in enumerate(field.subfields):
        is_relator = code in ("4", term) and has_relators
        in_name = is_relator or (at < start and code.isalpha() and code not in "iwvxyz")
        (name if in_name else title).append(("a" if at == start else code, value))
    return name, title


def divide_main_entry(_route: Route, _codes: str) -> Whole:
    """Older rules had the uniform title in the main entry, where today's have it in 240."""

    def plan(field: Field, sheet: Worksheet) -> Sequence[Field]:
        name, title = _cut_at_title(field, has_relators=True)
        parts = Field.of(field.tag, field.indicators, name), Field.of("240", "10", title)
        sheet.lose(found.TAG_CHANGES, "the title is now 500")
        return [made for part in parts if (made := sheet.convert_part(part))]

    return Whole(plan)


def to_unimarc(route: Route, _codes: str) -> Whole:
    """A subject or an authority heading: embedded fields in RUSMARC, $a and $t in UNIMARC."""
    target = route.direction.target
    tags = _Tags(route.source.tag, target.is_authority)

    def plan(field: Field, sheet: Worksheet) -> Sequence[Field]:
        name, subfields = _divide(field, tags, sheet)
        source = route.source.template[1] == "*" and field.indicators[1]
        indicators = ("0" + source) if source else " 0"
        title = sheet.convert_part(Field.of(tags.marc21_title, indicators, subfields))
        return _write(route.tag, name, title, tags, target, sheet)

    return Whole(plan)


def _write(
    tag: str, name: Field | None, title: Field | None, tags: _Tags, target: Schema, sheet: Worksheet
) -> Sequence[Field]:
    """`title` has the subdivisions and the control subfields of the whole."""
    subfields = list(title.subfields) if title else []
    if target.dialect is Dialect.RUSMARC:
        outer = "350824" if target.is_authority else "8"
        own = Field.of(tag, "  ", (s for s in subfields if s[0] in outer))
        rest = Field.of(*tags.embedded_title, (s for s in subfields if s[0] not in outer))
        parts = [
            embedder_for(target).finisher.fitted(p, sheet) for p in (name, rest) if p and p.codes
        ]
        return [join_embedded(order_for(target)(own), parts)] if parts else []
    standard = _as_standard(name, subfields, target.dialect, sheet)
    return _in_standard_subfields(Field.of(tag, "  ", standard), target, sheet)


def _in_standard_subfields(work: Field, target: Schema, sheet: Worksheet) -> Sequence[Field]:
    made = embedder_for(target).finisher.fitted(work, sheet)
    return [made] if made.codes else []


def _as_standard(
    name: Field | None, subfields: list[Subfield], dialect: Dialect, sheet: Worksheet
) -> list[Subfield]:
    def is_title(code: str) -> bool:
        return code.isalpha() and code not in _SUBDIVISIONS

    title = Field.of("", "  ", (s for s in subfields if is_title(s[0])))
    standard: list[Subfield] = []
    if name:
        standard.append(("a", _as_text(name, dialect, NameKind.PERSON, sheet)))
    if title.codes:
        scheme = isbd.scheme_named("uniform_title")
        standard.append(("t", isbd.display(scheme, title.codes, title.values)))
        if title.codes != "a":
            sheet.lose(found.SUBFIELDS_MERGED)
    start = next((at for at, (code, _) in enumerate(subfields) if is_title(code)), 0)
    rest = [subfield for subfield in subfields[start:] if not is_title(subfield[0])]
    return [*subfields[:start], *(s for s in standard if s[1]), *rest]


def _as_text(name: Field, dialect: Dialect, unknown: NameKind, sheet: Worksheet) -> str:
    """A name for $a, which the way back takes for `unknown` if nothing shows its kind."""
    text = name_as_text(name, dialect, sheet)
    back = name_from_text(text, dialect, sheet.aside(), unknown=unknown) if text else name
    if back.tag[1] != name.tag[1] or replace(back, tag=name.tag) != name:
        sheet.lose(found.SUBFIELDS_MERGED)
    return text


def _read(field: Field, source: Schema, sheet: Worksheet) -> tuple[Field | None, list[Subfield]]:
    """The name of a UNIMARC work in either technique, and the subfields of its title."""
    if ("1" in field.codes) != (source.dialect is Dialect.RUSMARC):
        sheet.lose(found.TECHNIQUE_CHANGES)
    if "1" not in field.codes:
        text = field.get("a")
        name = name_from_text(text, source.dialect, sheet, "", NameKind.PERSON) if text else None
        if field.codes.count("a") > 1:
            sheet.lose(found.SUBFIELD_UNMAPPED, f"$a{field.get_all('a')[1]}", "a")
        return name, [("a" if c == "t" else c, v) for c, v in field.without("a").subfields]
    title, parts = read_embedded(field, sheet)
    name = None
    has_title = False
    for part in parts:
        is_name = part.tag[:2] in (
            ("20", "21", "22") if source.is_authority else ("70", "71", "72")
        )
        is_title = part.tag[:2] == "23" if source.is_authority else part.tag[:2] == "50"
        if is_name and name is None:
            name = part
            if identifiers := part.get_all("3"):
                sheet.lose(found.SUBFIELD_UNMAPPED, f"$3{identifiers[0]}", "3")
                name = part.without("3")
        elif is_title and not has_title:
            title, has_title = title + list(part.subfields), True
            if part.tag not in ("230", "500", _WORK_TITLES.get(field.tag)):
                sheet.lose(found.SUBFIELDS_MERGED, f"embedded {part.tag}")
            elif part.indicators[0] == "0" or part.indicators[1] == "1":  # it returns as 10
                sheet.lose(found.INDICATOR_UNMAPPED, f"embedded {part.tag} {part.indicators}")
        elif part.tag == "001" and field.tag in _WORK_TITLES:  # that of the authority record
            title.append(("3", part.indicators))
        else:
            sheet.lose(found.SUBFIELD_UNMAPPED, f"$1{part.tag}", "1" + part.codes)
    return name, title


def to_marc21(route: Route, _codes: str) -> Whole:
    """The kind of name decides the last digits of the tag."""
    source, target = route.direction.source, route.direction.target
    tags = _Tags(route.tag, target.is_authority)
    finisher = Finisher(target)

    def plan(field: Field, sheet: Worksheet) -> Sequence[Field]:
        embedded, subfields = _read(field, source, sheet)
        name = embedded and sheet.convert_part(tags.to_convert(embedded))
        title_tag = _WORK_TITLES.get(field.tag, tags.unimarc_title)
        title = sheet.convert_part(Field.of(title_tag, "  ", subfields))
        if not name or not title or "a" not in title.codes:
            sheet.lose(found.TAG_CHANGES)
        if not name:
            return [title] if title else []
        has_source = route.target.template[1] == "*"
        second = (title.indicators[1] if title else "4") if has_source else " "
        whole = _joined(name, title.subfields if title else ())
        made = Field.of(route.tag[0] + name.tag[1:], name.indicators[0] + second, whole)
        return [finisher.fitted(made, sheet)]

    return Whole(plan)


def name_and_title(name: Field, title: Field, block: str, sheet: Worksheet) -> Field | None:
    """The MARC 21 field of this block for a UNIMARC name and a title that is converted already."""
    made = sheet.convert_part(_Tags(block, is_authority=False).to_convert(name))
    if made is None:
        return None
    if title.indicators[0] != "0":
        sheet.lose(found.INDICATOR_UNMAPPED, "non-filing characters")
    return Field.of(block + made.tag[1:], made.indicators[0] + " ", _joined(made, title.subfields))


def _joined(name: Field, title: Iterable[Subfield]) -> list[Subfield]:
    subfields = list(name.subfields)
    last = len(name.codes.rstrip("0123456789")) - 1
    rest = [("t" if code == "a" else code, value) for code, value in title]
    if last >= 0 and rest:
        subfields[last] = name.codes[last], isbd.with_mark(name.values[last], ".")
    return subfields + rest


def cite_work(route: Route, _codes: str) -> Whole:
    """An added entry for a work, or a series entry under a name, becomes a linking field."""
    target = route.direction.target
    tags = _Tags(route.source.tag, is_authority=False)
    is_embedded = target.dialect is Dialect.RUSMARC
    is_series = route.source.tag[0] == "8"
    indicators = route.indicators("  ")[0]

    def plan(field: Field, sheet: Worksheet) -> Sequence[Field]:
        name, subfields = _divide(field, tags, sheet)
        skipped = field.indicators[0] if field.tag == "730" else "0"
        if is_embedded and not is_series:
            for issn in field.get_all("x"):
                sheet.lose(found.SUBFIELD_UNMAPPED, f"$x{issn}", "x")
            words = (subfield for subfield in subfields if subfield[0] != "x")
            title = sheet.convert_part(Field.of("630", skipped + "4", words))
            made = _write(route.tag, None, title, tags, target, sheet)
        else:
            series = sheet.convert_part(Field.of("830", " " + skipped, subfields))
            made = [series] if series else []
        codes, values = (made[0].codes, made[0].values) if made else ("", ())
        link = Field(route.tag, indicators, codes, values)
        if name and is_embedded:
            link = join_embedded(link, [embedder_for(target).finisher.fitted(name, sheet)])
        elif name:
            link = _with_author(link, name, target.dialect, sheet)
        return [link] if link.codes else []

    return Whole(plan)


def _with_author(link: Field, name: Field, dialect: Dialect, sheet: Worksheet) -> Field:
    for relator in name.get_all("4"):
        sheet.lose(found.SUBFIELD_UNMAPPED, f"$4{relator}", "4")
    text = _as_text(name, dialect, NameKind.BODY, sheet)
    at = len(link.codes) - len(link.codes.lstrip("830"))
    subfields = list(link.subfields)
    subfields[at:at] = [("a", text)] * bool(text)
    return Field.of(link.tag, link.indicators, subfields)


def change_technique(route: Route, _codes: str) -> Whole:
    """Between RUSMARC and UNIMARC, write a work in the target's technique."""
    source, target = route.direction.source, route.direction.target
    tags = _Tags("1" if target.is_authority else "6", target.is_authority)

    def plan(field: Field, sheet: Worksheet) -> Sequence[Field]:
        embedded, subfields = _read(field, source, sheet)
        name = embedded and sheet.convert_part(tags.to_convert(embedded))
        name = name and tags.to_embed(name)
        if field.tag in _WORK_TITLES:
            return _write_work(field, name, subfields, target, sheet)
        return _write(route.tag, name, Field.of("", "  ", subfields), tags, target, sheet)

    return Whole(plan)


def _write_work(
    field: Field, name: Field | None, title: list[Subfield], target: Schema, sheet: Worksheet
) -> Sequence[Field]:
    """576 and 577 have the elements of their title in either technique."""
    fitted = embedder_for(target).finisher.fitted
    outer = Field(field.tag, field.indicators[0] + " ", "", ())
    if target.dialect is Dialect.RUSMARC:
        ids = [Field("001", value, "", ()) for code, value in title if code == "3"][:1]
        rest = Field.of(_WORK_TITLES[field.tag], "  ", (s for s in title if s[0] != "3"))
        parts = ids + [fitted(part, sheet) for part in (name, rest) if part and part.codes]
        return [join_embedded(outer, parts)] if parts else []
    text = _as_text(name, target.dialect, NameKind.PERSON, sheet) if name else ""
    standard = [("a", text)] * bool(text) + [("t" if c == "a" else c, v) for c, v in title]
    return _in_standard_subfields(Field.of(outer.tag, outer.indicators, standard), target, sheet)
