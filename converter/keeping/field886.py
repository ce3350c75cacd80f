"""Field 886, which holds a field of another format: `886 2#$2marc21$a883$b0#` and its subfields."""

from typing import NamedTuple

from ..model.formats import Dialect
from ..model.record import LEADER, Field, new_field
from ..model.schema import KEPT

_DIALECTS = {dialect.value: dialect for dialect in Dialect}


class Kept(NamedTuple):
    """A field, or a leader as the control field `LDR`, and the format that it is in."""

    dialect: Dialect
    field: Field


def wrap(field: Field, dialect: str) -> Field:
    """The 886 for a field of this dialect."""
    tag, indicators, codes, values = field
    if indicators:
        return new_field(Field, (KEPT, "2 ", "2ab" + codes, (dialect, tag, indicators, *values)))
    if tag == LEADER:
        return new_field(Field, (KEPT, "0 ", "2b", (dialect, *values)))
    return new_field(Field, (KEPT, "1 ", "2ab", (dialect, tag, *values)))


def unwrap(field: Field) -> Kept | None:
    """What an 886 holds; None if it is from a format that we do not know, or is damaged."""
    _, indicators, codes, values = field
    dialect = _DIALECTS.get(values[0].strip().lower()) if codes[:1] == "2" else None
    if dialect is None:
        return None
    if indicators[0] == "0" and codes == "2b":
        return Kept(dialect, Field.control(LEADER, values[1].ljust(24)[:24]))
    if codes[:3] != "2ab" or len(values[1]) != 3:
        return None
    if indicators[0] == "1" and len(codes) == 3:
        return Kept(dialect, Field.control(values[1], values[2]))
    if indicators[0] == "2" and len(values[2]) <= 2:  # systems trim the blanks off indicators
        return Kept(dialect, Field(values[1], values[2].ljust(2), codes[3:], values[3:]))
    return None
