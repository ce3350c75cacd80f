"""Several forms of composition: `mu` in 008 and the codes in 047, against repeated 128 $a."""

from collections.abc import Sequence

from ...findings.header import CODE_UNMAPPED
from ...model.formats import Dialect
from ...model.record import Field
from .codes import UNKNOWN, tidy
from .elements import Element
from .materials import material
from .model import Loss, Made, Numbered, field_losses, whole_losses

MARC21_TAG, UNIMARC_TAG = "047", "128"
_SEVERAL = "mu "


def to_unimarc(dialect: Dialect, fields: Sequence[Numbered], made: list[Made]) -> list[Loss]:
    """Put the codes of a 047 in the place of the `mu` that 008 or 006 gave a made 128."""
    for at, (target, sources) in enumerate(made if fields else ()):
        if target.tag == UNIMARC_TAG and target.values == (_SEVERAL,):
            index, field = fields[0]
            codes, lost = _translated(field, _element(Dialect.MARC21, dialect))
            if len(codes) > 1 and "2" not in field.codes:
                made[at] = Field(UNIMARC_TAG, "  ", "a" * len(codes), codes), (*sources, index)
                return field_losses(index, field, lost) + whole_losses(fields[1:])
    return whole_losses(fields)


def to_marc21(dialect: Dialect, fields: list[Numbered]) -> tuple[list[Made], list[Loss]]:
    """Make a 047 of a 128 with several codes, and leave `mu` in their place among `fields`."""
    at = next((at for at, (_, field) in enumerate(fields) if field.tag == UNIMARC_TAG), None)
    if at is None:
        return [], []
    index, field = fields[at]
    codes, lost = _translated(field, _element(dialect, Dialect.MARC21))
    if len(codes) < 2:
        return [], []
    rest = field.without("a").subfields
    fields[at] = index, Field.of(UNIMARC_TAG, field.indicators, [("a", _SEVERAL), *rest])
    losses = [(index, CODE_UNMAPPED(UNIMARC_TAG, "$a", "a"))] if "a" in lost else []
    return [(Field(MARC21_TAG, "  ", "a" * len(codes), codes), (index,))], losses


def _translated(field: Field, element: Element) -> tuple[tuple[str, ...], str]:
    """The target's codes for each $a, and the codes of the subfields that will not come back."""
    width = element.source.end - element.source.start if element.source else 0
    codes, lost = [], ""
    for code, value in field.subfields:
        form, is_faithful = element.translate(tidy(value).ljust(width)) if code == "a" else UNKNOWN
        if form:
            codes.append(form)
        if not (form and is_faithful):
            lost += code
    return tuple(codes), lost


def _element(source: Dialect, target: Dialect) -> Element:
    elements = material("music", source, target).general.elements
    return next(element for element in elements if element.unimarc_tag == UNIMARC_TAG)
