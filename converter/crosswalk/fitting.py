"""Finishing a draft: only what the target defines, repeated as allowed, in the documented order."""

from collections.abc import Sequence

from msgspec import Struct

from ..control.embedded import join_embedded
from ..control.order import Picker, order_for, picker
from ..findings import Kind
from ..findings import conversion as found
from ..model.memo import Memo
from ..model.record import Field
from ..model.schema import Schema, passes_through
from .draft import Draft
from .isbd import Scheme, joined, scheme_named
from .routes import Route
from .worksheet import Worksheet

_SAY_NOTHING_ALONE = "245689"
"""A field with only these subfields has no content."""


class Layout(Struct, frozen=True):
    """What becomes of the subfields of a draft of one shape."""

    codes: str
    pick: Picker
    """Takes the values that stay, in their order; it is `tuple` itself if all stay as they are."""
    joins: tuple[tuple[int, str, int], ...]
    """Values that continue another one: its place, the mark between, and their own place."""
    lost: tuple[tuple[int, Kind, str], ...]
    """Values with no place in the target: their place, the finding, and their source code."""
    has_content: bool

    def values(self, values: list[str], sheet: Worksheet) -> tuple[str, ...]:
        """The final values for those of a draft. The sheet is told what is merged or lost."""
        for into, mark, at in self.joins:
            values[into] = joined(values[into], mark, values[at])
        if self.joins:
            sheet.lose(found.SUBFIELDS_MERGED)
        for at, kind, code in self.lost:
            sheet.lose(kind, f"${code}{values[at]}", code)
        return self.pick(values)


class Finisher:
    """Makes target fields of the drafts of one route."""

    def __init__(
        self, target: Schema, route: Route | None = None, scheme: Scheme | None = None
    ) -> None:
        """Without a route, drafts are in the target's own codes."""
        self._target = target
        self._route = route
        self._renamed = route.to_target if route else None
        self._join = route.entry.join if route else ";"
        if route and route.is_substitute:
            self._join = ";"
        name = route.entry.punctuation if route else ""
        self._scheme = scheme_named(name) if name else scheme
        self._layouts: Memo[tuple[str, str], Layout] = Memo(self._lay_out)

    def finish(self, draft: Draft) -> Sequence[Field]:
        """The fields that a draft comes to; none if nothing of it can be carried."""
        layout = self._layouts[draft.tag, draft.codes]
        if layout.joins or layout.lost:
            values = layout.values(draft.values, draft.sheet)
        else:
            values = layout.pick(draft.values)
        field = Field(draft.tag, draft.indicators, layout.codes, values)
        if draft.embedded:
            return (join_embedded(field, draft.embedded),)
        return (field,) if layout.has_content else ()

    def fitted(self, field: Field, sheet: Worksheet) -> Field:
        """A field that a rule has built, held to the target's definition."""
        layout = self._layouts[field.tag, field.codes]
        if layout.pick is tuple:
            return field
        values = layout.values(list(field.values), sheet)
        return Field(field.tag, field.indicators, layout.codes, values)

    def _lay_out(self, tag: str, draft_codes: str) -> Layout:
        definition = self._target.definition(tag)
        places: list[int] = []
        codes, first, text = "", {}, None
        joins, lost = [], []
        for at, draft_code in enumerate(draft_codes):
            code = self._renamed.get(draft_code, "?") if self._renamed else draft_code
            is_defined = code in definition.codes + "9" if definition else not code.isupper()
            if is_defined and not (definition and code in definition.once and code in first):
                places.append(at)
                codes += code
                first[code] = at
                text = at if code.islower() else text
            elif is_defined and code.islower() and self._join is not None:
                joins.append((first[code], self._mark(draft_code), at))
            elif code.islower() and text is not None and self._has_mark(draft_code):
                joins.append((text, self._mark(draft_code), at))
            else:
                own = self._route.source_codes(draft_code) if self._route else draft_code
                lost.append((at, loss_of(own, self._route), own))
        order = order_for(self._target, made=True).places(tag, codes)
        places = [places[at] for at in order]
        pick = tuple if places == list(range(len(draft_codes))) else picker(places)
        codes = "".join([codes[at] for at in order])
        has_content = bool(codes.strip("" if passes_through(tag) else _SAY_NOTHING_ALONE))
        return Layout(codes, pick, tuple(joins), tuple(lost), has_content)

    def _has_mark(self, code: str) -> bool:
        return self._scheme is not None and code in self._scheme.before

    def _mark(self, code: str) -> str:
        default = self._join or ""
        return self._scheme.between(code, default) if self._scheme else default


def loss_of(code: str, route: Route | None) -> Kind:
    """The kind of finding for a source subfield that is not carried."""
    source = route.direction.source if route else None
    is_relationship = source and source.is_authority and not source.is_marc21
    is_data = route and route.source.has_data_in_digits
    is_institution = code == "5" and not (is_relationship or is_data)
    return found.INSTITUTION_UNMAPPED if is_institution else found.SUBFIELD_UNMAPPED
