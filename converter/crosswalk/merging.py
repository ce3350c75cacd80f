"""Making one field of several that have been converted, in each of their scripts."""

from collections.abc import Callable, Container, Sequence

from ..findings.description import FIELDS_JOINED
from ..model.record import Field
from .worksheet import Worksheet

Combine = Callable[[list[Field]], Field]


def made_with(sheet: Worksheet, tags: Container[str]) -> dict[str, list[int]]:
    """By target tag, the regular fields that came to just one field with one of these tags."""
    indexes: dict[str, list[int]] = {}
    for index, made in enumerate(sheet.results):
        if made and made[0].tag in tags and len(made) == 1 and not sheet.is_alternate(index):
            indexes.setdefault(made[0].tag, []).append(index)
    return indexes


def end_to_end(fields: Sequence[Field]) -> Field:
    """The first field, with the subfields of the others after its own."""
    subfields = (subfield for field in fields for subfield in field.subfields)
    return Field.of(fields[0].tag, fields[0].indicators, subfields)


def merge(sheet: Worksheet, indexes: Sequence[int], combine: Combine) -> None:
    """Merge the results of some fields, and keep their sources.

    A field that lacks a form in another script lends its regular form to that script's field.
    """
    if len(indexes) < 2:
        return
    scripts = [[own for own in sheet.scripts_of(index) if sheet.results[own]] for index in indexes]
    members = [index for forms in scripts for index in forms]
    if any(index in sheet.apart for index in members):
        return
    host = max(scripts, key=len)
    wholes = []
    for place, first in enumerate(host):
        sheet.at(first)
        parts = [forms[place if place < len(forms) else 0] for forms in scripts]
        wholes.append(combine([sheet.results[index][0] for index in parts]))
    for place, (first, whole) in enumerate(zip(host, wholes)):
        others = [forms[place] for forms in scripts if forms is not host and place < len(forms)]
        sheet.merge_results([first, *others], whole)
    for index in members:
        sheet.at(index).lose(FIELDS_JOINED, f"now one {wholes[0].tag}")
