"""Writing the standard subfields of a linking field as embedded fields."""

import re
from collections import defaultdict
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from msgspec.structs import replace

from ....control.order import Picker, picker
from ....findings import conversion as found
from ....model import tables
from ....model.memo import Memo
from ....model.record import Field
from ....model.schema import Schema
from ... import isbd
from ...draft import Draft
from ...fitting import Finisher
from ...numbering import is_numbering
from .name_texts import name_from_text, own_heading, without_roles

_RECORD_ID, _TITLE, _UNIFORM_TITLE, _NAME = "001", "200", "500", "7--"
_EXTENT = "215"
_SIZE = re.compile(r"(?:(.+) ; )?(\d[\d xх×.,-]*(?:cm|mm|см|мм)\.?)")
_INDICATORS = {"200": "1 ", "225": "1 ", "500": "10"}


class _Part(NamedTuple):
    tag: str
    indicators: str
    codes: str
    pick: Picker


class _Division(NamedTuple):
    """Where the subfields of one shape go."""

    codes: str
    pick: Picker
    """Takes the values that stay in the outer field."""
    parts: Sequence[_Part]


class Embedder:
    """Turns drafts in standard subfields into fields with embedded ones."""

    def __init__(self, target: Schema) -> None:
        self._target = target
        self._divisions: Memo[str, _Division] = Memo(self._divide)
        self.finisher = Finisher(target, scheme=isbd.scheme_named("title"))
        """Holds embedded fields to their own definitions."""
        self.outer = Finisher(target)
        """Finishes a linking field that no entry has made."""

    def embed(self, draft: Draft, from_marc21: bool) -> None:
        """Move all that an embedded field can hold out of the draft's own subfields."""
        codes, pick, parts = self._divisions[draft.codes]
        values, sheet = draft.values, draft.sheet
        embedded = []
        for tag, indicators, own, pick_own in parts:
            if tag == _RECORD_ID:
                part = Field(tag, pick_own(values)[0], "", ())
            elif tag == _NAME:
                part = self._name(pick_own(values)[0], draft, from_marc21)
            else:
                part = Field(tag, indicators, own, pick_own(values))
                if tag == _TITLE and is_numbering(part.get("a")):  # no access point
                    part = replace(part, indicators="0 ")
                elif tag == _EXTENT and (sized := _SIZE.fullmatch(part.get("a"))):
                    part = Field.of(tag, indicators, (s for s in zip("ad", sized.groups()) if s[1]))
                part = self.finisher.fitted(part, sheet)
            embedded.append(part)
        draft.codes, draft.values, draft.embedded = codes, list(pick(values)), embedded

    def _name(self, text: str, draft: Draft, from_marc21: bool) -> Field:
        sheet = draft.sheet
        bare, roles = without_roles(text, sheet) if from_marc21 else (text, [])
        control = draft.source.get("7") if from_marc21 else ""
        name = own_heading(bare, from_marc21, sheet) or name_from_text(
            bare, self._target.dialect, sheet, control
        )
        if roles:
            sheet.lose(found.RELATOR_UNMAPPED, text)
        subfields = [*name.subfields, *[("4", role) for role in roles]]
        return self.finisher.fitted(Field.of(name.tag, name.indicators, subfields), sheet)

    def _divide(self, codes: str) -> _Division:
        outer: list[int] = []
        parts: list[tuple[str, list[tuple[str, int]]]] = []
        gathered: dict[str, list[tuple[str, int]]] = defaultdict(list)
        for at, code in enumerate(codes):
            tag, own = self._home(code, at, codes)
            if not tag:
                outer.append(at)
            elif tag in (_TITLE, "210"):
                gathered[tag].append((own, at))
            elif code == "3":  # the ID of a series or work needs a uniform title to stand in
                parts.append((tag, [("3", at), ("a", codes.index("t"))]))
            else:
                parts.append((tag, [(own, at)]))
        gathered.get(_TITLE, []).sort(key=lambda subfield: subfield[0] == "v")
        return _Division(
            "".join([codes[at] for at in outer]),
            picker(outer),
            [_part(*part) for part in sorted([*parts, *gathered.items()], key=lambda p: p[0])],
        )

    def _home(self, code: str, at: int, codes: str) -> tuple[str, str]:
        """The embedded tag and code for a standard subfield; empty if it stays outside."""
        is_first = codes.index(code) == at
        if code == "0" and is_first:
            return _RECORD_ID, ""
        if code == "3":
            return _UNIFORM_TITLE if is_first and "t" in codes else "", code
        tag, own = homes().get(code, ("", ""))
        return (tag, own) if tag == _NAME or self._target.defines(tag) else ("", "")


def _part(tag: str, subfields: list[tuple[str, int]]) -> _Part:
    codes = "".join([code for code, _ in subfields])
    return _Part(tag, _INDICATORS.get(tag, "  "), codes, picker([at for _, at in subfields]))


@cache
def embedder_for(target: Schema) -> Embedder:
    """The one `Embedder` of a format."""
    return Embedder(target)


@cache
def homes() -> dict[str, tuple[str, str]]:
    """The embedded tag and code that each standard subfield is written as."""
    table = tables.load("linking")["linking"]
    whole = {row["code"]: (tag, "a") for tag, row in reversed(table["statements"].items())}
    parts = {own: (tag, c) for tag, codes in table["subfields"].items() for c, own in codes.items()}
    return whole | parts | {"a": (_NAME, "a")}
