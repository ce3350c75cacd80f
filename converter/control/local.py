"""In a 9XX field a digit is data, unless it is a link in the full syntax of its format."""

from ..model.record import Field
from ..model.schema import passes_through
from .syntax import FieldLink, InterfieldLink, Linkage


def holds_no_links(field: Field, is_marc21: bool) -> bool:
    """Whether a field is a 9XX whose $6, $7 and $8 are data, such as Koha's copy number."""
    if not passes_through(field.tag):
        return False
    if is_marc21:
        typed = (value for value in field.get_all("8") if "\\" in value)
        return not (Linkage.parse(field.get("6")) or any(map(FieldLink.parse, typed)))
    return not any(v[:1].isalpha() and InterfieldLink.parse(v) for v in field.get_all("6"))
