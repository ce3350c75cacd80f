"""Field 886, which holds a field of another format: `886 2#$2marc21$9…$a883$b0#` and so on."""

from msgspec import Struct
from msgspec.structs import replace

from ..control.foreign import foreign
from ..model.formats import Dialect
from ..model.record import LEADER, Field
from ..model.schema import KEPT
from .seal import Seal

_DIALECTS = {dialect.value: dialect for dialect in Dialect}


class Kept(Struct, frozen=True):
    """A field, or a leader as the control field `LDR`, and the format that it is in."""

    dialect: Dialect
    field: Field
    seal: Seal | None
    """None in an 886 from release 0.1 or from another system."""


def wrap(kept: Kept) -> Field:
    """The 886 for a field."""
    if kept.seal:
        return foreign(kept.field, "29", (str(kept.dialect), str(kept.seal)))
    return foreign(kept.field, "2", (str(kept.dialect),))


def unwrap(field: Field) -> Kept | None:
    """What an 886 holds; None if its format or its seal is unknown to us, or if it is damaged."""
    indicators, codes, values = field.indicators, field.codes, field.values
    dialect = _DIALECTS.get(values[0].strip().lower()) if codes[:1] == "2" else None
    seal = Seal.parse(values[1]) if codes[:2] == "29" else None
    start = 2 if seal else 1
    held = _held(indicators[:1], codes[start:], values[start:])
    return Kept(dialect, held, seal) if dialect and held else None


def unsealed(field: Field) -> Field:
    """An 886 without the seal, which each conversion may renew. Any other field stays as it is."""
    kept = unwrap(field) if field.tag == KEPT else None
    return wrap(replace(kept, seal=None)) if kept and kept.seal else field


def _held(kind: str, codes: str, values: tuple[str, ...]) -> Field | None:
    if kind == "0" and codes == "b":
        return Field.control(LEADER, values[0].ljust(24)[:24])
    if codes[:2] != "ab" or len(values[0]) != 3:
        return None
    if kind == "1" and codes == "ab":
        return Field.control(values[0], values[1])
    if kind == "2" and len(values[1]) <= 2:  # systems trim the blanks off indicators
        return Field(values[0], values[1].ljust(2), codes[2:], values[2:])
    return None
