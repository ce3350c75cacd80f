"""The rules that decide how a field in another script is written."""

from ..model.record import Field
from ..model.schema import ALTERNATE, KEPT, Schema
from .groups import Unlinked
from .scripts import LATIN, script_of_field
from .syntax import Linkage


def linkage_of(field: Field) -> Linkage | None:
    """A field's $6, if it names a field that can be its partner."""
    linkage = Linkage.parse(field.get("6")) if "6" in field.codes else None
    if not linkage or field.tag == KEPT:
        return None
    if field.tag != ALTERNATE:
        return linkage if linkage.tag == ALTERNATE else None
    return linkage if linkage.tag >= "010" and linkage.tag not in (ALTERNATE, KEPT) else None


def standing_apart(candidates: list[int], unlinked: Unlinked, schema: Schema) -> list[int]:
    """Those of the unlinked fields with a script of their own that MARC 21 has as 880s.

    They are the non-Latin ones in a record with a Latin title, unless the record would be left
    without a title or a main entry.
    """
    if not candidates:
        return []
    fields = unlinked.fields
    apart = [index for index in candidates if unlinked.links[index].script is not LATIN]
    title = next((field for field in fields if field.tag in schema.titles), None)
    if not title or script_of_field(title) is not LATIN:
        return []
    leaving = set(apart)
    others = (field.tag for index, field in enumerate(fields) if index not in leaving)
    if schema.main_entries.isdisjoint(others):
        return [index for index in apart if fields[index].tag not in schema.main_entries]
    return apart
