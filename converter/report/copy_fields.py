"""What `mappings/copy-fields.toml` says of the fields in which libraries list their copies."""

import re
from collections.abc import Mapping
from functools import cache, lru_cache
from typing import NamedTuple

from ..model import tables
from ..model.formats import Dialect
from ..model.memo import Memo
from ..model.record import Field, Record
from ..model.schema import expand_tags
from ..model.tables import Table
from .display import quoted

NUMBER, CALL_NUMBER, MARK = "number", "call_number", "mark"
_PLACES = (CALL_NUMBER, MARK, "branch")


class Copies(NamedTuple):
    """The fields of one tag, which look like copies."""

    tag: str
    number: int
    example: Field
    parts: Mapping[str, str]
    """The subfield codes of the barcode, the call number and so on."""
    scheme: str = ""
    profile: str = ""
    """A built-in profile that reads them."""
    separator: str = ""
    """What parts the numbers, if one field lists several copies."""


def schemes() -> list[Table]:
    """The fields of known systems."""
    return list(tables.load("copy-fields")["scheme"])


def _scheme(family: str, tag: str, codes: str) -> int | None:
    """A record that was converted before may still have the items of a Koha of the other family."""
    for at, scheme in enumerate(schemes()):
        own, other = scheme.get(family, ""), scheme.get("marc21", scheme.get("unimarc"))
        if (
            tag in expand_tags(other if "profile" in scheme else own)
            and not any(set(some).isdisjoint(codes) for some in scheme["has"].split())
            and set(scheme.get("lacks", "")).isdisjoint(codes)
        ):
            return at
    return None


scheme_of: Memo[tuple[str, str, str], int | None] = Memo(_scheme)
"""By family of formats, tag and subfield codes: the place in `schemes` of the first that fits."""


@cache
def _pattern(sign: str) -> re.Pattern[str]:
    return re.compile(tables.load("copy-fields")["signs"][sign])


def separators() -> str:
    """The marks that part the numbers of a list."""
    return str(tables.load("copy-fields")["signs"]["separators"])


def _is_number(text: str) -> bool:
    return bool(_pattern(NUMBER).fullmatch(text) and not _pattern("not_number").fullmatch(text))


@lru_cache(maxsize=2048)
def sign_of(text: str) -> str:
    """The part of a copy that a value looks like or, for a list, its separator. May be empty."""
    if _is_number(text):
        return NUMBER
    for mark in separators():
        if mark in text and all(_is_number(item.strip()) for item in text.split(mark, 2)[:2]):
            return mark
    return next((sign for sign in _PLACES if _pattern(sign).fullmatch(text)), "")


def item_tag(family: str) -> str:
    """The tag of Koha's items."""
    return str(tables.load("copy-fields")["target"][family][0]["write"][:3])


@cache
def item_type(family: str) -> Table:
    """Where Koha has it; empty if that is not known."""
    return dict(tables.load("copy-fields")["item_type"].get(family, {}))


def untyped_items(record: Record, family: str) -> int:
    """The number of Koha's items that have no item type, of their own or of their record."""
    if not (place := item_type(family)):
        return 0
    tag, code = place["item"]
    untyped = [one for one in record.fields if one.tag == tag and code not in one.codes]
    tag, code = place["record"]
    if untyped and any(one.tag == tag and code in one.codes for one in record.fields):
        return 0
    return len(untyped)


def rule_for(copies: Copies, dialect: Dialect, written: set[str]) -> str:
    """A profile's rule for these copies. `written` are the tags that its other rules write."""
    targets = tables.load("copy-fields")["target"][dialect.family]
    target = next((own for own in targets if own["write"][:3] in written), targets[-1])
    subfields = []
    for code, wanted in target["subfields"].items():
        if known := [copies.parts[part] for part in wanted.split() if part in copies.parts]:
            present = [own for own in known if own[0] in copies.example.codes] or known
            template = " ".join(f"{{{own}}}" for own in present[0])
            subfields.append(f"{code} = {quoted(template)}")
        elif code in target.get("mandatory", ()):
            subfields.append(f"{code} = {quoted(target['mandatory'][code])}")
    lines = ["[[local]]", f"to = {quoted(dialect)}", f"read = {quoted(copies.tag)}"]
    if copies.separator:
        lines.append(f"split = {{ {copies.parts[NUMBER]} = {quoted(copies.separator)} }}")
    lines += [f"write = {quoted(target['write'])}", f"subfields = {{ {', '.join(subfields)} }}"]
    return "\n".join(lines)
