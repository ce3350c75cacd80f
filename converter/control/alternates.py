"""The rules that decide how a field in another script is written."""

from ..model.schema import Schema
from .groups import Unlinked
from .scripts import LATIN, script_of_field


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
